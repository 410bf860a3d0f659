import { idKey, sameEarthquake } from '../../catalog/ids.ts';
import { hashOf, TextChains } from '../../catalog/text-chains.ts';
import { remembering } from '../../math/remembering.ts';

/** More uses of one id than this are no id at all, and are not searched. */
const MOST_USES = 64;

/** For `add`. A warm planner merges the same files again at every drop. */
export const keyHashesOf = remembering((ids: string[], _: null) => {
  const hashes = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) hashes[row] = hashOf(idKey(ids[row]));
  return hashes;
});

/** Finds rows by any of their ids. */
export class IdIndex {
  /** Some key was added twice. */
  hasSharedKeys = false;
  private readonly time: Float64Array;
  private readonly keys: TextChains;
  private entries = 0;
  private readonly rows: Int32Array;

  /** `time` is that of each row, and `capacity` the most ids that will be added. */
  constructor(time: Float64Array, capacity = time.length) {
    this.time = time;
    this.keys = new TextChains(capacity, (a, b) => a === b || idKey(a) === idKey(b));
    this.rows = new Int32Array(capacity);
  }

  /** Gives what `find` would have given just before, passing over the rows from `firstOwnRow` on. */
  add(id: string, row: number, firstOwnRow = row, hash = hashOf(idKey(id))): number {
    this.rows[this.entries++] = row;
    const previous = this.keys.add(id, hash);
    this.hasSharedKeys ||= previous >= 0;
    return this.search(previous, id, this.time[row], firstOwnRow);
  }

  /** The row last added that the id names, for an earthquake at about this time (NaN if unknown), or −1. */
  find(id: string, time: number): number {
    return this.search(this.keys.last(id, hashOf(idKey(id))), id, time, this.time.length);
  }

  private search(lastEntry: number, id: string, time: number, endRow: number): number {
    for (
      let entry = lastEntry, uses = 0;
      entry >= 0 && uses < MOST_USES;
      entry = this.keys.before(entry), uses++
    ) {
      const row = this.rows[entry];
      if (row < endRow && sameEarthquake(id, this.keys.texts[entry], time - this.time[row])) return row;
    }
    return -1;
  }
}
