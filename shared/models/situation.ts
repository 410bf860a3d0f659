import { eventsOfRegion } from '../catalog/catalog.ts';
import { knownAt, type Observations } from '../catalog/observations.ts';
import { findSequences, learningEnd, underWay } from '../seismology/sequences/find-sequences.ts';
import { forecastGrid, magnitudeBins } from './layout.ts';
import type { ForecastRequest, MagnitudeBins, Situation } from './model.ts';
import type { ForecastRegion } from './settings.ts';
import { windowFrom } from './windows.ts';

/** What models may know at `issuedAt`. A replay passes its first window's `magnitudes` to keep them fixed. */
export function situationAt(
  region: ForecastRegion,
  observations: Observations,
  issuedAt: number,
  magnitudes?: MagnitudeBins,
): Situation {
  const known = knownAt(observations, issuedAt);
  const sequences = underWay(findSequences(known, region, issuedAt));
  const end = learningEnd(sequences, issuedAt);
  return {
    region,
    issuedAt,
    known,
    sequences,
    sequence: sequences[0],
    learningEnd: end,
    grid: forecastGrid(region),
    magnitudes: magnitudes ?? magnitudeBins(region, eventsOfRegion(known.catalog, region), end),
  };
}

export function requestFor(situation: Situation, opensAt: number = situation.issuedAt): ForecastRequest {
  return { ...situation, window: windowFrom(opensAt) };
}
