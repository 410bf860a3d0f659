import { createHash } from 'node:crypto';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { logGamma } from './special.ts';
import { clamp } from './statistics.ts';

/** Draws from [0, 1). */
export type Random = () => number;

/** A stream named by its labels. Labels are hashed, so neighbouring ones give unrelated streams. */
export function seededRandom(...labels: (string | number)[]): Random {
  const generator = seededGenerator(...labels);
  return () => uniformFloat64(generator);
}

/** Gives one unrelated stream after another, at far less cost than a hash for each. */
export function seededStreams(...labels: (string | number)[]): () => Random {
  const seeds = seededGenerator(...labels);
  // The multiplication keeps a stream from being a linear function of the seeds' own.
  const word = (): number => Math.imul(seeds.next(), 0x9e3779b1);
  return () => {
    const generator = xoroshiro128plusFromState([word(), word(), word(), word()]);
    return () => uniformFloat64(generator);
  };
}

export function seededGenerator(...labels: (string | number)[]): RandomGenerator {
  const digest = createHash('sha256').update(JSON.stringify(labels)).digest();
  return xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
}

export function drawUniform(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

export function drawIndex(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** An exponential variate of mean 1. */
export function drawExponential(random: Random): number {
  return -Math.log(1 - random());
}

/** A standard normal variate (Box-Muller). */
export function drawNormal(random: Random): number {
  return Math.sqrt(2 * drawExponential(random)) * Math.cos(2 * Math.PI * random());
}

export const POISSON_INVERSION_LIMIT = 10;

/** Inversion for small means, transformed rejection (Hörmann 1993) for large ones. */
export function drawPoisson(random: Random, mean: number): number {
  if (!Number.isFinite(mean) || mean < 0) throw new RangeError(`A Poisson mean cannot be ${mean}`);
  return mean < POISSON_INVERSION_LIMIT ? poissonQuantile(random(), mean) : poissonByRejection(random, mean);
}

/** For a mean below POISSON_INVERSION_LIMIT. */
export function poissonQuantile(uniform: number, mean: number): number {
  let remaining = uniform;
  // Most draws of a small mean end here, without an exponential.
  if (remaining <= 1 - mean) return 0;
  let mass = Math.exp(-mean);
  let count = 0;
  while (remaining > mass && mass > 0) {
    remaining -= mass;
    count++;
    mass *= mean / count;
  }
  return count;
}

function poissonByRejection(random: Random, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const hatScale = 1.1239 + 1.1328 / (b - 3.4);
  const squeeze = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    const u = random() - 0.5;
    const v = random();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= squeeze) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const logMass = count * Math.log(mean) - mean - logGamma(count + 1);
    if (Math.log((v * hatScale) / (a / (edge * edge) + b)) <= logMass) return count;
  }
}

const MOST_EXACT_TRIALS = 50;

/** Exact for few trials and normal for many, so that its cost is bounded. */
export function drawBinomial(random: Random, trials: number, chance: number): number {
  if (trials > MOST_EXACT_TRIALS) {
    const mean = trials * chance;
    return clamp(Math.round(mean + Math.sqrt(mean * (1 - chance)) * drawNormal(random)), 0, trials);
  }
  let successes = 0;
  for (let trial = 0; trial < trials; trial++) successes += Number(random() < chance);
  return successes;
}
