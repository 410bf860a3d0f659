// Distributions of a forecast's total count, and the N-tests (Zechar et al. 2010; Werner et al. 2010).
import { incompleteBeta, poissonCdf } from './special.ts';

/** P(X ≤ count). */
export type CountCdf = (count: number) => number;

export interface NumberTest {
  /** P(X ≥ observed): small when the forecast was too low. */
  delta1: number;
  /** P(X ≤ observed): small when the forecast was too high. */
  delta2: number;
}

export function poissonCounts(mean: number): CountCdf {
  return (count) => poissonCdf(count, mean);
}

/** It tends to the Poisson distribution as the variance falls to the mean, and is that below it. */
export function negativeBinomialCounts(mean: number, variance: number): CountCdf {
  if (variance <= mean || mean === 0) return poissonCounts(mean);
  const successes = mean ** 2 / (variance - mean);
  return (count) => (count < 0 ? 0 : incompleteBeta(mean / variance, successes, count + 1));
}

/** Equally likely totals, of whose events each is counted with the chance `share`. */
export function sampledCounts(totals: ArrayLike<number>, share = 1): CountCdf {
  const repeats = new Map<number, number>();
  for (let i = 0; i < totals.length; i++) repeats.set(totals[i], (repeats.get(totals[i]) ?? 0) + 1);
  return (count) => {
    let atMost = 0;
    for (const [total, times] of repeats) atMost += times * binomialCdf(count, total, share);
    return atMost / totals.length;
  };
}

function binomialCdf(count: number, trials: number, chance: number): number {
  if (count >= trials) return 1;
  if (count < 0 || chance >= 1) return 0;
  // Bernstein's inequality puts less than 1e-17 beyond this.
  const [mean, reach] = [trials * chance, 9 * Math.sqrt(trials * chance * (1 - chance)) + 27];
  if (Math.abs(count - mean) > reach) return Number(count > mean);
  return incompleteBeta(1 - chance, trials - count, count + 1);
}

/** The least count whose cumulative probability reaches `probability`. O(log count) calls of `cdf`. */
export function countQuantile(cdf: CountCdf, probability: number): number {
  let [below, reached] = [-1, 0];
  while (cdf(reached) < probability) [below, reached] = [reached, 2 * reached + 1];
  while (reached - below > 1) {
    const middle = Math.floor((below + reached) / 2);
    if (cdf(middle) < probability) below = middle;
    else reached = middle;
  }
  return reached;
}

export function numberTest(cdf: CountCdf, observed: number): NumberTest {
  return { delta1: 1 - cdf(observed - 1), delta2: cdf(observed) };
}
