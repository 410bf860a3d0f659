// The Poisson likelihood tests of Schorlemmer et al. (2007) and Zechar et al. (2010). A forecast is the
// count expected in each bin; a catalog is the bin of each event.
import { drawPoisson, type Random } from '../../math/random.ts';
import { runningTotals, sum } from '../../math/statistics.ts';

export interface LikelihoodTest {
  /** The observed log-likelihood: −∞ when an event fell where the rate is zero. */
  statistic: number;
  /** The share of simulated catalogs that are at most as likely. */
  quantile: number;
}

export interface Simulations {
  count: number;
  random: Random;
}

/** The same events summed in another order must tie. */
export const TIE_TOLERANCE = 1e-10;
const PRODUCT_LIMIT = 1e100;
const LEAST_SLICES = 1024;

/** Σ (n ln λ − λ − ln n!) over bins, with every rate multiplied by `scale`. */
export function logLikelihood(rates: Float64Array, bins: ArrayLike<number>, scale = 1): number {
  const rescaling = bins.length === 0 ? 0 : bins.length * Math.log(scale);
  return eventTerms(rates, bins) + rescaling - scale * sum(rates);
}

/** The log-likelihood with the rates rescaled to the observed count. */
function rescaledLogLikelihood(rates: Float64Array, bins: ArrayLike<number>): number {
  const total = sum(rates);
  return logLikelihood(rates, bins, total > 0 ? bins.length / total : 1);
}

/** The L-test: each simulation draws its own total. */
export function likelihoodTest(
  rates: Float64Array,
  bins: ArrayLike<number>,
  simulations: Simulations,
): LikelihoodTest {
  const total = sum(rates);
  return {
    statistic: logLikelihood(rates, bins),
    quantile: simulatedQuantile(rates, bins, simulations, () => drawPoisson(simulations.random, total)),
  };
}

/** The CL-test: each simulation has the observed total. */
export function conditionalTest(
  rates: Float64Array,
  bins: ArrayLike<number>,
  simulations: Simulations,
): LikelihoodTest {
  return {
    statistic: logLikelihood(rates, bins),
    quantile: simulatedQuantile(rates, bins, simulations, () => bins.length),
  };
}

/** The S-test on rates by cell, or the M-test on rates by magnitude. Rescaling moves no quantile. */
export function rescaledTest(
  rates: Float64Array,
  bins: ArrayLike<number>,
  simulations: Simulations,
): LikelihoodTest {
  return {
    statistic: rescaledLogLikelihood(rates, bins),
    quantile: simulatedQuantile(rates, bins, simulations, () => bins.length),
  };
}

/** Σ (n ln λ − ln n!). */
function eventTerms(rates: Float64Array, bins: ArrayLike<number>): number {
  const tally = new Uint32Array(rates.length);
  let terms = 0;
  for (let i = 0; i < bins.length; i++) terms += Math.log(rates[bins[i]] / ++tally[bins[i]]);
  return terms;
}

/** A simulation costs O(events), however many bins there are. */
function simulatedQuantile(
  rates: Float64Array,
  bins: ArrayLike<number>,
  { count, random }: Simulations,
  drawTotal: () => number,
): number {
  const observed = eventTerms(rates, bins);
  if (observed === Number.NEGATIVE_INFINITY) return 0;
  const limit = observed + TIE_TOLERANCE * (1 + Math.abs(observed));
  const { cumulative, guide } = inversionTable(rates);
  const total = cumulative[rates.length - 1];
  const tally = new Uint32Array(rates.length);
  const lastHitIn = new Uint32Array(rates.length);
  let atMost = 0;
  for (let simulation = 1; simulation <= count; simulation++) {
    // Terms are multiplied, and a logarithm is taken only before the product would leave a double's range.
    let [terms, product] = [0, 1];
    for (let left = drawTotal(); left > 0; left--) {
      const draw = random();
      let bin = guide[Math.floor(draw * guide.length)];
      while (cumulative[bin] <= draw * total) bin++;
      tally[bin] = lastHitIn[bin] === simulation ? tally[bin] + 1 : 1;
      lastHitIn[bin] = simulation;
      product *= rates[bin] / tally[bin];
      if (product > 1 / PRODUCT_LIMIT && product < PRODUCT_LIMIT) continue;
      terms += Math.log(product);
      product = 1;
    }
    if (terms + Math.log(product) <= limit) atMost++;
  }
  return atMost / count;
}

/** `guide` says where to start looking in `cumulative` for each slice of a uniform draw (Chen and Asau 1974). */
function inversionTable(rates: Float64Array): { cumulative: Float64Array; guide: Uint32Array } {
  const cumulative = runningTotals(rates);
  const total = cumulative[rates.length - 1];
  const guide = new Uint32Array(Math.max(rates.length, LEAST_SLICES));
  for (let slice = 0, bin = 0; slice < guide.length; slice++) {
    while (cumulative[bin] < (slice / guide.length) * total) bin++;
    guide[slice] = bin;
  }
  return { cumulative, guide };
}
