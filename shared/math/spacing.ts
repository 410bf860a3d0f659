/** Up to `most` evenly spread indices of a list of `count` items, with its first and last among them. */
export function evenIndices(count: number, most: number): number[] {
  const length = Math.max(0, Math.min(count, most));
  return Array.from({ length }, (_, i) =>
    length === 1 ? count - 1 : Math.round((i * (count - 1)) / (length - 1)),
  );
}
