// Turns the posterior, its simulations and the map into what a model publishes.
import type { Grid } from '../../math/geometry/grid.ts';
import { countAtMost } from '../../math/statistics.ts';
import { DAY, MINUTE } from '../../math/time.ts';
import { recordedShare, recordedShareAbove } from '../../seismology/completeness/blind-time.ts';
import { binShares } from '../layout.ts';
import type { Forecast, MagnitudeBins, ModelNote, Window } from '../model.ts';
import type { Recorded } from './counts.ts';
import { decadesBetween } from './magnitude-law.ts';
import type { RateMap } from './map.ts';
import type { Triggering } from './map-layers.ts';
import { HINGE, logStrengthOf, parametersAt, shareAbove, VARIABLE, type VariableName } from './parameters.ts';
import type { Posterior } from './posterior.ts';

export const MODEL_ID = 'etas-fault';

interface ForecastInput {
  window: Window;
  grid: Grid;
  magnitudes: MagnitudeBins;
  posterior: Posterior;
  recorded: Recorded;
  map: RateMap;
  notes: ModelNote[];
}

/** From this share on, readers are told that the network is expected to miss events. */
const NOTED_MISSED_SHARE = 0.1;

export function assembleForecast(input: ForecastInput): Forecast {
  const { window, grid, magnitudes, posterior, recorded, map } = input;
  const shareOf = shareLaw(posterior);
  return {
    model: MODEL_ID,
    window,
    grid,
    magnitudes,
    cellCounts: map.shares.map((share) => share * recorded.expected),
    magnitudeShares: binShares(magnitudes, (magnitude) =>
      recordedShareAbove(recorded.masking, shareOf(magnitude) / shareOf(magnitudes.min)),
    ),
    elapsedShares: recorded.elapsedShares,
    totals: recorded.totals,
    parameters: publishedParameters(posterior, magnitudes.min),
    notes: notesOn(input),
  };
}

/** The triggered events that reach a magnitude, for each one that reaches the cut. */
function shareLaw({ mean, law, cut }: Posterior): (magnitude: number) => number {
  const parameters = parametersAt(mean);
  return (magnitude) => shareAbove(parameters, decadesBetween(law, cut, magnitude));
}

/** In the usual terms: rates count from the forecast's least magnitude, and b is the slope a unit of magnitude. */
function publishedParameters(posterior: Posterior, minMagnitude: number): Forecast['parameters'] {
  const { mean, covariance, cut } = posterior;
  const { background, productivity, shockProductivity, c, p, blindDays } = parametersAt(mean);
  const shareOf = shareLaw(posterior);
  const slopeOver = (from: number, units: number): number =>
    Math.log10(shareOf(from) / shareOf(from + units)) / units;
  const [b, largeB] = [slopeOver(cut, HINGE), slopeOver(cut + HINGE, 2)];
  const spread = (name: VariableName): number => Math.sqrt(covariance[VARIABLE[name]][VARIABLE[name]]);
  return {
    mu: background * shareOf(minMagnitude),
    productivity,
    productivityError: productivity * spread('productivity'),
    shockProductivity,
    c,
    p,
    pError: p * spread('p'),
    b,
    bError: b * spread('b'),
    largeB,
    largeBError: largeB * spread('largeB'),
    networkBlindMinutes: (blindDays * DAY) / MINUTE,
    recentEvents: Math.round(posterior.events),
    converged: Number(posterior.converged),
  };
}

function notesOn({ posterior, recorded, map: { leader }, notes: given }: ForecastInput): ModelNote[] {
  const notes: ModelNote[] = [];
  const percent = (share: number): number => Math.round(100 * share);
  if (leader)
    notes.push({
      code: `zone-${leader.basis}`,
      values: { magnitude: leader.magnitude, percent: percent(leader.zoneShare) },
    });
  const missed = 1 - recordedShare(recorded.masking);
  if (missed > NOTED_MISSED_SHARE)
    notes.push({ code: 'events-missed', values: { percent: percent(missed) } });
  if (!posterior.converged) notes.push({ code: 'etas-not-converged' });
  return [...notes, ...given];
}

/** What the map needs of the events at these times, with rates that count from `minMagnitude` up. */
export function triggeringAt(input: {
  posterior: Posterior;
  times: Float64Array;
  minMagnitude: number;
}): Triggering {
  const { posterior, times, minMagnitude } = input;
  const { law, cut, deepness, sources } = posterior;
  const parameters = parametersAt(posterior.mean);
  const share = shareLaw(posterior)(minMagnitude);
  const productivity =
    share * Math.exp(logStrengthOf(parameters)(decadesBetween(law, cut, minMagnitude), deepness));
  const strengths = times.map((time, row) => {
    // Events of one instant keep their order.
    const at = countAtMost(sources.time, time) - (countAtMost(times, time) - row);
    return sources.time[at] === time ? share * sources.strength[at] : 0;
  });
  return {
    background: share * parameters.background,
    productivity,
    c: parameters.c,
    p: parameters.p,
    strengths,
  };
}
