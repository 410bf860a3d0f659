// The one definition of a sequence. It reads the catalog in order, so that, given the network, none depends on what came later.
import {
  between,
  type Catalog,
  eventAt,
  filterRows,
  inArea,
  MAGNITUDE_TOLERANCE,
} from '../../catalog/catalog.ts';
import { completeUntil } from '../../catalog/complete-until.ts';
import type { Observations } from '../../catalog/observations.ts';
import { type Area, areaContains } from '../../math/geometry/bounds.ts';
import { areasOverlap, boundsWithin, widened } from '../../math/geometry/overlap.ts';
import { remembering } from '../../math/remembering.ts';
import { sum } from '../../math/statistics.ts';
import { DAY, startOfYear } from '../../math/time.ts';
import type { SeismicRegion } from '../region.ts';
import { MARGIN, networkOf, SMALLEST_COUNTED } from './network.ts';
import { type Sequence, shocksFrom } from './sequence.ts';
import { SwarmWatch } from './swarm-watch.ts';
import { type Surroundings, Unfolding } from './unfolding.ts';
import { farthestReachKm, sharesDepth } from './zone.ts';

/** Beyond this distance from a region, only the earthquakes around a shock of this size that may reach it are read. */
const BORDER = { km: 150, magnitude: 6.5 };
/** Intermediate and deep earthquakes have about a tenth of the aftershocks. */
const DEEP = { km: 70, productivity: 0.1 };
const OMORI_OFFSET_DAYS = 0.05;

type Territory = Pick<SeismicRegion, 'bounds' | 'polygon' | 'maxDepthKm' | 'sequence' | 'zoneOf'>;

/**
 * Every sequence up to `time` whose zone overlaps the region: those under way by their present rate of
 * earthquakes, then the others, latest first. `known` must be cut at that time.
 */
export function findSequences(known: Observations, region: Territory, time: number): Sequence[] {
  if (region.zoneOf) return [region.zoneOf];
  const { bounds, polygon, maxDepthKm, sequence } = region;
  const recordedUntil = completeUntil(known, time);
  return sequencesIn(known.catalog, { bounds, polygon, maxDepthKm, sequence, time, recordedUntil });
}

const sequencesIn = remembering(
  (all: Catalog, question: Territory & Record<'time' | 'recordedUntil', number>) => {
    const { time, recordedUntil, ...region } = question;
    const { sequence } = region;
    const catalog = eventsInReach(all, region);
    const around = { catalog, network: networkOf(catalog, sequence), settings: sequence };
    const found = unfold(around, time, recordedUntil)
      .filter(({ zone }) => areasOverlap(region, zone))
      .map((unfolding) => unfolding.asSequence());
    const rates = new Map(underWay(found).map((open) => [open, presentRate(open, catalog, time)]));
    return found.sort(
      (a, b) => (rates.get(b) ?? 0) - (rates.get(a) ?? 0) || (b.endedAt ?? 0) - (a.endedAt ?? 0),
    );
  },
);

export function underWay(sequences: Sequence[]): Sequence[] {
  return sequences.filter(({ endedAt }) => endedAt === undefined);
}

/** Slow fits learn from events up to this time. It moves seldom, so that a drop seldom forces a refit. */
export function learningEnd(open: Sequence[], time: number): number {
  if (open.length === 0) return startOfYear(time);
  return Math.floor((Math.min(...open.map(({ first }) => first.time)) - 1) / DAY) * DAY;
}

/** The sequences as the light and the rate change see them: with only their large shocks. */
export function withLargeShocks(
  sequences: Sequence[],
  { sequence }: Pick<Territory, 'sequence'>,
): Sequence[] {
  return sequences.flatMap((whole) => {
    const shocks = shocksFrom(whole, sequence.triggerMagnitude);
    return shocks.length > 0 ? [{ ...whole, first: shocks[0], shocks }] : [];
  });
}

function eventsInReach(catalog: Catalog, { bounds, maxDepthKm = Infinity, sequence }: Territory): Catalog {
  const smallest = Math.min(SMALLEST_COUNTED, sequence.triggerMagnitude) - MAGNITUDE_TOLERANCE;
  const { latitude, longitude, magnitude, depth } = catalog;
  const near = { bounds: widened(bounds, BORDER.km) };
  let reaches: (Area & { until: number })[] = [];
  return filterRows(catalog, (row) => {
    if (magnitude[row] < smallest || depth[row] > maxDepthKm) return false;
    const isIn = (area: Area): boolean => areaContains(area, latitude[row], longitude[row]);
    if (magnitude[row] >= BORDER.magnitude) {
      const [shock, km] = [eventAt(catalog, row), farthestReachKm(magnitude[row], MARGIN.mostKm)];
      const reach = { bounds: boundsWithin(shock, km), until: shock.time + sequence.durationDays * DAY };
      if (areasOverlap({ bounds }, reach))
        reaches = [...reaches.filter(({ until }) => until > shock.time), reach];
    }
    return isIn(near) || reaches.some((reach) => reach.until > catalog.time[row] && isIn(reach));
  });
}

function unfold(around: Surroundings, until: number, recordedUntil: number): Unfolding[] {
  const { catalog, network, settings } = around;
  const watch = new SwarmWatch(around);
  const ended: Unfolding[] = [];
  let current: Unfolding[] = [];

  function mergeInto(grown: Unfolding, time: number): void {
    for (;;) {
      const met = current.find((other) => other !== grown && other.isOpenAt(time) && grown.meets(other));
      if (met === undefined || !grown.isOpenAt(time)) return;
      grown.absorb(met);
      current = current.filter((other) => other !== met);
    }
  }

  function advanceTo(time: number): void {
    const due = current.filter(({ nextChange }) => nextChange <= time);
    if (due.length === 0) return;
    const redrawn = due.filter((unfolding) => unfolding.redraw(time));
    for (const unfolding of due) unfolding.endIfOver(time, recordedUntil);
    for (const unfolding of redrawn) if (current.includes(unfolding)) mergeInto(unfolding, time);
    ended.push(...current.filter(({ endedAt }) => endedAt !== undefined));
    current = current.filter(({ endedAt }) => endedAt === undefined);
  }

  for (let row = 0; row < catalog.time.length; row++) {
    const event = eventAt(catalog, row);
    advanceTo(event.time);
    const isShock = event.magnitude >= network.startMagnitude - MAGNITUDE_TOLERANCE;
    const holder = current.find((unfolding) => unfolding.holds(event) && unfolding.isOpenAt(event.time));
    if (holder) {
      const counts = isShock || event.magnitude > holder.mainshock.magnitude;
      if (counts && holder.add(event)) mergeInto(holder, event.time);
      continue;
    }
    const started = isShock ? new Unfolding(around, event) : settings.swarms && watch.see(event);
    if (!started) continue;
    current.push(started);
    started.redraw(event.time);
    mergeInto(started, event.time);
  }
  advanceTo(until);
  return [...ended, ...current];
}

/**
 * Up to a common factor, the aftershocks that its earthquakes will have in the next week: each has 10^M of
 * them, decaying as 1/t. A swarm counts through its many small ones.
 */
function presentRate({ first, mainshock, zone }: Sequence, catalog: Catalog, time: number): number {
  const events = inArea(between(catalog, first.time - 1, time), zone);
  return sum(
    events.magnitude.map((magnitude, row) => {
      if (!sharesDepth(mainshock, events.depth[row])) return 0;
      const age = (time - events.time[row]) / DAY + OMORI_OFFSET_DAYS;
      return (events.depth[row] > DEEP.km ? DEEP.productivity : 1) * 10 ** magnitude * Math.log1p(7 / age);
    }),
  );
}
