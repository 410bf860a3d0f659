import { idKey, sameEarthquake } from '../ids.ts';

/** More uses of one id than this are no id at all, and are not searched. */
const MOST_USES = 64;

/** Finds rows by any of their ids. */
export class IdIndex {
  private readonly time: Float64Array;
  private readonly lastEntry = new Map<string, number>();
  private readonly ids: string[] = [];
  private readonly rows: number[] = [];
  private readonly previous: number[] = [];

  constructor(time: Float64Array) {
    this.time = time;
  }

  add(id: string, row: number): void {
    const key = idKey(id);
    this.previous.push(this.lastEntry.get(key) ?? -1);
    this.lastEntry.set(key, this.ids.length);
    this.ids.push(id);
    this.rows.push(row);
  }

  /** The row last added that the id names, for an earthquake at about this time (NaN if unknown), or −1. */
  find(id: string, time: number): number {
    let entry = this.lastEntry.get(idKey(id)) ?? -1;
    for (let uses = 0; entry >= 0 && uses < MOST_USES; uses++, entry = this.previous[entry]) {
      if (sameEarthquake(id, this.ids[entry], time - this.time[this.rows[entry]])) return this.rows[entry];
    }
    return -1;
  }
}
