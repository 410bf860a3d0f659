// The earthquakes in each source volume before and after a shock, and their vote between nodal planes.

import { type Earthquake, rowsWhere, takeNumbers } from '../../catalog/catalog.ts';
import type { LocalEvents } from '../../catalog/local-events.ts';
import type { NodalPlane } from '../../math/geometry/nodal-planes.ts';
import { countAtMost } from '../../math/statistics.ts';
import { HOUR } from '../../math/time.ts';
import { LEAST_BACKGROUND_EVENTS } from './rules.ts';
import type { SourceVolume } from './schema.ts';
import type { Recipe } from './settings.ts';
import { candidateVolumes, insideOf } from './volume.ts';

/** Earthquakes reduced to what a b-value needs, oldest first. */
export interface Sample {
  time: Float64Array;
  magnitude: Float64Array;
}

export function sampleOf(events: Sample, rows: number[]): Sample {
  return { time: takeNumbers(events.time, rows), magnitude: takeNumbers(events.magnitude, rows) };
}

/** A view, not a copy, of the events with after < time ≤ until. */
export function during(sample: Sample, after: number, until: number = Number.POSITIVE_INFINITY): Sample {
  const [first, end] = [countAtMost(sample.time, after), countAtMost(sample.time, until)];
  return { time: sample.time.subarray(first, end), magnitude: sample.magnitude.subarray(first, end) };
}

/** Dascher-Cousineau et al. (2020) start their background anywhere in the first 12 of its 19.5 years. */
const LATEST_START_SHARE = 12 / 19.5;

export interface StageInputs {
  shock: Earthquake & { mechanism?: NodalPlane };
  until: number;
  recipe: Recipe;
  background: LocalEvents;
  aftershocks: LocalEvents;
}

export interface VolumeEvents {
  volume: SourceVolume;
  background: Sample;
  aftershocks: Sample;
}

/** The samples from which any choice of plane, start and blind time can be read. */
export interface StageSamples extends Pick<StageInputs, 'shock' | 'until' | 'recipe'> {
  volumes: VolumeEvents[];
  /** How many voting aftershocks lie in every volume. */
  sharedVotes: number;
  /** The earliest and the latest reasonable start of the background. */
  startRange: [number, number];
  /** The background nearest to the epicentre, oldest first: enough of it for any start in the range. */
  nearby: Sample & { distance: Float64Array };
}

export function gatherSamples({ shock, until, recipe, background, aftershocks }: StageInputs): StageSamples {
  const candidates = candidateVolumes(shock, aftershocks, recipe);
  const inside = (volume: SourceVolume, events: LocalEvents): Sample =>
    sampleOf(events, rowsWhere(events, insideOf(volume, recipe.shape, events)));
  const tests = candidates.map((volume) => insideOf(volume, recipe.shape, aftershocks));
  const voteEnd = endOfVote({ shock, recipe }, until);
  const [first, last] = [background.time.at(0) ?? shock.time, background.time.at(-1) ?? shock.time];
  const latestStart = first + LATEST_START_SHARE * (last - first);
  return {
    shock,
    until,
    recipe,
    volumes: candidates.map((volume) => ({
      volume,
      background: inside(volume, background),
      aftershocks: inside(volume, aftershocks),
    })),
    sharedVotes: rowsWhere(
      aftershocks,
      (row) => aftershocks.time[row] <= voteEnd && tests.every((test) => test(row)),
    ).length,
    startRange: [first, latestStart],
    nearby: nearestBackground(background, latestStart),
  };
}

export function votesFor(samples: StageSamples, { aftershocks }: VolumeEvents, time: number): number {
  return countAtMost(aftershocks.time, endOfVote(samples, time));
}

/** The volumes with the one that sets the colour first. Without a mechanism there is no vote. */
export function rankVolumes(samples: StageSamples, time: number): VolumeEvents[] {
  if (!samples.shock.mechanism) return samples.volumes;
  return samples.volumes.toSorted((a, b) => votesFor(samples, b, time) - votesFor(samples, a, time));
}

function endOfVote({ shock, recipe }: Pick<StageSamples, 'shock' | 'recipe'>, time: number): number {
  return recipe.voteHours === null ? time : Math.min(time, shock.time + recipe.voteHours * HOUR);
}

function nearestBackground(background: LocalEvents, latestStart: number): StageSamples['nearby'] {
  const { east, north } = background;
  const distance = background.time.map((_, row) => Math.sqrt(east[row] ** 2 + north[row] ** 2));
  const recent = distance.slice(countAtMost(background.time, latestStart)).sort();
  const reach = recent.at(LEAST_BACKGROUND_EVENTS - 1) ?? Number.POSITIVE_INFINITY;
  const rows = rowsWhere(background, (row) => distance[row] <= reach);
  return { ...sampleOf(background, rows), distance: takeNumbers(distance, rows) };
}
