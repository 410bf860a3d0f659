// One sequence's aftershocks in the layout of the USGS's forecast.json.

import { atLeastMagnitude } from '../../catalog/catalog.ts';
import { rounded, significant } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { chanceOfAny, countTable } from './mixture.ts';
import { estimatesOf, type Posterior, predicted } from './posterior.ts';
import { B_VALUE, countBetween } from './rate.ts';
import type { OmoriSequence } from './sequences.ts';
import type { Variant } from './settings.ts';

const MAGNITUDES = [3, 4, 5, 6, 7];
const PERIODS_IN_DAYS = { '1 Day': 1, '1 Week': 7, '1 Month': 30, '1 Year': 365 };
const FRACTILES = Array.from({ length: 197 }, (_, step) => (step + 2) / 200);
const BAR_LABELS = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500];
const MODEL_NAMES: Record<Variant, string> = {
  generic: 'Generic',
  'sequence-specific': 'Sequence Specific',
  bayesian: 'Bayesian Combination',
};

interface UsgsBin {
  magnitude: number;
  p95minimum: number;
  p95maximum: number;
  probability: number;
  median: number;
  fractileValues: number[];
  barPercentages: number[];
}

interface UsgsPeriod {
  timeStart: number;
  timeEnd: number;
  label: string;
  bins: UsgsBin[];
  aboveMainshockMag: Omit<UsgsBin, 'p95minimum' | 'p95maximum' | 'median'>;
}

/** The periods run from `start`. */
export function usgsForecast(sequence: OmoriSequence, posterior: Posterior, start: number): object {
  const { mainshock, record, circles } = sequence;
  const forecast = usgsPeriods(posterior, mainshock.time, start);
  const estimates = Object.entries(estimatesOf(posterior)).map(([name, value]) => [
    name,
    significant(value, 3),
  ]);
  const laterShocks = record.shocks
    .slice(1)
    .map(({ magnitude, day }) => `M${magnitude} on day ${day.toFixed(2)}`);
  return {
    creationTime: start,
    expireTime: forecast[forecast.length - 1].timeEnd,
    advisoryTimeFrame: '1 Week',
    template: 'Mainshock',
    injectableText:
      laterShocks.length === 0
        ? ''
        : `These later shocks add aftershocks of their own: ${laterShocks.join(', ')}.`,
    observations: MAGNITUDES.map((magnitude) => ({
      magnitude,
      count: atLeastMagnitude(sequence.aftershocks, magnitude).time.length,
    })),
    model: {
      name: `Reasenberg-Jones (1989, 1994) aftershock model (${MODEL_NAMES[posterior.variant]})`,
      reference: 'Reasenberg and Jones (1989); Page et al. (2016)',
      parameters: {
        ...Object.fromEntries(estimates),
        b: B_VALUE,
        magMain: mainshock.magnitude,
        ...record.completeness,
        regionType: 'circle',
        regionCenterLat: rounded(circles[0].latitude, 4),
        regionCenterLon: rounded(circles[0].longitude, 4),
        regionRadius: significant(circles[0].radiusKm, 4),
      },
    },
    fractileProbabilities: FRACTILES,
    barLabels: BAR_LABELS,
    forecast,
    nextForecastTime: start + DAY,
  };
}

function usgsPeriods(posterior: Posterior, mainshockTime: number, timeStart: number): UsgsPeriod[] {
  return Object.entries(PERIODS_IN_DAYS).map(([label, days]) => {
    const binAbove = periodBins(posterior, mainshockTime, timeStart, days);
    const mainshock = posterior.branches[0].decay.shocks[0];
    const { p95minimum, p95maximum, median, ...aboveMainshockMag } = binAbove(mainshock.magnitude);
    return {
      timeStart,
      timeEnd: timeStart + days * DAY,
      label,
      bins: MAGNITUDES.map(binAbove),
      aboveMainshockMag,
    };
  });
}

export function usgsWeek(posterior: Posterior, mainshockTime: number, timeStart: number): UsgsBin[] {
  return MAGNITUDES.map(periodBins(posterior, mainshockTime, timeStart, PERIODS_IN_DAYS['1 Week']));
}

function periodBins(
  posterior: Posterior,
  mainshockTime: number,
  timeStart: number,
  days: number,
): (magnitude: number) => UsgsBin {
  const [from, to] = [timeStart, timeStart + days * DAY].map((time) => (time - mainshockTime) / DAY);
  return (magnitude) => binOf(posterior, from, to, magnitude);
}

function binOf(posterior: Posterior, from: number, to: number, magnitude: number): UsgsBin {
  const mixture = predicted(posterior, (decay) => countBetween(decay, from, to, magnitude));
  const { quantile, cdf } = countTable(mixture);
  const below = [...BAR_LABELS.map((count) => cdf(count - 1)), 1];
  return {
    magnitude,
    p95minimum: quantile(0.025),
    p95maximum: quantile(0.975),
    probability: significant(chanceOfAny(mixture), 4),
    median: quantile(0.5),
    fractileValues: FRACTILES.map(quantile),
    barPercentages: BAR_LABELS.map((_, bar) => Math.round(100 * Math.max(0, below[bar + 1] - below[bar]))),
  };
}
