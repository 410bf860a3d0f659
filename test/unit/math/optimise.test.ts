import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { invertSymmetric, multiply } from '../../../shared/math/matrix.ts';
import { hessianAt, minimise, minimiseScalar } from '../../../shared/math/optimise.ts';
import { withNumericGradient } from '../../support/numeric-gradient.ts';

const rosenbrock = ([x, y]) => ({
  value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
  gradient: [-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)],
});
const coordinate = fc.double({ min: -3, max: 3, noNaN: true });

describe('minimise', () => {
  it("finds the bottom of Rosenbrock's valley from anywhere", () => {
    const property = fc.property(coordinate, coordinate, (x, y) => {
      const { point, converged } = minimise(rosenbrock, [x, y], { tolerance: 1e-14 });
      expect(converged).toBe(true);
      expect(point).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
    });
    fc.assert(property, { seed: 1 });
  });

  it('stops on a bound that cuts the valley', () => {
    const property = fc.property(coordinate, coordinate, (x, y) => {
      const box = { lower: [-2, -2], upper: [0.5, 2], tolerance: 1e-14 };
      const { point, converged } = minimise(rosenbrock, [x, y], box);
      expect(converged).toBe(true);
      expect(point).toEqual([0.5, expect.closeTo(0.25, 5)]);
    });
    fc.assert(property, { seed: 1 });
  });

  it('steps back from where the function is undefined', () => {
    const objective = withNumericGradient(([x]) => 50 * x - Math.log(x), 1e-7);
    expect(minimise(objective, [0.5]).point[0]).toBeCloseTo(0.02, 4);
  });

  it('says when it has not converged', () => {
    expect(minimise(rosenbrock, [-1.2, 1], { maxIterations: 3 }).converged).toBe(false);
    expect(minimise(() => ({ value: Number.NaN, gradient: [0] }), [0]).converged).toBe(false);
  });
});

it('minimiseScalar finds a dip, or the end nearest to it', () => {
  const property = fc.property(coordinate, (dip) => {
    const { point } = minimiseScalar((x) => (x - dip) ** 2, -1, 2);
    expect(point).toBeCloseTo(Math.min(2, Math.max(-1, dip)), 5);
  });
  fc.assert(property, { seed: 1 });
});

it('the Hessian matches its closed form, and only a positive definite one is inverted', () => {
  const hessian = hessianAt(rosenbrock, [1, 1]);
  expect(hessian.flat()).toEqual([802, -400, -400, 200].map((value) => expect.closeTo(value, 3)));
  expect(multiply(invertSymmetric(hessian), hessian[0])).toEqual([expect.closeTo(1), expect.closeTo(0)]);
  expect(invertSymmetric(hessianAt(rosenbrock, [0, 1]))).toBeUndefined();
});
