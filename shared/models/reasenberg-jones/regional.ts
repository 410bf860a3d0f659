// A region's forecast: each sequence's aftershocks, plus the long-term rate.

import { cellCount, type Grid } from '../../math/geometry/grid.ts';
import { addTo } from '../../math/matrix.ts';
import { sum } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { DENSE_NETWORK } from '../../seismology/completeness/after-shock.ts';
import { activeCells, magnitudeSharesOf } from '../layout.ts';
import {
  ELAPSED_FRACTIONS,
  type Forecast,
  type MagnitudeBins,
  type ModelNote,
  type Outlook,
  type Targets,
  type Window,
} from '../model.ts';
import { type Background, backgroundCount, backgroundOf } from './background.ts';
import { added, chanceOfAny, countTable, type Mixture, meanOf, NOTHING, scaled } from './mixture.ts';
import { estimatesOf, type Posterior, posteriorOf, predicted } from './posterior.ts';
import { B_VALUE, countAboveCompleteness, countBetween } from './rate.ts';
import { withScatter } from './scatter.ts';
import { type OmoriSequence, omoriSequences, type SequenceData, withoutSequences } from './sequences.ts';
import { backgroundShares, circleShares } from './spread.ts';

export const MODEL_ID = 'reasenberg-jones';
const QUANTILES = 1000;

export interface RegionalInput extends SequenceData {
  /** The earthquakes that the long-term rate is learnt from, and when they end. */
  history: Targets;
  historyEnd: number;
}

export interface WindowInput extends RegionalInput {
  grid: Grid;
  magnitudes: MagnitudeBins;
  window: Window;
}

export interface OutlookInput extends RegionalInput {
  horizonsInDays: number[];
  thresholds: number[];
  chancesOnly?: boolean;
}

interface FittedSequence extends OmoriSequence {
  posterior: Posterior;
}

interface Fit {
  sequences: FittedSequence[];
  background?: Background;
}

export function regionalForecast(input: WindowInput): Forecast {
  const { window, grid, magnitudes } = input;
  const { sequences, background, history } = fitOf(input);
  const active = activeCells(input.area, grid);
  const length = window.end - window.start;
  const usual = background ? backgroundCount(background, length / DAY) : NOTHING;
  const recordedBy = (fraction: number): Mixture[] =>
    sequences.map((sequence) =>
      recorded(sequence, magnitudes.min, window.start, window.start + fraction * length),
    );
  const aftershocks = recordedBy(1);
  const cellCounts = new Float64Array(cellCount(grid));
  const spread = (count: number, shares: Float64Array): void => addTo(cellCounts, shares, count);
  if (background) spread(meanOf(usual), backgroundShares(history.cell, grid, active));
  sequences.forEach((sequence, index) => {
    circleWeights(sequence, window.start).forEach((weight, circle) => {
      spread(weight * meanOf(aftershocks[index]), circleShares(sequence.circles[circle], grid, active));
    });
  });
  const expected = sum(cellCounts);
  const b = B_VALUE + (((background?.b ?? B_VALUE) - B_VALUE) * meanOf(usual)) / expected;
  return {
    model: MODEL_ID,
    window,
    grid,
    magnitudes,
    cellCounts,
    magnitudeShares: magnitudeSharesOf(magnitudes, b),
    elapsedShares: Float64Array.from(
      ELAPSED_FRACTIONS,
      (fraction) => (fraction * meanOf(usual) + sum(recordedBy(fraction).map(meanOf))) / expected,
    ),
    totals: Uint32Array.from(quantilesOf(added(totalOf(aftershocks, length / DAY, input), usual))),
    parameters: parametersOf({ sequences, background }),
    notes: notesOf({ sequences, background }, input),
  };
}

export function regionalOutlook(input: OutlookInput): Outlook {
  const { issuedAt, horizonsInDays, thresholds, minMagnitude } = input;
  const { sequences, background } = fitOf(input);
  const entries = horizonsInDays.flatMap((days) => {
    const usual = background ? backgroundCount(background, days) : NOTHING;
    const aftershocks = sequences.map(({ posterior, mainshock, shareInside }) => {
      const from = (issuedAt - mainshock.time) / DAY;
      return predicted(
        posterior,
        (decay) => shareInside * countBetween(decay, from, from + days, minMagnitude),
      );
    });
    const triggered = totalOf(aftershocks, days, input);
    return thresholds.map((threshold) => {
      const share = (b: number): number => 10 ** (-b * (threshold - minMagnitude));
      const [own, other] = [
        scaled(triggered, share(B_VALUE)),
        scaled(usual, share(background?.b ?? B_VALUE)),
      ];
      const probability = 1 - (1 - chanceOfAny(own)) * (1 - chanceOfAny(other));
      const quantiles = input.chancesOnly ? new Float64Array() : quantilesOf(added(own, other));
      return { days, threshold, probability, quantiles };
    });
  });
  return { model: MODEL_ID, entries, notes: notesOf({ sequences, background }, input) };
}

function fitOf(input: RegionalInput): Fit & { history: Targets } {
  const sequences = omoriSequences(input).map((sequence) => ({
    ...sequence,
    posterior: posteriorOf(sequence.record, input.settings.variant),
  }));
  const history = withoutSequences(input.history, sequences);
  return { sequences, history, background: backgroundOf(history, input.minMagnitude, input.historyEnd) };
}

function totalOf(aftershocks: Mixture[], days: number, { settings }: RegionalInput): Mixture {
  const total = aftershocks.reduce(added, NOTHING);
  return settings.widenRanges ? withScatter(total, days) : total;
}

/** A network misses small aftershocks at first, and a window is scored on what it records. */
function recorded(
  { posterior, mainshock, shareInside }: FittedSequence,
  minMagnitude: number,
  from: number,
  to: number,
): Mixture {
  const [first, last] = [from, to].map((time) => (time - mainshock.time) / DAY);
  const completeness = { Mcat: minMagnitude, ...DENSE_NETWORK };
  return predicted(
    posterior,
    (decay) => shareInside * countAboveCompleteness(decay, completeness, first, last),
  );
}

/** The share of a day's aftershocks that belongs to each of a sequence's shocks. */
function circleWeights({ record, mainshock }: OmoriSequence, time: number): number[] {
  const { p, c } = record.generic;
  const day = (time - mainshock.time) / DAY;
  const counts = record.shocks.map((shock) => countBetween({ shocks: [shock], p, c }, day, day + 1, 0));
  return counts.map((count) => count / sum(counts));
}

function quantilesOf(mixture: Mixture): Float64Array {
  const table = countTable(mixture);
  return Float64Array.from({ length: QUANTILES }, (_, i) => table.quantile((i + 0.5) / QUANTILES));
}

function parametersOf({ sequences: [leading], background }: Fit): Record<string, number> {
  const usual = background && { backgroundPerDay: background.dailyRate, backgroundB: background.b };
  if (leading === undefined) return { ...usual };
  const { a, aSigma: aError, p, pSigma: pError, c } = estimatesOf(leading.posterior);
  return { a, aError, b: B_VALUE, p, pError, c, aftershocks: leading.record.days.length, ...usual };
}

function notesOf({ sequences: [leading], background }: Fit, { settings }: RegionalInput): ModelNote[] {
  const applies = {
    'long-term-rate-only': leading === undefined,
    'no-long-term-rate': background === undefined,
    'no-aftershocks-yet': leading?.record.days.length === 0,
    'catalog-lags': leading?.lagging === true,
    'too-few-for-own-fit': leading !== undefined && leading.posterior.variant !== settings.variant,
  };
  return Object.entries(applies).flatMap(([code, holds]) => (holds ? [{ code }] : []));
}
