import type { Objective } from '../../shared/math/optimise.ts';

/** Gives a function without an analytic gradient one by central differences. */
export function withNumericGradient(valueAt: (point: number[]) => number, step = 1e-5): Objective {
  return (point) => {
    const shifted = (moved: number, by: number): number =>
      valueAt(point.map((x, i) => (i === moved ? x + by : x)));
    return {
      value: valueAt(point),
      gradient: point.map((_, i) => (shifted(i, step) - shifted(i, -step)) / (2 * step)),
    };
  };
}
