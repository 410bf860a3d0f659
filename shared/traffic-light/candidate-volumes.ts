import { auxiliaryPlane, type NodalPlane } from '../geo/nodal-planes.ts';
import { type FaultingStyle, faultingStyle, ruptureSize } from '../geo/rupture-size.ts';
import { evenIndices } from '../math/spacing.ts';
import type { Recipe } from '../region/settings/traffic-light.ts';
import type { LocalEvents } from './local-events.ts';
import { insideOf, type Volume } from './volume.ts';

/** Below this a rupture is smaller than the errors of locations, and has too few events on it. */
const SMALLEST_PLANAR_MAGNITUDE = 5.5;
/** The sphere of Dascher-Cousineau et al. (2020). */
const LEAST_RADIUS_KM = 10;
const LEAST_EVENTS_TO_FIT = 30;
const MOST_EVENTS_TO_FIT = 2000;
const TRIAL_DIPS = [90, 75, 60, 45, 30, 15];
const TRIAL_STRIKE_STEP = 10;

/** Both nodal planes; or, with no mechanism, a plane fitted to the aftershocks and a sphere; or a sphere. */
export function candidateVolumes(
  shock: { magnitude: number; mechanism?: NodalPlane },
  aftershocks: LocalEvents,
  recipe: Recipe,
): Volume[] {
  const { magnitude, mechanism } = shock;
  const reachKm = Math.max(LEAST_RADIUS_KM, ruptureSize(magnitude, 'unknown').length / 2);
  const sphere: Volume = { source: 'sphere', plane: null, reachKm };
  if (magnitude < SMALLEST_PLANAR_MAGNITUDE) return [sphere];

  const around = (source: Volume['source'], strike: number, dip: number, style: FaultingStyle): Volume => {
    const { length, width } = ruptureSize(magnitude, recipe.shape === 'square' ? 'strike-slip' : style);
    const plane = { strike, dip, length, width: recipe.shape === 'square' ? length : width };
    return { source, plane, reachKm: recipe.marginKm };
  };
  if (mechanism) {
    // One style for both planes gives them one size, so that neither wins the vote by being larger.
    const style = faultingStyle(mechanism.rake);
    return [mechanism, auxiliaryPlane(mechanism)].map(({ strike, dip }) =>
      around('mechanism', strike, dip, style),
    );
  }
  if (aftershocks.time.length < LEAST_EVENTS_TO_FIT) return [sphere];

  const rows = evenIndices(aftershocks.time.length, MOST_EVENTS_TO_FIT);
  const trials = (resolvesDepth(aftershocks, rows) ? TRIAL_DIPS : [90]).flatMap((dip) =>
    Array.from({ length: (dip === 90 ? 180 : 360) / TRIAL_STRIKE_STEP }, (_, step) =>
      around('fitted', step * TRIAL_STRIKE_STEP, dip, 'unknown'),
    ),
  );
  const held = trials.map((trial) => rows.filter(insideOf(trial, recipe.shape, aftershocks)).length);
  const most = Math.max(...held);
  return most < LEAST_EVENTS_TO_FIT ? [sphere] : [trials[held.indexOf(most)], sphere];
}

/** Unknown depths, or one default depth for many events, say nothing of dip and would favour a flat plane. */
function resolvesDepth({ up }: LocalEvents, rows: number[]): boolean {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(up[row], (counts.get(up[row]) ?? 0) + 1);
  return Math.max(...counts.values()) < rows.length / 4;
}
