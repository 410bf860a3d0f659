// The earthquakes that the count model learns from. Every weight here is continuous in their times, places and
// sizes, and nothing depends on which sequence is current, so bookkeeping cannot make a forecast jump.
import { type Catalog, MAGNITUDE_TOLERANCE, rowsWhere } from '../../catalog/catalog.ts';
import { columnOf } from '../../catalog/local-events.ts';
import { type Area, areaContains } from '../../math/geometry/bounds.ts';
import { distanceFromBounds, kernelShareIn } from '../../math/geometry/reach.ts';
import { dotProduct } from '../../math/matrix.ts';
import { clamp, sorted, sum } from '../../math/statistics.ts';
import { DAY, YEAR } from '../../math/time.ts';
import { recordStart } from '../../seismology/etas/record-start.ts';
import { ruptureLengthKm } from '../../seismology/rupture-size.ts';
import {
  decadesBetween,
  fitMagnitudeLaw,
  floorToBin,
  LOWEST_BY_DEFAULT,
  type MagnitudeLaw,
  type SlopePriors,
} from './magnitude-law.ts';

export type Hypocentres = Omit<Catalog, 'id'>;

export interface Neighbourhood {
  events: Hypocentres;
  area: Area & { maxDepthKm?: number };
  /** The region's own least magnitude, if it sets one. */
  minMagnitude?: number;
}

/** The neighbourhood's events from the cut up, oldest first. Days count from 1970. */
export interface History extends Hypocentres {
  day: Float64Array;
  /** Each one's size above the cut: see `magnitude-law.ts`. */
  decades: Float64Array;
  ruptureKm: Float64Array;
  /** 1 for an event in the region. */
  inside: Float64Array;
  /** The share of its aftershocks that falls in the region. */
  share: Float64Array;
  /** From 0 in the crust to 1 far below it. */
  deepness: Float64Array;
  law: MagnitudeLaw;
  /** From 0 where all earthquakes are crustal, towards 1 above a subducting plate. */
  slab: number;
  cut: number;
  /** The days between which the record is learnt from. Earlier events only trigger. */
  from: number;
  to: number;
}

export const NEIGHBOURHOOD_KM = 300;
/** An event belongs to the present at first, and by this age wholly to the region's past. */
export const PRESENT_DAYS = 365;

const DAYS_A_YEAR = YEAR / DAY;
const LONGEST_PAST_DAYS = 25 * DAYS_A_YEAR;
/** Bounds the cost. The cut rises until the present has no more events, and the past shortens likewise. */
const MOST_EVENTS = { present: 6000, past: 2000 };
/** Completeness is judged on events down to this far below the least magnitude in use. */
const COMPLETENESS_MARGIN = 0.5;
/** In what is usual for a place, events count less as they age, outside the region, and in a burst, which hides some. */
const USUAL_WEIGHT = { days: 8 * DAYS_A_YEAR, outside: 0.4, burstEvents: 3, burstDays: 0.05 };
/** Aftershocks spread over a third of the rupture's length, blurred by the network's location error. */
const SPREAD = { ruptureLengths: 1 / 3, regionalKm: 2, teleseismicKm: 12 };
const HALF_DEEP_KM = 70;
const SLAB = { fromKm: 40, toKm: 60, priorEvents: 1 };

export function neighbourhoodOf(
  catalog: Catalog,
  { bounds, polygon, maxDepthKm }: Neighbourhood['area'],
  minMagnitude?: number,
): Neighbourhood {
  const least = Math.min(LOWEST_BY_DEFAULT, minMagnitude ?? LOWEST_BY_DEFAULT) - COMPLETENESS_MARGIN;
  const distance = distanceFromBounds(bounds);
  const rows = rowsWhere(catalog, (row) => {
    const magnitude = catalog.magnitude[row];
    if (magnitude < least - MAGNITUDE_TOLERANCE) return false;
    const km = distance(catalog.latitude[row], catalog.longitude[row]);
    return km < NEIGHBOURHOOD_KM || (magnitude > 7 && km < 2 * ruptureLengthKm(magnitude));
  });
  return { events: hypocentresAt(catalog, rows), area: { bounds, polygon, maxDepthKm }, minMagnitude };
}

function hypocentresAt(events: Hypocentres, rows: number[]): Hypocentres {
  const take = (column: Float64Array): Float64Array => columnOf(rows, (row) => column[row]);
  const { time, latitude, longitude, depth, magnitude } = events;
  return {
    time: take(time),
    latitude: take(latitude),
    longitude: take(longitude),
    depth: take(depth),
    magnitude: take(magnitude),
  };
}

/** How much something of this age belongs to the present. The rest belongs to the past. */
export function presentShare(ageInDays: number): number {
  const left = Math.max(0, 1 - (ageInDays / PRESENT_DAYS) ** 2);
  return left * left * left * left;
}

/** `to` is the day up to which the catalog is whole. */
export function historyOf(neighbourhood: Neighbourhood, to: number, slopes: SlopePriors): History {
  const { events: all, area, minMagnitude } = neighbourhood;
  const isShallowEnough = (row: number): boolean => !(all.depth[row] > (area.maxDepthKm ?? Infinity));
  const isInside = all.time.map((_, row) =>
    Number(isShallowEnough(row) && areaContains(area, all.latitude[row], all.longitude[row])),
  );
  const weights = usualWeights(all, isInside, to);
  const lawWeights = weights.map((weight, row) => weight * Number(isShallowEnough(row)));
  const law = fitMagnitudeLaw(all.magnitude, lawWeights, slopes, minMagnitude);
  const cut = Math.max(law.lowest, affordableCut(all, isInside, to));
  const rows = rowsWhere(
    all,
    (row) =>
      all.magnitude[row] >= cut - MAGNITUDE_TOLERANCE && all.time[row] / DAY <= to && isShallowEnough(row),
  );
  const events = hypocentresAt(all, rows);
  const day = events.time.map((time) => time / DAY);
  const inside = columnOf(rows, (row) => isInside[row]);
  const ruptureKm = events.magnitude.map((magnitude) => ruptureLengthKm(magnitude));
  const shareIn = kernelShareIn(area);
  const blurKm = SPREAD.regionalKm + law.teleseismic * (SPREAD.teleseismicKm - SPREAD.regionalKm);
  return {
    ...events,
    day,
    inside,
    decades: events.magnitude.map((magnitude) =>
      Math.max(0, decadesBetween(law, cut, magnitude + law.halfBin)),
    ),
    ruptureKm,
    share: ruptureKm.map((km, row) =>
      shareIn(events.latitude[row], events.longitude[row], Math.hypot(blurKm, SPREAD.ruptureLengths * km)),
    ),
    deepness: events.depth.map((km) => (km > 0 ? 1 / (1 + (HALF_DEEP_KM / km) ** 3) : 0)),
    law,
    slab: slabOf(all, weights),
    cut,
    from: Math.max(recordStart(day) ?? to, startOfPast(day, inside, to)),
    to,
  };
}

function usualWeights({ time }: Hypocentres, inside: Float64Array, to: number): Float64Array {
  const { days, outside, burstEvents, burstDays } = USUAL_WEIGHT;
  return time.map((at, row) => {
    const gap = row < burstEvents ? Number.POSITIVE_INFINITY : (at - time[row - burstEvents]) / DAY;
    return (Math.exp((at / DAY - to) / days) * (inside[row] || outside)) / (1 + burstDays / gap);
  });
}

/** A bare catalog has no mechanisms, but its depths tell subduction from other faulting. */
function slabOf({ depth }: Hypocentres, weights: Float64Array): number {
  const inSlab = depth.map((km) => clamp(((km || 0) - SLAB.fromKm) / (SLAB.toKm - SLAB.fromKm), 0, 1));
  return Math.sqrt(dotProduct(inSlab, weights) / (sum(weights) + SLAB.priorEvents));
}

function affordableCut(events: Hypocentres, inside: Float64Array, to: number): number {
  const present = rowsWhere(events, (row) => inside[row] > 0 && events.time[row] / DAY > to - PRESENT_DAYS);
  const least = sorted(columnOf(present, (row) => events.magnitude[row])).at(-MOST_EVENTS.present);
  return least === undefined ? Number.NEGATIVE_INFINITY : floorToBin(least);
}

function startOfPast(day: Float64Array, inside: Float64Array, to: number): number {
  let events = 0;
  for (let row = day.length - 1; row >= 0 && day[row] > to - LONGEST_PAST_DAYS; row--) {
    if (day[row] < to - PRESENT_DAYS) events += inside[row];
    if (events >= MOST_EVENTS.past) return day[row];
  }
  return to - LONGEST_PAST_DAYS;
}
