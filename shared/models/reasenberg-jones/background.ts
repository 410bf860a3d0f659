// The region's long-term rate, which the aftershock law lacks. Earthquakes cluster, so the mean count of a
// period is taken as lognormal, with the spread that the catalog's past periods of that length show.
import type { Catalog } from '../../catalog/catalog.ts';
import { minimiseScalar } from '../../math/optimise.ts';
import { logGamma } from '../../math/special.ts';
import { clamp, countAtMost } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { positiveB } from '../../seismology/magnitudes/b-positive.ts';
import { lognormal, lognormalNodes, type Mixture } from './mixture.ts';

const LEAST_EVENTS = 10;
const LEAST_DAYS = 30;
/** Old records often hold only the large shocks, so the period starts at the first small one. */
const SMALL_WITHIN = 0.5;
/** Wider departures from 1 usually come from the magnitude scale, and would not hold up to M7. */
const B_RANGE = [0.8, 1.2] as const;
const EVENTS_FOR_B = 100;
const PERIODS_FOR_SPREAD = 5;
/** The standard deviation of ln(mean count): its value without enough periods, and its limits. */
const DEFAULT_SPREAD = 1;
const SPREAD_RANGE = [0.05, 2] as const;
const SPREAD_TOLERANCE = 0.002;
/** Rates under which a count is less likely than this are passed over, but for the two at the ends. */
const NEGLIGIBLE_LOG_CHANCE = -25;

export interface Background {
  /** Earthquakes a day from `minMagnitude` up. */
  dailyRate: number;
  minMagnitude: number;
  b: number;
  /** The events' times, and the period that they were seen in. */
  times: Float64Array;
  start: number;
  end: number;
}

/** `history` holds the region's earthquakes from `minMagnitude` up, until `end`. Undefined when too few. */
export function backgroundOf(history: Catalog, minMagnitude: number, end: number): Background | undefined {
  const first = Math.max(
    0,
    history.magnitude.findIndex((magnitude) => magnitude < minMagnitude + SMALL_WITHIN),
  );
  const times = history.time.slice(first + 1);
  const start = history.time[first];
  if (times.length < LEAST_EVENTS || end - start < LEAST_DAYS * DAY) return undefined;
  const fit = positiveB(history.magnitude, minMagnitude);
  const b = fit && fit.n >= EVENTS_FOR_B ? clamp(fit.b, ...B_RANGE) : 1;
  return { dailyRate: (times.length * DAY) / (end - start), minMagnitude, b, times, start, end };
}

/** The mean count from `minMagnitude` up in a period of `days`. */
export function backgroundCount(background: Background, days: number): Mixture {
  const mean = background.dailyRate * days;
  const rateVariance = 1 / background.times.length;
  const spread = Math.sqrt(spreadOf(pastCounts(background, days), mean) ** 2 + rateVariance);
  return lognormal(mean, spread);
}

function pastCounts({ times, start, end }: Background, days: number): number[] {
  return Array.from({ length: Math.floor((end - start) / (days * DAY)) }, (_, back) => {
    const until = end - back * days * DAY;
    return countAtMost(times, until) - countAtMost(times, until - days * DAY);
  });
}

/** Maximum likelihood for Poisson-lognormal counts of a known mean. */
function spreadOf(counts: number[], mean: number): number {
  if (counts.length < PERIODS_FOR_SPREAD) return DEFAULT_SPREAD;
  const repeats = new Map<number, number>();
  for (const count of counts) repeats.set(count, (repeats.get(count) ?? 0) + 1);
  const misfit = (spread: number): number => {
    const { means: rates, weights } = lognormalNodes(mean, spread);
    const logRates = rates.map(Math.log);
    let total = 0;
    for (const [count, times] of repeats) {
      const logFactorial = logGamma(count + 1);
      let mass = Number.MIN_VALUE;
      for (let i = 0; i < rates.length; i++) {
        const logPoisson = count * logRates[i] - rates[i] - logFactorial;
        if (logPoisson > NEGLIGIBLE_LOG_CHANCE || i === 0 || i === rates.length - 1)
          mass += weights[i] * Math.exp(logPoisson);
      }
      total -= times * Math.log(mass);
    }
    return total;
  };
  return minimiseScalar(misfit, ...SPREAD_RANGE, SPREAD_TOLERANCE).point;
}
