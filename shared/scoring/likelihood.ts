// The Poisson likelihood tests of Schorlemmer et al. (2007) and Zechar et al. (2010). A forecast is the
// count expected in each bin; a catalog is the bin of each event.
import { drawPoisson, type Random } from '../math/random.ts';
import { countAtMost, sum } from '../math/statistics.ts';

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

/** Σ (n ln λ − λ − ln n!) over bins, with every rate multiplied by `scale`. */
export function logLikelihood(rates: Float64Array, bins: ArrayLike<number>, scale = 1): number {
  const rescaling = bins.length === 0 ? 0 : bins.length * Math.log(scale);
  return eventTerms(rates, bins, new Uint32Array(rates.length)) + rescaling - scale * sum(rates);
}

/** The log-likelihood with the rates rescaled to the observed count. */
export function rescaledLogLikelihood(rates: Float64Array, bins: ArrayLike<number>): number {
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
  return { ...conditionalTest(rates, bins, simulations), statistic: rescaledLogLikelihood(rates, bins) };
}

/** Σ (n ln λ − ln n!), in O(events). `tally` is all zeros before and after. */
function eventTerms(rates: Float64Array, bins: ArrayLike<number>, tally: Uint32Array): number {
  let terms = 0;
  for (let i = 0; i < bins.length; i++) terms += Math.log(rates[bins[i]] / ++tally[bins[i]]);
  for (let i = 0; i < bins.length; i++) tally[bins[i]] = 0;
  return terms;
}

/** Places each simulated event by binary search, so a simulation costs O(events × log bins). */
function simulatedQuantile(
  rates: Float64Array,
  bins: ArrayLike<number>,
  { count, random }: Simulations,
  drawTotal: () => number,
): number {
  const tally = new Uint32Array(rates.length);
  const observed = eventTerms(rates, bins, tally);
  if (observed === Number.NEGATIVE_INFINITY) return 0;
  const limit = observed + TIE_TOLERANCE * (1 + Math.abs(observed));
  let total = 0;
  const cumulative = rates.map((rate) => (total += rate));
  const drawn: number[] = [];
  let atMost = 0;
  for (let simulation = 0; simulation < count; simulation++) {
    drawn.length = 0;
    for (let left = drawTotal(); left > 0; left--) drawn.push(countAtMost(cumulative, random() * total));
    if (eventTerms(rates, drawn, tally) <= limit) atMost++;
  }
  return atMost / count;
}
