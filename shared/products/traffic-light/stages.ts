// Which shocks the light follows, and the events around each.

import {
  atLeastMagnitude,
  between,
  type Catalog,
  type Earthquake,
  filterRows,
} from '../../catalog/catalog.ts';
import { type LocalEvents, localEvents } from '../../catalog/local-events.ts';
import { mechanismOf } from '../../catalog/mechanisms.ts';
import type { Observations } from '../../catalog/observations.ts';
import { localFrame } from '../../math/geometry/coordinates.ts';
import { countAtMost } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import type { SeismicRegion } from '../../seismology/region.ts';
import { ruptureSize } from '../../seismology/rupture-size.ts';
import { findSequences, withLargeShocks } from '../../seismology/sequences/find-sequences.ts';
import { leadingShocks, type Sequence } from '../../seismology/sequences/sequence.ts';
import { LEAST_BACKGROUND_EVENTS } from './rules.ts';
import type { StageInputs } from './samples.ts';
import type { Recipe, TrafficLightSettings } from './settings.ts';

export type LitRegion = SeismicRegion & { trafficLight: TrafficLightSettings };

/** A sequence from its first large shock on, and when its light goes out at the latest. */
export interface LitSequence extends Sequence {
  endsAt: number;
}

/** The part of a catalog that the settings let the light read. */
export function usableEvents(catalog: Catalog, { trafficLight, maxDepthKm = Infinity }: LitRegion): Catalog {
  const { minMagnitude = Number.NEGATIVE_INFINITY } = trafficLight;
  const recent = atLeastMagnitude(between(catalog, startOf(trafficLight), Infinity), minMagnitude);
  return filterRows(recent, (row) => !(recent.depth[row] > maxDepthKm));
}

/** Those with a large shock: the open ones in rank order, then the others, latest first. */
export function followedSequences(known: Observations, region: LitRegion, issuedAt: number): LitSequence[] {
  return withLargeShocks(findSequences(known, region, issuedAt), region)
    .filter(({ first }) => first.time > startOf(region.trafficLight))
    .map((sequence) => {
      const latest = sequence.shocks[sequence.shocks.length - 1].time + region.sequence.durationDays * DAY;
      return { ...sequence, endsAt: Math.min(sequence.endedAt ?? latest, latest) };
    })
    .sort((a, b) => Math.min(b.endsAt, issuedAt + 1) - Math.min(a.endsAt, issuedAt + 1));
}

function startOf({ backgroundStart }: TrafficLightSettings): number {
  return backgroundStart === undefined ? Number.NEGATIVE_INFINITY : Date.parse(backgroundStart) - 1;
}

/** The light follows a sequence's first large shock, and refocuses on each that is larger than all before. */
export function stagesOf(
  sequence: LitSequence,
  known: Pick<Observations, 'catalog' | 'mechanisms'>,
  recipe: Recipe,
  issuedAt: number,
): StageInputs[] {
  const { shocks, endsAt } = sequence;
  const records = leadingShocks(sequence);
  return records.map((shock, i) => {
    const next = records.at(i + 1);
    const until = next ? Math.max(shock.time, next.time - 1) : Math.min(issuedAt, endsAt);
    return stageOf(shock, known, recipe, { sequenceStart: shocks[0].time, until });
  });
}

export function stageOf(
  shock: Earthquake,
  { catalog, mechanisms }: Pick<Observations, 'catalog' | 'mechanisms'>,
  recipe: Recipe,
  { sequenceStart, until }: { sequenceStart: number; until: number },
): StageInputs {
  return {
    shock: { ...shock, mechanism: mechanismOf(mechanisms, shock.id) },
    until,
    recipe,
    ...eventsAround(catalog, shock, { sequenceStart, until, marginKm: recipe.marginKm }),
  };
}

/** Room for the change map's search radius around any volume. */
const SURROUNDINGS_KM = 22;
const FARTHEST_REFERENCE_KM = 300;
/** More than the reference needs, since the robustness check discards early years. */
const BACKGROUND_WANTED = 8 * LEAST_BACKGROUND_EVENTS;

/**
 * All that a shock's light reads: the background before its sequence, from a circle that widens until it
 * holds enough, and its own aftershocks. Nothing later is included, so a finished light stays cached.
 */
function eventsAround(
  catalog: Catalog,
  shock: Earthquake,
  { sequenceStart, until, marginKm }: { sequenceStart: number; until: number; marginKm: number },
): { background: LocalEvents; aftershocks: LocalEvents } {
  const frame = localFrame(shock);
  const rowsWithin = (km: number, first: number, end: number): number[] => {
    const rows: number[] = [];
    for (let row = first; row < end; row++) {
      const north = frame.north(catalog.latitude[row]);
      if (Math.abs(north) <= km && north ** 2 + frame.east(catalog.longitude[row]) ** 2 <= km ** 2)
        rows.push(row);
    }
    return rows;
  };
  const rowsBy = (time: number): number => countAtMost(catalog.time, time);
  const near = ruptureSize(shock.magnitude, 'strike-slip').length / Math.SQRT2 + marginKm + SURROUNDINGS_KM;
  let background = rowsWithin(near, 0, rowsBy(sequenceStart - 1));
  for (let km = near; background.length < BACKGROUND_WANTED && km < FARTHEST_REFERENCE_KM; ) {
    km = Math.min(2 * km, FARTHEST_REFERENCE_KM);
    background = rowsWithin(km, 0, rowsBy(sequenceStart - 1));
  }
  return {
    background: localEvents(catalog, shock, background),
    aftershocks: localEvents(catalog, shock, rowsWithin(near, rowsBy(shock.time), rowsBy(until))),
  };
}
