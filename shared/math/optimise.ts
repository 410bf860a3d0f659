import { diagonalMatrix, dotProduct, type Matrix, multiply, solveSymmetric, submatrix } from './matrix.ts';
import { clamp } from './statistics.ts';

export interface Evaluation {
  value: number;
  gradient: number[];
}

/** A point at which the value is not finite counts as infinitely bad. */
export type Objective = (point: number[]) => Evaluation;

interface MinimiseOptions {
  lower?: number[];
  upper?: number[];
  /** Stop when the next step promises to gain less than this. */
  tolerance?: number;
  maxIterations?: number;
  /** A first guess of the Hessian. A good one saves most of the iterations. */
  curvature?: Matrix;
}

export interface Minimum extends Evaluation {
  point: number[];
  converged: boolean;
  iterations: number;
}

type Position = Evaluation & { point: number[] };

const SUFFICIENT_DECREASE = 1e-4;
const MAX_BACKTRACKS = 30;
const NUDGE = 1e-7;
const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/**
 * Minimises a smooth function of a few variables within a box: damped BFGS on the variables that no bound
 * holds, with a projected backtracking search (Bertsekas 1982; Nocedal and Wright 2006, chapter 18).
 * Scale the variables so that a change of 1 is large, as it is for a logarithm.
 */
export function minimise(objective: Objective, start: number[], options: MinimiseOptions = {}): Minimum {
  const { tolerance = 1e-8, maxIterations = 200 } = options;
  const lower = options.lower ?? start.map(() => Number.NEGATIVE_INFINITY);
  const upper = options.upper ?? start.map(() => Number.POSITIVE_INFINITY);
  const visit = (target: number[]): Position => {
    const point = target.map((x, i) => clamp(x, lower[i], upper[i]));
    return { ...objective(point), point };
  };
  let here = visit(start);
  let curvature = options.curvature ?? cautiousCurvature(here);
  let isFresh = options.curvature === undefined;
  let iterations = 0;
  for (; iterations < maxIterations && Number.isFinite(here.value); iterations++) {
    const step = newtonStep(here, curvature, lower, upper);
    if (step && -dotProduct(step, here.gradient) <= tolerance)
      return { ...here, converged: true, iterations };
    const next = step && backtrack(visit, here, step);
    if (next === undefined && isFresh) break;
    curvature = next ? updatedCurvature(curvature, here, next) : cautiousCurvature(here);
    isFresh = next === undefined;
    here = next ?? here;
  }
  return { ...here, converged: false, iterations };
}

/** Makes the first step one of steepest descent, of length at most 1. */
function cautiousCurvature({ gradient }: Position): Matrix {
  return diagonalMatrix(gradient.map(() => Math.max(1, Math.hypot(...gradient))));
}

/** Holds each variable that the gradient, or else the step itself, would push through its bound. */
function newtonStep(
  here: Position,
  curvature: Matrix,
  lower: number[],
  upper: number[],
): number[] | undefined {
  const { point, gradient } = here;
  const isBlocked = (i: number, direction: number): boolean =>
    (point[i] <= lower[i] && direction <= 0) || (point[i] >= upper[i] && direction >= 0);
  let free = point.map((_, i) => i).filter((i) => !isBlocked(i, -gradient[i]));
  for (;;) {
    const downhill = free.map((i) => -gradient[i]);
    const solved = solveSymmetric(submatrix(curvature, free), downhill);
    if (solved === undefined) return undefined;
    const step = point.map((_, i) => (free.includes(i) ? solved[free.indexOf(i)] : 0));
    const movable = free.filter((i) => !isBlocked(i, step[i]));
    if (movable.length === free.length) return step;
    free = movable;
  }
}

function backtrack(
  visit: (target: number[]) => Position,
  here: Position,
  step: number[],
): Position | undefined {
  let length = 1;
  for (let attempt = 0; attempt < MAX_BACKTRACKS; attempt++) {
    const next = visit(here.point.map((x, i) => x + length * step[i]));
    const promised = dotProduct(here.gradient, difference(next.point, here.point));
    const gained = next.value - here.value;
    const isUsable = Number.isFinite(gained) && next.gradient.every(Number.isFinite);
    if (isUsable && promised < 0 && gained <= SUFFICIENT_DECREASE * promised) return next;
    const parabolaMinimum = promised / (2 * (promised - gained));
    length *= isUsable && promised < 0 ? clamp(parabolaMinimum, 0.1, 0.5) : 0.3;
  }
  return undefined;
}

/** Powell's damping keeps the estimate positive definite where the function is not convex. */
function updatedCurvature(curvature: Matrix, from: Position, to: Position): Matrix {
  const step = difference(to.point, from.point);
  const predicted = multiply(curvature, step);
  const seen = difference(to.gradient, from.gradient);
  const [predictedBend, seenBend] = [dotProduct(step, predicted), dotProduct(step, seen)];
  const trust = seenBend >= 0.2 * predictedBend ? 1 : (0.8 * predictedBend) / (predictedBend - seenBend);
  const change = seen.map((value, i) => trust * value + (1 - trust) * predicted[i]);
  const bend = dotProduct(step, change);
  return curvature.map((row, i) =>
    row.map(
      (value, j) => value + (change[i] * change[j]) / bend - (predicted[i] * predicted[j]) / predictedBend,
    ),
  );
}

function difference(a: number[], b: number[]): number[] {
  return a.map((value, i) => value - b[i]);
}

/** The Hessian, by forward differences of the gradient. Its inverse is the covariance of a likelihood fit. */
export function hessianAt(
  objective: Objective,
  point: number[],
  gradient = objective(point).gradient,
): Matrix {
  const rows = point.map((x, i) => difference(objective(point.with(i, x + NUDGE)).gradient, gradient));
  return rows.map((row, i) => row.map((change, j) => (change + rows[j][i]) / (2 * NUDGE)));
}

/** Golden-section search for the minimum of a function with one dip between `low` and `high`. */
export function minimiseScalar(
  valueAt: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-6,
): { point: number; value: number } {
  const visit = (point: number): { point: number; value: number } => ({ point, value: valueAt(point) });
  let [near, far] = [low, high];
  let best = visit(far + GOLDEN_SECTION * (near - far));
  for (let width = high - low; width > tolerance; width *= GOLDEN_SECTION) {
    const probe = visit(near + GOLDEN_SECTION * (far - near));
    if (probe.value < best.value) [near, best] = [best.point, probe];
    else [near, far] = [probe.point, near];
  }
  return best;
}
