/**
 * The rows whose flag is 1, counted from `first`. Flagging and then listing takes a third of the memory of a list
 * that grows, and on a long catalog it is fresh memory that costs the time.
 */
export function flaggedRows(flags: Uint8Array, first = 0): number[] {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  const rows = new Array<number>(count);
  for (let i = 0, listed = 0; listed < count; listed += flags[i++]) rows[listed] = first + i;
  return rows;
}
