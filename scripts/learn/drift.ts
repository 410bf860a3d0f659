// Learns how the days ahead depart from what the posterior expects, by the log scores of counts and chances.
import { dotProduct } from '../../shared/math/matrix.ts';
import { minimise } from '../../shared/math/optimise.ts';
import { logGamma } from '../../shared/math/special.ts';
import { clamp, sharesOf, sum } from '../../shared/math/statistics.ts';
import { HINGE } from '../../shared/models/etas-fault/parameters.ts';
import { type Drift, driftSpread } from '../../shared/models/etas-fault/priors.ts';

/** A forecast without drift, and what came of it. */
export interface Outcome {
  teleseismic: number;
  sourceDecades: number;
  /** The share of the expected events that is triggered. */
  triggeredShare: number;
  /** The expected count of recorded events from the cut up, at each of NORMAL_SCORES, and the count itself. */
  expected: number[];
  observed: number;
  chances: { decades: number; probability: number; happened: boolean }[];
}

export const NORMAL_SCORES = Array.from({ length: 12 }, (_, i) => (i - 5.5) / 2);
const NORMAL_WEIGHTS = sharesOf(NORMAL_SCORES.map((z) => Math.exp((-z * z) / 2)));
const NAMES = ['mean', 'byTeleseismic', 'spread', 'spreadBySize', 'b', 'largeB'] as const;
const FIRST_GUESS: Drift = { mean: 0, byTeleseismic: 0, spread: 0.3, spreadBySize: 0, b: 0, largeB: 0 };
const NUDGE = 1e-5;

export function learnDrift(outcomes: Outcome[], from: Drift = FIRST_GUESS): Drift {
  const driftAt = (point: number[]): Drift => ({
    ...from,
    ...Object.fromEntries(NAMES.map((name, i) => [name, point[i]])),
  });
  const cost = (point: number[]): number => {
    const drift = driftAt(point);
    return -sum(outcomes.map((outcome) => logScore(outcome, drift)));
  };
  const { point } = minimise(
    (at) => {
      const value = cost(at);
      return { value, gradient: at.map((x, i) => (cost(at.with(i, x + NUDGE)) - value) / NUDGE) };
    },
    NAMES.map((name) => from[name]),
    { lower: [-1, -1, 0.05, -1, -0.5, -0.5], upper: [1, 1, 1, 1, 0.5, 0.5], tolerance: 0.01 },
  );
  return driftAt(point);
}

function logScore(outcome: Outcome, drift: Drift): number {
  const { teleseismic, triggeredShare, expected, observed, chances } = outcome;
  const level = Math.exp(drift.mean + drift.byTeleseismic * teleseismic);
  const scaled = (factor: number): number => 1 + triggeredShare * (factor - 1);
  // A gamma factor on a Poisson mean gives a negative binomial count.
  const shape =
    (scaled(level) / (triggeredShare * level * driftSpread(drift, outcome.sourceDecades) + 1e-3)) ** 2;
  const ways = logGamma(observed + shape) - logGamma(shape) - logGamma(observed + 1);
  const masses = expected.map((count) => {
    const odds = (count * scaled(level)) / shape;
    return Math.exp(ways + observed * Math.log(odds) - (observed + shape) * Math.log1p(odds));
  });
  const ofChances = chances.map(({ decades, probability, happened }) => {
    const drop = drift.b * Math.min(decades, HINGE) + drift.largeB * Math.max(0, decades - HINGE);
    const none = clamp((1 - probability) ** scaled(level * 10 ** -drop), 1e-4, 1 - 1e-6);
    return Math.log(happened ? 1 - none : none);
  });
  return Math.log(dotProduct(masses, NORMAL_WEIGHTS) + 1e-6) + sum(ofChances);
}
