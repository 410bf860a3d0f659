import { type BValue, type BValueOptions, fitExcesses } from './b-value.ts';
import { DEFAULT_BIN_WIDTH, excessesOver } from './binning.ts';

export interface PositiveOptions extends BValueOptions {
  /** The least magnitude difference that counts; one bin by default. */
  leastDifference?: number;
}

/**
 * b-positive (van der Elst 2021): b from the rises between successive magnitudes, given in time order.
 * A shock hides smaller events for a while but not larger ones, so early incompleteness hardly biases it.
 */
export function positiveB(
  magnitudes: ArrayLike<number>,
  mc: number,
  { binWidth = DEFAULT_BIN_WIDTH, leastDifference = binWidth }: PositiveOptions = {},
): BValue | undefined {
  const sizes = excessesOver(magnitudes, mc, binWidth);
  const steps = sizes.slice(1).map((size, i) => size - sizes[i]);
  return fitExcesses(excessesOver(steps, leastDifference, binWidth), binWidth);
}
