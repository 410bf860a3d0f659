// A count that is Poisson given its mean, when the mean itself is uncertain.
import { logGamma } from '../../math/special.ts';
import { countAtMost, runningTotals, sharesOf, sum } from '../../math/statistics.ts';

/** Possible means in ascending order, with weights that sum to 1. */
export interface Mixture {
  means: Float64Array;
  weights: Float64Array;
}

const BINS_PER_DECADE = 100;
/** Above this mean, Poisson scatter is 1% and no wider than the bins. */
const LARGE_MEAN = 10_000;
const POISSON_REACH = 7;
const NORMAL_NODES = Float64Array.from({ length: 441 }, (_, node) => -5 + node / 40);
const NORMAL_DENSITY = NORMAL_NODES.map((z) => Math.exp(-(z ** 2) / 2));
/** Lighter components are dropped: they change no published digit. */
const NEGLIGIBLE_WEIGHT = 1e-12;
/** Half a bin. */
const SAME_SUM = 0.01;

export const NOTHING: Mixture = { means: Float64Array.of(0), weights: Float64Array.of(1) };

/** Bin 0 holds the means that are too small to matter, zero among them. */
const LEAST_LEVEL = -1400;
const BINS = 2700;
const levelOf = (mean: number): number => Math.max(LEAST_LEVEL, BINS_PER_DECADE * Math.log10(mean));
/** How many levels a sum lies above its larger term, by the whole levels between the two. */
const RISE_OF_SUM = Float64Array.from({ length: BINS + 1 }, (_, gap) =>
  levelOf(1 + 10 ** (-gap / BINS_PER_DECADE)),
);

/** Merges means that lie within about 2% of each other, and keeps the overall mean. */
class Binning {
  readonly #moments = new Float64Array(BINS);
  readonly #weights = new Float64Array(BINS);

  add(level: number, mean: number, weight: number): void {
    if (weight < NEGLIGIBLE_WEIGHT) return;
    const bin = Math.min(BINS - 1, Math.max(0, level - LEAST_LEVEL + 0.5) | 0);
    this.#moments[bin] += mean * weight;
    this.#weights[bin] += weight;
  }

  /** Call it once, at the end. */
  mixture(): Mixture {
    let used = 0;
    for (let bin = 0; bin < BINS; bin++) {
      if (!(this.#weights[bin] > 0)) continue;
      this.#moments[used] = this.#moments[bin] / this.#weights[bin];
      this.#weights[used++] = this.#weights[bin];
    }
    return { means: this.#moments.slice(0, used), weights: sharesOf(this.#weights.subarray(0, used)) };
  }
}

export function mixtureOf(components: Iterable<[mean: number, weight: number]>): Mixture {
  const binning = new Binning();
  for (const [mean, weight] of components) binning.add(levelOf(mean), mean, weight);
  return binning.mixture();
}

/** With relative weights, and not yet binned. `spread` is the standard deviation of the logarithm. */
export function lognormalNodes(mean: number, spread: number): Mixture {
  return {
    means: NORMAL_NODES.map((z) => mean * Math.exp(spread * z - spread ** 2 / 2)),
    weights: NORMAL_DENSITY,
  };
}

export function lognormal(mean: number, spread: number): Mixture {
  const { means, weights } = lognormalNodes(mean, spread);
  return mixtureOf(Array.from(means, (node, i) => [node, weights[i]]));
}

/** Multiplies the mean by a lognormal factor that averages 1. */
export function scattered({ means, weights }: Mixture, spread: number): Mixture {
  const factors = lognormal(1, spread);
  const levels = factors.means.map(levelOf);
  const binning = new Binning();
  for (let i = 0; i < means.length; i++) {
    const level = levelOf(means[i]);
    for (let j = 0; j < levels.length; j++)
      binning.add(level + levels[j], means[i] * factors.means[j], weights[i] * factors.weights[j]);
  }
  return binning.mixture();
}

export function scaled({ means, weights }: Mixture, factor: number): Mixture {
  return { means: means.map((mean) => mean * factor), weights };
}

/** The sum of two independent counts. */
export function added(first: Mixture, second: Mixture): Mixture {
  const [larger, { means, weights }] = meanOf(first) >= meanOf(second) ? [first, second] : [second, first];
  const levels = means.map(levelOf);
  const binning = new Binning();
  for (let i = 0; i < larger.means.length; i++) {
    const own = levelOf(larger.means[i]);
    for (let j = 0; j < means.length; ) {
      // The terms whose sums with this mean are all but equal go in as one.
      const start = j;
      const limit = means[j] + SAME_SUM * (larger.means[i] + means[j]);
      let weight = 0;
      let moment = 0;
      do {
        weight += weights[j];
        moment += weights[j] * means[j];
      } while (++j < means.length && means[j] <= limit);
      const other = levels[(start + j - 1) >> 1];
      const level = Math.max(own, other) + RISE_OF_SUM[Math.min(BINS, Math.abs(own - other) + 0.5) | 0];
      binning.add(level, larger.means[i] + moment / weight, larger.weights[i] * weight);
    }
  }
  return binning.mixture();
}

export function meanOf({ means, weights }: Mixture): number {
  return sum(means.map((mean, i) => mean * weights[i]));
}

export function chanceOfAny({ means, weights }: Mixture): number {
  return Math.min(1, sum(means.map((mean, i) => -Math.expm1(-mean) * weights[i])));
}

export interface CountTable {
  /** The least count whose cumulative probability is above `probability`. */
  quantile(probability: number): number;
  cdf(count: number): number;
}

export function countTable({ means, weights }: Mixture): CountTable {
  const small = new Float64Array(Math.ceil(reachOf(Math.min(LARGE_MEAN, Math.max(...means))).last) + 1);
  const large: [count: number, mass: number][] = [];
  means.forEach((mean, i) => {
    const count = Math.round(mean);
    if (mean > 0 && mean <= LARGE_MEAN) addPoisson(small, mean, weights[i]);
    else if (count < small.length) small[count] += weights[i];
    else large.push([count, weights[i]]);
  });
  large.sort(([a], [b]) => a - b);
  const masses = new Float64Array(small.length + large.length);
  masses.set(small);
  masses.set(
    large.map(([, mass]) => mass),
    small.length,
  );
  const counts = masses.map((_, i) => (i < small.length ? i : large[i - small.length][0]));
  const cumulative = runningTotals(masses);
  return {
    quantile: (probability) => counts[Math.min(counts.length - 1, countAtMost(cumulative, probability))],
    cdf: (count) => cumulative[countAtMost(counts, count) - 1] ?? 0,
  };
}

function reachOf(mean: number): { first: number; last: number } {
  const reach = POISSON_REACH * Math.sqrt(mean + 1);
  return { first: Math.max(0, Math.floor(mean - reach)), last: mean + reach };
}

function addPoisson(masses: Float64Array, mean: number, weight: number): void {
  const { first, last } = reachOf(mean);
  let mass = weight * Math.exp(first * Math.log(mean) - mean - logGamma(first + 1));
  for (let count = first; count <= last; count++) {
    masses[count] += mass;
    mass *= mean / (count + 1);
  }
}
