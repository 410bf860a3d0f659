import { expect, it } from 'vitest';
import { fitLine } from '../../../shared/math/regression.ts';

it('fits a line worked by hand', () => {
  const { slope, intercept, squares, slopeError } = fitLine([0, 1, 2, 3], [1, 3, 2, 6]);
  expect(slope).toBeCloseTo(1.4);
  expect(intercept).toBeCloseTo(0.9);
  expect(squares).toBeCloseTo(4.2);
  expect(slopeError).toBeCloseTo(Math.sqrt(4.2 / 2 / 5));
});
