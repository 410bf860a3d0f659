import betainc from '@stdlib/math-base-special-betainc';
import erfc from '@stdlib/math-base-special-erfc';
import erfinv from '@stdlib/math-base-special-erfinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';

export const logGamma: (x: number) => number = gammaln;

/** The regularised incomplete beta function I_x(a, b). */
export function incompleteBeta(x: number, a: number, b: number): number {
  return betainc(x, a, b);
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z / Math.SQRT2);
}

export function normalQuantile(probability: number): number {
  return Math.SQRT2 * erfinv(2 * probability - 1);
}

/** P(X ≤ count) for a Poisson variable. */
export function poissonCdf(count: number, mean: number): number {
  if (count < 0) return 0;
  return mean === 0 ? 1 : gammainc(mean, Math.floor(count) + 1, true, true);
}

/** The value that Student's t stays below with a `probability` of 0.5 or more. Bisection on its tail. */
export function studentQuantile(probability: number, degrees: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (betainc(middle, 0.5, degrees / 2) < 2 * probability - 1) low = middle;
    else high = middle;
  }
  return Math.sqrt((degrees * low) / (1 - low));
}
