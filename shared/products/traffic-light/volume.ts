// The source volume of Gulia and Wiemer (2019): the crust within 3 km of a Wells-Coppersmith rectangle.

import type { LocalEvents } from '../../catalog/local-events.ts';
import { type Hypocentre, localFrame, type Place } from '../../math/geometry/coordinates.ts';
import { auxiliaryPlane, type NodalPlane, planeAxes } from '../../math/geometry/nodal-planes.ts';
import { cornersOf, type FaultRectangle, gapsTo, pointOn } from '../../math/geometry/rectangle.ts';
import { evenIndices } from '../../math/spacing.ts';
import { clamp, median, sum } from '../../math/statistics.ts';
import { faultingStyle, ruptureLengthKm, ruptureSize } from '../../seismology/rupture-size.ts';
import type { SourceVolume, VolumePlane } from './schema.ts';
import type { Recipe } from './settings.ts';

const POINT: VolumePlane = { strike: 0, dip: 90, length: 0, width: 0 };
const CENTRED = { alongStrike: 0, upDip: 0 };
const RIM_POINTS = 24;

/**
 * A test of whether an event lies in the volume, edges included. A `square` is a slab that ends at its
 * plane's edges. An event of unknown depth counts if some depth would put it inside.
 */
export function insideOf(
  volume: SourceVolume,
  shape: Recipe['shape'],
  events: LocalEvents,
): (row: number) => boolean {
  const gapsAt = gapsTo(rectangleOf(volume.plane ?? POINT));
  const isSlab = shape === 'square' && volume.plane !== null;
  return (row) => {
    const { pastEdges, offPlane } = gapsAt(events.east[row], events.north[row], -events.up[row]);
    return !(isSlab && pastEdges > 0) && pastEdges + offPlane <= volume.reachKm ** 2;
  };
}

/** In the frame of the hypocentre, with depths measured from it. */
function rectangleOf({ shift = CENTRED, ...plane }: VolumePlane): FaultRectangle {
  const centred = { east: 0, north: 0, depth: 0, rake: 0, ...plane };
  return { ...centred, ...pointOn(centred, shift.alongStrike, shift.upDip) };
}

/** Slides a rectangle in its own plane towards a point (east, north, up), but never off the hypocentre. */
function shiftedTowards(plane: VolumePlane, point: number[]): VolumePlane {
  const axes = planeAxes({ ...plane, rake: 0 });
  const slide = (axis: ArrayLike<number>, size: number): number =>
    clamp(sum(point.map((km, i) => km * axis[i])), -size / 2, size / 2);
  return {
    ...plane,
    shift: { alongStrike: slide(axes.alongStrike, plane.length), upDip: slide(axes.upDip, plane.width) },
  };
}

export function cornersAround(plane: VolumePlane, hypocentre: Hypocentre): Hypocentre[] {
  const frame = localFrame(hypocentre);
  return cornersOf(rectangleOf(plane)).map(({ east, north, depth }) => ({
    latitude: frame.latitude(north),
    longitude: frame.longitude(east),
    depth: hypocentre.depth + depth,
  }));
}

export function outlineOf({ plane, reachKm }: SourceVolume, centre: Hypocentre): Place[] {
  if (plane) return cornersAround(plane, centre).map(({ latitude, longitude }) => ({ latitude, longitude }));
  const frame = localFrame(centre);
  return Array.from({ length: RIM_POINTS }, (_, i) => ({
    latitude: frame.latitude(reachKm * Math.cos((2 * Math.PI * i) / RIM_POINTS)),
    longitude: frame.longitude(reachKm * Math.sin((2 * Math.PI * i) / RIM_POINTS)),
  }));
}

/** Below this a rupture is smaller than the errors of locations, and has too few events on it. */
const SMALLEST_PLANAR_MAGNITUDE = 5.5;
/** The sphere of Dascher-Cousineau et al. (2020). */
const LEAST_RADIUS_KM = 10;
const LEAST_EVENTS_TO_FIT = 30;
const MOST_EVENTS_TO_FIT = 2000;
const TRIAL_DIPS = [90, 75, 60, 45, 30, 15];
const TRIAL_STRIKE_STEP = 10;
/** A plane that is free to move always holds somewhat more, so it must hold this many times as many. */
const SHIFT_GAIN = 3;

type Orientation = Pick<VolumePlane, 'strike' | 'dip'>;

/**
 * Both nodal planes; or, with no mechanism, a plane fitted to the aftershocks and a sphere; or a sphere.
 * Where those planes miss the aftershocks, one that is shifted onto them comes first.
 */
export function candidateVolumes(
  shock: { magnitude: number; mechanism?: NodalPlane },
  aftershocks: LocalEvents,
  recipe: Recipe,
): SourceVolume[] {
  const { magnitude, mechanism } = shock;
  const reachKm = Math.max(LEAST_RADIUS_KM, ruptureLengthKm(magnitude) / 2);
  const sphere: SourceVolume = { source: 'sphere', plane: null, reachKm };
  if (magnitude < SMALLEST_PLANAR_MAGNITUDE) return [sphere];

  // One style gives all planes one size, so that none wins the vote by being larger.
  const style = mechanism ? faultingStyle(mechanism.rake) : 'unknown';
  const { length, width } = ruptureSize(magnitude, recipe.shape === 'square' ? 'strike-slip' : style);
  const sized = ({ strike, dip }: Orientation): VolumePlane => ({
    strike,
    dip,
    length,
    width: recipe.shape === 'square' ? length : width,
  });
  const rows = evenIndices(aftershocks.time.length, MOST_EVENTS_TO_FIT);
  const around = (source: SourceVolume['source'], plane: VolumePlane): SourceVolume => ({
    source,
    plane,
    reachKm: recipe.marginKm,
  });
  const held = (volume: SourceVolume): number =>
    rows.filter(insideOf(volume, recipe.shape, aftershocks)).length;
  const fullest = (volumes: SourceVolume[]): SourceVolume[] => {
    const counts = volumes.map(held);
    const most = Math.max(...counts);
    return most < LEAST_EVENTS_TO_FIT ? [] : [volumes[counts.indexOf(most)]];
  };

  const trials = trialOrientations(resolvesDepth(aftershocks, rows)).map(sized);
  const centred = mechanism
    ? [mechanism, auxiliaryPlane(mechanism)].map((plane) => around('mechanism', sized(plane)))
    : fullest(trials.map((plane) => around('fitted', plane)));
  const usual = mechanism ? centred : [...centred, sphere];
  if (!recipe.shiftPlane) return usual;

  const middle = middleOf(aftershocks, rows);
  const toBeat = SHIFT_GAIN * Math.max(0, ...centred.map(held));
  const shifted = fullest(trials.map((plane) => around('shifted', shiftedTowards(plane, middle))));
  return [...shifted.filter((volume) => held(volume) >= toBeat), ...usual];
}

function trialOrientations(withDips: boolean): Orientation[] {
  return (withDips ? TRIAL_DIPS : [90]).flatMap((dip) =>
    Array.from({ length: (dip === 90 ? 180 : 360) / TRIAL_STRIKE_STEP }, (_, step) => ({
      strike: step * TRIAL_STRIKE_STEP,
      dip,
    })),
  );
}

/** The median east, north and up. Without depths it is level with the hypocentre. */
function middleOf({ east, north, up }: LocalEvents, rows: number[]): number[] {
  return [east, north, up].map((axis) => {
    const known = rows.map((row) => axis[row]).filter(Number.isFinite);
    return known.length > 0 ? median(known) : 0;
  });
}

/** Unknown depths, or one default depth for many events, say nothing of dip and would favour a flat plane. */
function resolvesDepth({ up }: LocalEvents, rows: number[]): boolean {
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(up[row], (counts.get(up[row]) ?? 0) + 1);
  return Math.max(...counts.values()) < rows.length / 4;
}
