// What was known before a large shock that hints at where it broke: the grain of past seismicity, the dip of
// a slab, past mechanisms, mapped faults and the foreshocks.
import { rowsWhere } from '../../catalog/catalog.ts';
import { cellOfEvent, columnOf, eventsAt, type LocalEvents } from '../../catalog/local-events.ts';
import { RADIANS } from '../../math/geometry/coordinates.ts';
import { cellCount, type Grid, gaussianAverage } from '../../math/geometry/grid.ts';
import { auxiliaryPlane, type NodalPlane } from '../../math/geometry/nodal-planes.ts';
import { type FaultRectangle, gapsTo, type Point } from '../../math/geometry/rectangle.ts';
import { dotProduct, solveSymmetric } from '../../math/matrix.ts';
import { evenIndices } from '../../math/spacing.ts';
import { clamp, sorted, sum } from '../../math/statistics.ts';

/** The strikes that a rupture may have, in degrees. A strike and its opposite count as one. */
export const STRIKES = Float64Array.from({ length: 36 }, (_, i) => 5 * i);

/** Epicentres in km from the shock's, each counting as `weight` of an earthquake. */
export type WeightedPoints = Record<'east' | 'north' | 'weight', Float64Array>;

export interface Structures {
  /** Past mechanisms. */
  mechanisms: (Point & NodalPlane)[];
  faults: FaultRectangle[];
}

export interface Clues {
  /** For each of STRIKES, how much each source favours it, from −1 to 1. */
  strikes: Record<'grain' | 'trench' | 'mechanisms' | 'faults', Float64Array>;
  /** Points up the dip of a slab. Its length runs from 0, without one, to 1. */
  upDip: [east: number, north: number];
  /** For each cell, ln of how active it was against the ground around the shock: at the shock's depth, and at any. */
  activity: Record<'sameDepth' | 'anyDepth', Float64Array>;
  /** How far apart the earthquakes of one burst lie there, which is mostly the network's error. */
  scatterKm: number;
  /** The share of the past earthquakes around it that were shallower, less a half. */
  depthRank: number;
  foreshocks: WeightedPoints;
}

const MOST_PAIRED_EVENTS = 300;
const MOST_SLAB_EVENTS = 2000;
/** A clue from few earthquakes counts less: by half from this many. */
const EVENTS_FOR_HALF = 10;
const SLAB = { reachKm: 70, slope: 0.15 };
const SMOOTHING_IN_SPANS = 0.25;
const SAME_DEPTH_KM = 10;
/** Ground that was silent still counts as having this share of the usual activity. */
const LEAST_ACTIVITY = 0.2;
const FORESHOCK_DAYS = 30;
/** Successive earthquakes this near are of one burst. Without any, the scatter is the usual one. */
const BURST = { days: 0.2, km: 30, leastKm: 0.3 };
export const USUAL_SCATTER_KM = 2;
const PAIRS_FOR_HALF = 3;
/** Strikes within about this many degrees of a known plane's count as its own. */
const STRIKE_DOUBT = 9;

/** `spanKm` is the size of the shock's surroundings, and `past` holds only earlier events. */
export function cluesTo(
  shock: Record<'east' | 'north' | 'up' | 'day', number>,
  spanKm: number,
  past: LocalEvents,
  { mechanisms, faults }: Structures,
  grid: Grid,
): Clues {
  const kmAway = past.east.map((east, row) =>
    Math.sqrt((east - shock.east) ** 2 + (past.north[row] - shock.north) ** 2),
  );
  const within = (km: number, most: number, since = Number.NEGATIVE_INFINITY): LocalEvents => {
    const rows = rowsWhere(past, (row) => kmAway[row] <= km && past.day[row] > since);
    const kept = eventsAt(
      past,
      evenIndices(rows.length, most).map((i) => rows[i]),
    );
    return {
      ...kept,
      east: kept.east.map((km) => km - shock.east),
      north: kept.north.map((km) => km - shock.north),
    };
  };
  const around = within(Math.hypot(SLAB.reachKm, spanKm), Number.POSITIVE_INFINITY);
  const upDip = slabDirection(eventsAt(around, evenIndices(around.day.length, MOST_SLAB_EVENTS)));
  const trench = Math.atan2(upDip[0], upDip[1]) / RADIANS + 90;
  const foreshocks = within(spanKm, MOST_PAIRED_EVENTS, shock.day - FORESHOCK_DAYS);
  const nearness = (km: number, scale: number): number => Math.exp(-0.5 * (km / (scale * spanKm)) ** 2);
  return {
    strikes: {
      grain: grainOf(within(1.5 * spanKm, MOST_PAIRED_EVENTS), spanKm),
      trench: STRIKES.map((strike) => Math.hypot(...upDip) * Math.cos(2 * (strike - trench) * RADIANS)),
      mechanisms: favoured(
        mechanisms.flatMap((plane) => {
          const weight =
            nearness(Math.hypot(plane.east - shock.east, plane.north - shock.north), 0.5) / EVENTS_FOR_HALF;
          return [plane, auxiliaryPlane(plane)].map(({ strike }) => ({ strike, weight }));
        }),
      ),
      faults: favoured(
        faults.map((panel) => {
          const { pastEdges, offPlane } = gapsTo(panel)(shock.east, shock.north, Number.NaN);
          const length = Math.min(1, panel.length / spanKm);
          return {
            strike: panel.strike,
            weight: 4 * length * nearness(Math.sqrt(pastEdges + offPlane), 0.2),
          };
        }),
      ),
    },
    upDip,
    scatterKm: scatterOf(around),
    depthRank:
      around.up.reduce((total, up) => total + (Math.sign(up - shock.up) || 0), 0) /
      (2 * around.up.length + EVENTS_FOR_HALF),
    activity: activityOf(
      past,
      kmAway.map((km) => nearness(km, 1)),
      shock,
      spanKm,
      grid,
    ),
    foreshocks: { ...foreshocks, weight: foreshocks.day.map((day) => 1 / (1 + shock.day - day)) },
  };
}

/** 1 where two strikes agree, and near 0 from about twice STRIKE_DOUBT on (a von Mises kernel). */
export function strikeLikeness(one: number, other: number): number {
  return Math.exp((Math.cos(2 * (one - other) * RADIANS) - 1) / (2 * STRIKE_DOUBT * RADIANS) ** 2);
}

/** The weighted share of the planes that has each strike. A total weight of 1 counts half. */
function favoured(planes: { strike: number; weight: number }[]): Float64Array {
  const counted = planes.filter(({ weight }) => weight > 1e-4);
  const total = 1 + sum(counted.map(({ weight }) => weight));
  return STRIKES.map(
    (strike) => sum(counted.map((plane) => plane.weight * strikeLikeness(plane.strike, strike))) / total,
  );
}

/** The mean of cos 2θ between each strike and the lines that join epicentres about a rupture apart. */
function grainOf({ east, north }: LocalEvents, spanKm: number): Float64Array {
  let [cos, sin, pairs] = [0, 0, 0];
  for (let i = 0; i < east.length; i++) {
    for (let j = 0; j < i; j++) {
      const [x, y] = [east[i] - east[j], north[i] - north[j]];
      const squared = x * x + y * y;
      if (squared < (0.15 * spanKm) ** 2 || squared > spanKm ** 2) continue;
      cos += (y * y - x * x) / squared;
      sin += (2 * x * y) / squared;
      pairs++;
    }
  }
  const scale = 1 / (pairs + EVENTS_FOR_HALF ** 2);
  return STRIKES.map(
    (strike) => scale * (cos * Math.cos(2 * strike * RADIANS) + sin * Math.sin(2 * strike * RADIANS)),
  );
}

/** From a plane fitted to the depths. A slab is steep enough, and the plane explains much of their scatter. */
function slabDirection(events: LocalEvents): Clues['upDip'] {
  const rows = rowsWhere(events, (row) => Number.isFinite(events.up[row]));
  const [east, north, up] = [events.east, events.north, events.up].map((axis) => {
    const values = columnOf(rows, (row) => axis[row]);
    const centre = sum(values) / rows.length;
    return values.map((value) => value - centre);
  });
  const rise = [east, north].map((axis) => dotProduct(axis, up));
  const slope = solveSymmetric(
    [east, north].map((one) => [east, north].map((other) => dotProduct(one, other))),
    rise,
  );
  const steepness = slope ? Math.hypot(...slope) : 0;
  if (!slope || !(steepness > 0)) return [0, 0];
  const correlation = Math.sqrt(clamp(dotProduct(slope, rise) / dotProduct(up, up), 0, 1));
  const strength =
    (correlation * Math.tanh(steepness / SLAB.slope) * rows.length) / (rows.length + EVENTS_FOR_HALF);
  return [(strength * slope[0]) / steepness, (strength * slope[1]) / steepness];
}

/** The geometric mean of the shorter half of the distances within bursts: the longer ones span whole sequences. */
function scatterOf({ day, east, north }: LocalEvents): number {
  const squares: number[] = [];
  for (let row = 1; row < day.length; row++) {
    const squared = (east[row] - east[row - 1]) ** 2 + (north[row] - north[row - 1]) ** 2;
    if (day[row] - day[row - 1] < BURST.days && squared < BURST.km ** 2) squares.push(squared);
  }
  const shorter = sorted(squares).slice(0, Math.ceil(squares.length / 2));
  const total = sum(shorter.map((squared) => Math.log(squared + BURST.leastKm ** 2) / 2));
  return Math.exp((total + PAIRS_FOR_HALF * Math.log(USUAL_SCATTER_KM)) / (shorter.length + PAIRS_FOR_HALF));
}

function activityOf(
  past: LocalEvents,
  nearness: Float64Array,
  { up }: { up: number },
  spanKm: number,
  grid: Grid,
): Clues['activity'] {
  const cellsAround = (2 * Math.PI * spanKm ** 2) / grid.cellKm ** 2;
  const layer = (weights: Float64Array): Float64Array => {
    const counts = new Float64Array(cellCount(grid));
    for (let row = 0; row < weights.length; row++) {
      const cell = cellOfEvent(grid, past, row);
      if (cell !== undefined) counts[cell] += weights[row];
    }
    const usual = (dotProduct(weights, nearness) + EVENTS_FOR_HALF / 2) / Math.max(1, cellsAround);
    return gaussianAverage(grid, counts, SMOOTHING_IN_SPANS * spanKm).map((count) =>
      Math.log(LEAST_ACTIVITY + count / usual),
    );
  };
  const level = past.up.map((other) =>
    Number.isNaN(other - up) ? 1 : Math.exp(-0.5 * ((other - up) / SAME_DEPTH_KM) ** 2),
  );
  return { sameDepth: layer(level), anyDepth: layer(level.map(() => 1)) };
}
