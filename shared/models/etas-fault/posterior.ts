// Bayesian ETAS (Omi et al. 2015): posterior ∝ likelihood × prior, for the region's past and then for its present.
import {
  cholesky,
  diagonalMatrix,
  dotProduct,
  invertSymmetric,
  type Matrix,
  multiply,
} from '../../math/matrix.ts';
import { hessianAt, minimise, type Objective } from '../../math/optimise.ts';
import { drawNormal, seededRandom } from '../../math/random.ts';
import { clamp, sum } from '../../math/statistics.ts';
import { type OmoriLaw, omoriCount } from '../../seismology/omori.ts';
import type { History } from './history.ts';
import { conditionalIntensity, emptyIntensity, logLikelihoodOf, partOf } from './likelihood.ts';
import type { MagnitudeLaw } from './magnitude-law.ts';
import {
  FIRST_SHOCK,
  type Parameters,
  parametersAt,
  VARIABLE,
  VARIABLE_NAMES,
  variablesOf,
} from './parameters.ts';
import { type Circumstances, type Marginals, type Priors, priorOf } from './priors.ts';
import { pastStage, presentStage, type Stage, timelineOf } from './timeline.ts';

/** A normal distribution over the optimiser's variables. */
export interface Normal {
  mean: number[];
  covariance: Matrix;
}

export interface StageFit extends Normal {
  stage: Stage;
  circumstances: Circumstances;
  converged: boolean;
}

/** One plausible set of parameters, and the triggering that it leaves. */
export interface PosteriorDraw {
  parameters: Parameters;
  terms: Float64Array;
}

/** All that a forecast starts from. */
export interface Posterior extends Normal {
  converged: boolean;
  draws: PosteriorDraw[];
  /** The day that the draws describe. What follows it is simulated, even if it is past. */
  day: number;
  law: MagnitudeLaw;
  cut: number;
  largestMagnitude: number;
  /** The background of the region's past, to which the present one returns. */
  usualBackground: number;
  /** That of the events to come. */
  deepness: number;
  /** The share of their aftershocks that falls in the region. */
  retained: number;
  /** The weighted number of the present's events. */
  events: number;
  /** The events that trigger, and the direct aftershocks of each. */
  sources: { time: Float64Array; strength: Float64Array };
  /** Their mean size, weighted by what they trigger in the next day. */
  sourceDecades: number;
}

const LOWEST = {
  background: 1e-8,
  productivity: 1e-5,
  shockProductivity: 1e-5,
  deepFactor: 1e-3,
  c: 1e-4,
  p: 0.5,
  b: 0.2,
  largeB: 0.5,
  backgroundB: 0.5,
  blindDays: 1e-6,
};
const HIGHEST = {
  background: 1e5,
  productivity: 2,
  shockProductivity: 2,
  deepFactor: 3,
  c: 1,
  p: 1.8,
  b: 3,
  largeB: 2,
  backgroundB: 2,
  blindDays: 0.5,
};
const MOST_OWN_FACTOR = 1000;
/** Roughly what one event tells of each variable. It only speeds up the search. */
const INFORMATION = {
  background: 0.2,
  productivity: 0.1,
  shockProductivity: 0.1,
  deepFactor: 0.01,
  c: 0.01,
  p: 1,
  b: 0.7,
  largeB: 0.05,
  backgroundB: 0.03,
  blindDays: 0.01,
};
/** The step that measures the posterior's skew, in standard deviations. */
const PROBE = 0.1;
/** A record that is too short to show a rate is taken to be this much longer, with this many events more. */
const UNSEEN = { days: 100, events: 0.3 };
const DRAWN_PAIRS = 50;

export function fitStages(history: History, priors: Priors): Record<'past' | 'present', StageFit> {
  const timeline = timelineOf(history);
  const earlier = pastStage(timeline);
  const exposure = sum(earlier.weights.map((weight, step) => weight * timeline.stepDays[step]));
  const network = {
    cut: history.cut,
    teleseismic: history.law.teleseismic,
    slab: history.slab,
    meanRate: (eventsIn(earlier) + UNSEEN.events) / (exposure + UNSEEN.days),
  };
  const past = fitStage(earlier, priors, { ...network, shocks: earlier.shocks });
  const later = presentStage(timeline, (shares) => partOf(earlier, parametersAt(past.mean), shares));
  const marginals = { mean: past.mean, variance: past.covariance.map((row, i) => row[i]) };
  return { past, present: fitStage(later, priors, { ...network, shocks: later.shocks, past: marginals }) };
}

function eventsIn({ weights, rows, history }: Stage): number {
  return sum(weights.map((weight, step) => weight * (history.inside[rows[step]] ?? 0)));
}

function fitStage(stage: Stage, priors: Priors, circumstances: Circumstances): StageFit {
  const events = eventsIn(stage);
  const information = [
    ...VARIABLE_NAMES.map((name) => events * INFORMATION[name]),
    ...stage.shocks.map(() => Math.sqrt(events) / 2),
  ];
  return {
    stage,
    circumstances,
    ...normalPosterior(priorOf(priors, circumstances), logLikelihoodOf(stage), information),
  };
}

function limitsFor(variables: number[]): { lower: number[]; upper: number[] } {
  const shocks = variables.slice(FIRST_SHOCK);
  return {
    lower: variablesOf({ ...LOWEST, shocks: shocks.map(() => 1 / MOST_OWN_FACTOR) }),
    upper: variablesOf({ ...HIGHEST, shocks: shocks.map(() => MOST_OWN_FACTOR) }),
  };
}

/**
 * Laplace's approximation, moved from the mode to the mean (Tierney and Kadane 1986). The posterior of a rate's
 * logarithm is skewed, and a normal distribution about its mode would overstate the rate.
 */
export function normalPosterior(
  prior: Marginals,
  logLikelihood: Objective,
  information: number[],
): Normal & { converged: boolean } {
  const objective: Objective = (variables) => {
    const { value, gradient } = logLikelihood(variables);
    const pull = variables.map((x, i) => (x - prior.mean[i]) / prior.variance[i]);
    return {
      value: sum(pull.map((slope, i) => slope * slope * prior.variance[i])) / 2 - value,
      gradient: pull.map((slope, i) => slope - gradient[i]),
    };
  };
  const curvature = diagonalMatrix(prior.variance.map((variance, i) => 1 / variance + (information[i] ?? 0)));
  const best = minimise(objective, prior.mean, { ...limitsFor(prior.mean), curvature, tolerance: 3e-3 });
  const { point, converged } = best;
  const changeOver = (step: number[]): number[] =>
    objective(point.map((x, i) => x + step[i])).gradient.map((slope, i) => slope - best.gradient[i]);
  const hessian = hessianAt(objective, point, best.gradient);
  const covariance = invertSymmetric(hessian);
  const factor = covariance && cholesky(covariance);
  if (covariance === undefined || factor === undefined) {
    const variances = prior.variance.map((variance, i) => 1 / Math.max(1 / variance, hessian[i][i]));
    return { mean: point, covariance: diagonalMatrix(variances), converged: false };
  }
  // The mean slope over the distribution is zero at the true mean. One Newton step takes it there.
  const bends = point.map((_, axis) => {
    const step = factor.map((row) => PROBE * row[axis]);
    const straight = multiply(hessian, step);
    return changeOver(step).map((change, i) => (change - straight[i]) / PROBE ** 2);
  });
  const shift = multiply(
    covariance,
    point.map((_, i) => sum(bends.map((bend) => bend[i]))),
  );
  const mean = point.map(
    (x, i) => x - clamp(shift[i], -Math.sqrt(covariance[i][i]), Math.sqrt(covariance[i][i])),
  );
  return { mean, covariance, converged };
}

export function posteriorOf(history: History, priors: Priors): Posterior {
  const { past, present } = fitStages(history, priors);
  const { stage, mean, covariance } = present;
  const scratch = emptyIntensity(stage);
  const draws = drawVariables(present).map((variables) => {
    const parameters = parametersAt(variables);
    return { parameters, terms: conditionalIntensity(stage, parameters, scratch).terms };
  });
  const sources = sourcesOf(past, present);
  return {
    mean,
    covariance,
    converged: present.converged,
    draws,
    day: history.to,
    law: history.law,
    cut: history.cut,
    largestMagnitude: history.magnitude.reduce((a, b) => Math.max(a, b), history.cut),
    usualBackground: Math.exp(past.mean[VARIABLE.background]),
    deepness: deepnessOf(history, mean[VARIABLE.deepFactor]),
    retained: meanOfLatest(history, history.share) || 1,
    events: eventsIn(stage),
    sources,
    sourceDecades: meanSourceSize(history, sources.strength, parametersAt(mean)),
  };
}

function meanSourceSize({ day, decades, to }: History, strengths: Float64Array, law: OmoriLaw): number {
  const counts = strengths.map(
    (strength, row) => strength * omoriCount(law, to - day[row], to - day[row] + 1),
  );
  return dotProduct(counts, decades) / sum(counts) || 0;
}

/** Mirrored pairs, scaled to have exactly the posterior's covariance, so that few draws add little noise. */
function drawVariables({ mean, covariance }: Normal): number[][] {
  const columns: number[][] = [];
  for (let axis = 0; axis < mean.length; axis++) {
    const random = seededRandom('etas-fault', 'draws', axis);
    let column = Array.from({ length: DRAWN_PAIRS }, () => drawNormal(random));
    for (const [i, overlap] of multiply(columns, column).entries())
      column = column.map((z, pair) => z - (overlap * columns[i][pair]) / DRAWN_PAIRS);
    const scale = Math.sqrt(DRAWN_PAIRS) / Math.hypot(...column);
    columns.push(column.map((z) => z * scale));
  }
  const factor = cholesky(covariance) ?? diagonalMatrix(covariance.map((row, i) => Math.sqrt(row[i])));
  const { lower, upper } = limitsFor(mean);
  return columns[0].flatMap((_, pair) => {
    const offset = multiply(
      factor,
      columns.map((column) => column[pair]),
    );
    return [1, -1].map((sign) => mean.map((x, i) => clamp(x + sign * offset[i], lower[i], upper[i])));
  });
}

/** The coming events are taken to be like the latest. NaN without any. */
function meanOfLatest({ day, inside, to }: History, values: Float64Array): number {
  const weights = day.map((at, row) => inside[row] / (1 + to - at));
  return dotProduct(weights, values) / sum(weights);
}

/** The one deepness with their mean productivity: at their mean deepness, a few deep events would silence the rest. */
function deepnessOf(history: History, logDeepFactor: number): number {
  const losses = history.deepness.map((deepness) => Math.expm1(logDeepFactor * deepness));
  return Math.log1p(meanOfLatest(history, losses)) / logDeepFactor || 0;
}

function sourcesOf(past: StageFit, present: StageFit): Posterior['sources'] {
  const [before, now] = [past, present].map(({ stage, mean }) =>
    conditionalIntensity(stage, parametersAt(mean)),
  );
  const { rows, owned, history } = present.stage;
  const strength = new Float64Array(history.time.length);
  for (const [step, row] of rows.entries()) {
    if (row < 0) continue;
    const inherited = (1 - owned[row]) * (before.strengths[step] + before.hidden[step]);
    strength[row] = inherited + now.strengths[step] + now.hidden[step];
  }
  return { time: history.time, strength };
}
