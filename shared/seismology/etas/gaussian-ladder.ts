// The power-law kernel (1 + r²/D)^−q is a gamma mixture of Gaussians. On a fixed ladder of widths the mixture
// is good to about 0.1%, and a Gaussian's share of any rectangle is a product of two normal integrals.
import { normalCdf } from '../../math/special.ts';

const RATIO = 1.6;
const NARROWEST_KM = 0.001;
export const RUNGS = 36;
export const RUNG_WIDTHS_KM = Float64Array.from({ length: RUNGS }, (_, rung) => NARROWEST_KM * RATIO ** rung);

const PRECISIONS = RUNG_WIDTHS_KM.map((width) => 1 / (2 * width * width));
const LOG_STEP = 2 * Math.log(RATIO);
/** exp(−x) is negligible beyond this. */
const EXPONENT_LIMIT = 40;
/** Nothing lies beyond this many widths. */
const REACH_IN_WIDTHS = 6;
const TABLE_STEPS_A_WIDTH = 256;
const NORMAL_TABLE = Float64Array.from({ length: 2 * REACH_IN_WIDTHS * TABLE_STEPS_A_WIDTH + 2 }, (_, step) =>
  normalCdf(step / TABLE_STEPS_A_WIDTH - REACH_IN_WIDTHS),
);

/** Fills `weights` with each rung's share of the kernel, and returns the share that is wider than them all. */
export function rungWeights(area: number, q: number, weights: Float64Array): number {
  const growth = Math.exp((q - 1) * LOG_STEP);
  const beyond = 1 / (growth - 1);
  let total = beyond;
  let power = 1;
  weights.fill(0);
  for (let rung = RUNGS - 1; rung >= 0 && area * PRECISIONS[rung] < EXPONENT_LIMIT; rung--) {
    weights[rung] = power * Math.exp(-area * PRECISIONS[rung]);
    total += weights[rung];
    power *= growth;
  }
  for (let rung = 0; rung < RUNGS; rung++) weights[rung] /= total;
  return beyond / total;
}

/** The normal distribution function from a table, good to 1e-6 and many times faster. */
export function shareBelow(widths: number): number {
  if (Math.abs(widths) >= REACH_IN_WIDTHS) return widths > 0 ? 1 : 0;
  const position = (widths + REACH_IN_WIDTHS) * TABLE_STEPS_A_WIDTH;
  const step = Math.floor(position);
  return NORMAL_TABLE[step] + (position - step) * (NORMAL_TABLE[step + 1] - NORMAL_TABLE[step]);
}

/** The share of a Gaussian about 0 that lies between `low` and `high`. */
export function shareBetween(low: number, high: number, width: number): number {
  return shareBelow(high / width) - shareBelow(low / width);
}

interface KernelShare {
  share: number;
  /** Its derivatives by ln D and by ln(q − 1). */
  byArea: number;
  byDecay: number;
}

/** The share of a kernel that lies in a shape, as a function of the share of each rung that does. */
export function kernelShare(area: number, q: number): (rungShares: Float64Array) => KernelShare {
  const weights = new Float64Array(RUNGS);
  const beyond = rungWeights(area, q, weights) / -Math.expm1((1 - q) * LOG_STEP);
  return (rungShares) => {
    let share = 0;
    for (let rung = 0; rung < RUNGS; rung++) share += weights[rung] * rungShares[rung];
    // The weights are normalised, so each derivative is a covariance with the derivative of ln(weight).
    let byArea = 0;
    let byDecay = share * beyond;
    for (let rung = 0; rung < RUNGS; rung++) {
      const deviation = weights[rung] * (rungShares[rung] - share);
      byArea -= deviation * area * PRECISIONS[rung];
      byDecay += deviation * (RUNGS - 1 - rung);
    }
    return { share, byArea, byDecay: byDecay * (q - 1) * LOG_STEP };
  };
}
