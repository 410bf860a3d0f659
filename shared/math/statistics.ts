export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function runningTotals(values: ArrayLike<number>): Float64Array {
  const totals = new Float64Array(values);
  for (let i = 1; i < totals.length; i++) totals[i] += totals[i - 1];
  return totals;
}

/** Each value's share of their sum, in the same kind of array. */
export function sharesOf<Values extends number[] | Float64Array>(values: Values): Values {
  const total = sum(values);
  return values.map((value) => value / total) as Values;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The sample standard deviation, with n − 1 degrees of freedom. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

/** Interpolates linearly between the order statistics of ascending values. */
export function quantileOfSorted(values: ArrayLike<number>, probability: number): number {
  const position = probability * (values.length - 1);
  const below = Math.floor(position);
  return values[below] + (position - below) * (values[Math.ceil(position)] - values[below]);
}

export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(sorted(values), 0.5);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** How many of the ascending values are at most `limit`. O(log n). */
export function countAtMost(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** To so many decimals, for publication. Adding 0 turns −0 into 0. */
export function rounded(value: number, decimals: number): number;
export function rounded(value: number | null, decimals: number): number | null;
export function rounded(value: number | null, decimals: number): number | null {
  return value === null ? null : Number(value.toFixed(decimals)) + 0;
}

/** Rounds for publication, so that documents stay small and claim no false precision. */
export function significant(value: number, digits: number): number;
export function significant(value: number | null, digits: number): number | null;
export function significant(value: number | null, digits: number): number | null {
  return value === null ? null : Number(value.toPrecision(digits));
}
