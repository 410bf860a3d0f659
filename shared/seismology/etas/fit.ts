// Maximum-likelihood ETAS, alternated with stochastic declustering (Zhuang et al. 2002).

import { cellOfEvent, eventsAt } from '../../catalog/local-events.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { invertSymmetric, type Matrix, submatrix } from '../../math/matrix.ts';
import { hessianAt, type Minimum, minimise } from '../../math/optimise.ts';
import { countAtMost, sum } from '../../math/statistics.ts';
import type { Recovery } from '../completeness/after-shock.ts';
import type { MagnitudeLaw } from '../magnitudes/gutenberg-richter.ts';
import { expectedCount } from './expected-count.ts';
import { type Gaps, gapsIn, NO_GAPS } from './gaps.ts';
import { type History, periodDays, targetRows } from './history.ts';
import { backgroundChances, etasObjective, type LikelihoodTerms } from './likelihood.ts';
import { selectPairs } from './pairs.ts';
import {
  branchingRatio,
  type EtasParameters,
  fromVariables,
  genericParameters,
  PARAMETER_NAMES,
  toVariables,
  variableScales,
} from './parameters.ts';
import { backgroundKernels, backgroundMap } from './smoothing.ts';
import { triggeredRates } from './triggered-rates.ts';

export interface FitInput {
  history: History;
  grid: Grid;
  minMagnitude: number;
  /** Holds α at this value; without it, α is fitted. */
  alpha?: number;
  /** With this, events that come before the network has recovered from a shock only trigger. */
  recovery?: Recovery;
  /** With this, the branching ratio under that law stays below 1. */
  subcriticalUnder?: Required<MagnitudeLaw>;
  /** See `PairSampling`. */
  resolution?: number;
}

export interface EtasFit {
  parameters: EtasParameters;
  /** Missing for a parameter that was held, or that ended on a bound. */
  standardErrors: Partial<EtasParameters>;
  /** There were too few events for a fit: only the background comes from the data. */
  generic: boolean;
  converged: boolean;
  events: number;
  logLikelihood: number;
  /** Each cell's share of the background. */
  backgroundShares: Float64Array;
}

export const LEAST_EVENTS_TO_FIT = 100;

export const PAIR_RESOLUTION = 256;
const MOST_BRANCHING = 0.99;
const MAX_ROUNDS = 20;
/** Declustering has settled when a round moves the targets' background chances by less than this on average. */
const SETTLED_CHANCE = 5e-4;
const TOLERANCE = 1e-5;
const LOWER = toVariables({ mu: 1e-8, k: 1e-5, alpha: 0, c: 1e-6, p: 1.005, d: 1e-4, gamma: 0, q: 1.05 });
const UPPER = toVariables({ mu: 1e5, k: 20, alpha: 4, c: 5, p: 3, d: 1e5, gamma: 3, q: 4 });

interface Declustered {
  terms: LikelihoodTerms;
  chances: Float64Array;
  backgroundShares: Float64Array;
}

/** Redraws the background from the targets' chances, and then their chances from it. */
type Decluster = (chances: Float64Array, parameters: EtasParameters) => Declustered;

export function fitEtas(input: FitInput): EtasFit {
  const fit = fitOnce(input);
  // The limit is on k for a given α, so a fitted α that breaks it is held and the rest fitted again.
  const { k, alpha } = fit.parameters;
  return input.alpha === undefined && k > largestK(input, alpha) ? fitOnce({ ...input, alpha }) : fit;
}

function largestK({ subcriticalUnder: law }: FitInput, alpha: number | undefined): number {
  return law && alpha !== undefined ? MOST_BRANCHING / branchingRatio({ k: 1, alpha }, law) : Infinity;
}

function fitOnce(input: FitInput): EtasFit {
  const { history, grid, minMagnitude, recovery } = input;
  const gaps = recovery ? gapsIn(history, recovery, minMagnitude) : NO_GAPS;
  const isInGap = (day: number): boolean => gaps.starts[countAtMost(gaps.ends, day)] < day;
  const targets = targetRows(history, grid).filter((row) => !isInGap(history.day[row]));
  const mostK = largestK(input, input.alpha);
  const rateOf = (chances: Float64Array): number => (sum(chances) + 0.5) / periodDays(history);
  const even = new Float64Array(targets.length).fill(0.5);
  const generic = genericParameters(rateOf(even), minMagnitude);
  const start = { ...generic, k: Math.min(generic.k, mostK), alpha: input.alpha ?? generic.alpha };
  const decluster = declusterer(input, targets, gaps, start);
  const { chances } = decluster(even, start);
  const parameters = { ...start, mu: rateOf(chances) };
  const first = decluster(chances, parameters);
  if (targets.length >= LEAST_EVENTS_TO_FIT)
    return maximise(decluster, first, parameters, input.alpha, mostK);
  return {
    parameters: { ...parameters, mu: rateOf(first.chances) },
    standardErrors: {},
    generic: true,
    converged: false,
    events: targets.length,
    logLikelihood: -etasObjective(first.terms)(toVariables(parameters)).value,
    backgroundShares: first.backgroundShares,
  };
}

function declusterer(input: FitInput, targets: number[], gaps: Gaps, guess: EtasParameters): Decluster {
  const { history, grid, minMagnitude, resolution = PAIR_RESOLUTION } = input;
  const pairs = selectPairs(history, targets, { guess, minMagnitude, resolution });
  const triggered = triggeredRates(history, targets, pairs, minMagnitude);
  const expected = expectedCount(history, grid, minMagnitude, gaps);
  const kernels = backgroundKernels(grid, eventsAt(history, targets));
  const cells = targets.map((row) => cellOfEvent(grid, history, row) ?? 0);
  return (count, parameters) => {
    const map = backgroundMap(grid, { ...kernels, count });
    // An event's own kernel is left out, or every event would vouch for itself as background.
    const backgroundDensity = count.map((_, target) => map.densityWithout(target, cells[target]));
    const terms = { triggered, expected, backgroundDensity };
    return { terms, chances: backgroundChances(terms, parameters), backgroundShares: map.shares };
  };
}

function maximise(
  decluster: Decluster,
  first: Declustered,
  start: EtasParameters,
  alpha: number | undefined,
  mostK: number,
): EtasFit {
  const held = (bounds: number[]): number[] => bounds.with(2, alpha ?? bounds[2]);
  const limited = (bounds: number[]): number[] => held(bounds).with(1, Math.min(bounds[1], Math.log(mostK)));
  const options = { lower: limited(LOWER), upper: limited(UPPER), tolerance: TOLERANCE };
  let state = first;
  let best = minimise(etasObjective(state.terms), toVariables(start), options);
  const curvature = hessianAt(etasObjective(state.terms), best.point, best.gradient);
  let isSettled = false;
  for (let round = 0; round < MAX_ROUNDS && !isSettled; round++) {
    const parameters = fromVariables(best.point);
    const chances = backgroundChances(state.terms, parameters);
    state = decluster(chances, parameters);
    best = minimise(etasObjective(state.terms), best.point, { ...options, curvature });
    isSettled =
      sum(state.chances.map((chance, i) => Math.abs(chance - chances[i]))) < SETTLED_CHANCE * chances.length;
  }
  const free = [...best.point.keys()].filter(
    (i) => options.lower[i] < best.point[i] && best.point[i] < options.upper[i],
  );
  return {
    parameters: fromVariables(best.point),
    standardErrors: standardErrors(
      best,
      hessianAt(etasObjective(state.terms), best.point, best.gradient),
      free,
    ),
    generic: false,
    converged: best.converged && isSettled,
    events: state.chances.length,
    logLikelihood: -best.value,
    backgroundShares: state.backgroundShares,
  };
}

/** From the observed information, with the background map taken as known. */
function standardErrors(best: Minimum, hessian: Matrix, free: number[]): Partial<EtasParameters> {
  const covariance = invertSymmetric(submatrix(hessian, free)) ?? [];
  const scales = variableScales(fromVariables(best.point));
  return Object.fromEntries(
    covariance.map((row, i) => [PARAMETER_NAMES[free[i]], scales[free[i]] * Math.sqrt(row[i])]),
  );
}
