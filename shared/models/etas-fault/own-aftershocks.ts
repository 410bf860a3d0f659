// A large shock's aftershocks so far are the best guide to where its next ones will be: adaptive kernels
// (Helmstetter et al. 2007) on the events that probably descend from it.
import { rowsWhere } from '../../catalog/catalog.ts';
import { cellOfEvent, columnOf, eventsAt, type LocalEvents } from '../../catalog/local-events.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { clamp, sum } from '../../math/statistics.ts';
import { neighbourDistances } from '../../seismology/etas/smoothing.ts';
import { spreadOverGrid } from '../../seismology/etas/spread.ts';
import type { MapConstants } from './map-constants.ts';
import { USUAL_SCATTER_KM } from './rupture-clues.ts';

export interface Parent {
  day: number;
  /** Its direct aftershocks a day, on a given day. */
  rateOn(day: number): number;
  /** Each cell's rough share of them. */
  round: Float64Array;
}

/** The located events that probably descend from one of the shocks. */
export interface Offspring extends LocalEvents {
  /** For each shock, each event's chance of descending from it. */
  chances: Float64Array[];
  neighbourKm: Float64Array;
}

/** A shock, with the rate that has moved to its aftershocks. */
interface Donor {
  day: number;
  rate: number;
  scatterKm: number;
}

/** It is added to each delay and age. */
const OFFSET_DAYS = 0.05;
const USUAL_COUNT = 30;
/** The constants were learnt on no later days, and on few larger events, than these. */
const SETTLED_DAYS = 16;
const LARGEST_COUNTED = 2;
const LEAST_PARENT_PROBABILITY = 0.1;
/** A kernel reaches to a farther neighbour where there are more events. */
const NEIGHBOUR = { least: 2, most: 12, byRootOfCount: 0.5 };
const WIDEST_IN_CELLS = 8;

/** `located` holds events on the grid of any size, and `background` each cell's events a day. */
export function offspringOf(
  parents: Parent[],
  located: LocalEvents,
  background: Float64Array,
  grid: Grid,
): Offspring {
  const cells = located.day.map((_, row) => cellOfEvent(grid, located, row) ?? 0);
  const rates = parents.map(({ day, rateOn, round }) =>
    located.day.map((then, row) => (then > day ? rateOn(then) * round[cells[row]] : 0)),
  );
  const triggered = cells.map((_, row) => rates.reduce((total, rate) => total + rate[row], 0));
  const totalAt = (row: number): number => triggered[row] + background[cells[row]];
  const rows = rowsWhere(located, (row) => triggered[row] > LEAST_PARENT_PROBABILITY * totalAt(row));
  const events = eventsAt(located, rows);
  const rank = clamp(
    Math.round(NEIGHBOUR.byRootOfCount * Math.sqrt(rows.length)),
    NEIGHBOUR.least,
    NEIGHBOUR.most,
  );
  return {
    ...events,
    chances: rates.map((own) => columnOf(rows, (row) => own[row] / totalAt(row))),
    neighbourKm: neighbourDistances(events, rank).map((km) => Math.min(km, WIDEST_IN_CELLS * grid.cellKm)),
  };
}

/** The share of a shock's rate that moves from its zone to its `count` aftershocks, `days` after it. */
export function ownShare(count: number, days: number, constants: MapConstants): number {
  const odds =
    Math.exp(constants.own) *
    // Less than one is the faint chance that another sequence's events are its own.
    Math.min(1, count) *
    (count / USUAL_COUNT) ** constants.ownByCount *
    (Math.min(days, SETTLED_DAYS) + OFFSET_DAYS) ** constants.ownByAge;
  return odds / (1 + odds);
}

/** The donors' rates, on kernels about their aftershocks. The later and larger of those weigh more. */
export function ownLayer(
  { day, east, north, magnitude, chances, neighbourKm }: Offspring,
  donors: Donor[],
  { grid, minMagnitude }: { grid: Grid; minMagnitude: number },
  constants: MapConstants,
): Float64Array {
  const sizes = magnitude.map((own) => {
    const above = Math.min(own - minMagnitude, LARGEST_COUNTED);
    return 10 ** (above * (above < 0 ? constants.small : constants.large));
  });
  const [count, area] = [new Float64Array(day.length), new Float64Array(day.length)];
  for (const [i, donor] of donors.entries()) {
    if (!(donor.rate > 0)) continue;
    const scatter = Math.log(donor.scatterKm / USUAL_SCATTER_KM);
    const power = constants.delay + constants.delayByScatter * scatter;
    const weights = chances[i].map(
      (chance, row) => chance && chance * sizes[row] * (day[row] - donor.day + OFFSET_DAYS) ** power,
    );
    const scale = donor.rate / sum(weights);
    const bandwidth = Math.exp(constants.bandwidth + constants.bandwidthByScatter * scatter);
    const blurKm = Math.exp(constants.ownScatter) * donor.scatterKm;
    for (let row = 0; row < day.length; row++) {
      count[row] += scale * weights[row];
      area[row] += scale * weights[row] * ((bandwidth * neighbourKm[row]) ** 2 + blurKm ** 2);
    }
  }
  for (let row = 0; row < day.length; row++) area[row] /= count[row];
  const layer = spreadOverGrid(grid, { east, north, count, area, q: 1 + Math.exp(constants.decay) });
  const scale = sum(count) / (sum(layer) || 1);
  return layer.map((rate) => rate * scale);
}
