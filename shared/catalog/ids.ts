import { DAY, HOUR, MINUTE, SECOND } from '../math/time.ts';
import type { Catalog } from './catalog.ts';
import { TextChains } from './text-chains.ts';

const DERIVED_PREFIX = 'at_';
/** `17`, `ev0042`: a row number, which another file will use for another earthquake. */
const COUNTER = /^\D*0*\d{0,5}$/;
/** What `makeIdsUnique` adds, which counts within one file. */
const SUFFIX = /~\d+$/;
const NETWORK_NUMBER = /^[a-z]{2}\d{6,}$/;
const NUMBER = /^\d+$/;

/** No two rows that lie further apart in time are ever taken for one earthquake. */
export const FARTHEST_OF_ONE_ID = 2 * DAY;

const bits = new DataView(new ArrayBuffer(8));

/** An id for a row that has none: its time, and an FNV-1a hash of its place and size. */
export function derivedId({ time, latitude, longitude, magnitude }: Catalog, row: number): string {
  let hash = 0x811c9dc5;
  for (const value of [latitude[row], longitude[row], magnitude[row]]) {
    bits.setFloat64(0, Number.isNaN(value) ? 0 : value);
    for (let byte = 0; byte < 8; byte++) hash = Math.imul(hash ^ bits.getUint8(byte), 0x01000193);
  }
  // Joining makes one flat string, where a template would keep its pieces alive.
  return [DERIVED_PREFIX, time[row].toString(36), '_', (hash >>> 0).toString(36)].join('');
}

export function isDerivedId(id: string): boolean {
  return id.startsWith(DERIVED_PREFIX);
}

/** An id without its QuakeML wrapping: `smi:…/query?eventId=123` and `smi:…/Event/123` give `123`. */
function bareId(id: string): string {
  const lower = id.toLowerCase();
  if (!lower.includes(':')) return lower;
  return /eventid=([^&]+)/.exec(lower)?.[1] ?? (lower.slice(lower.lastIndexOf('/') + 1) || lower);
}

/** Ids that may name one earthquake share a key: ComCat's `ci38443183` is SCEDC's `38443183`. */
export function idKey(id: string): string {
  if (NUMBER.test(id)) return id;
  const bare = bareId(id);
  return NETWORK_NUMBER.test(bare) ? bare.slice(2) : bare;
}

/** The network code that starts a ComCat id, or '' for any other id. */
export function networkOf(id: string): string {
  return /^([a-z]{2})(?=[a-z]?\d)[a-z\d]{7,10}$/.exec(id)?.[1] ?? '';
}

/**
 * Whether two ids with one key name one earthquake, given how far apart their rows are in time (NaN if unknown).
 * The less distinctive the id, the closer the rows must be.
 */
export function sameEarthquake(first: string, second: string, millisecondsApart: number): boolean {
  const [a, b] = [bareId(first), bareId(second)];
  const hasNumber = NUMBER.test(a) || NUMBER.test(b);
  if (a !== b && !hasNumber) return false;
  return !(Math.abs(millisecondsApart) > (SUFFIX.test(a) ? 0 : farthestApart(a, hasNumber)));
}

function farthestApart(id: string, isNumber: boolean): number {
  if (COUNTER.test(id)) return isNumber ? 10 * SECOND : MINUTE;
  return isNumber ? HOUR : FARTHEST_OF_ONE_ID;
}

/** Gives a suffix to each row whose id an earlier row has, so that no later event renames an earlier one. */
export function makeIdsUnique({ id }: Catalog): void {
  const taken = new TextChains(id.length);
  const uses = new Map<string, number>();
  for (let row = 0; row < id.length; row++) {
    const given = id[row];
    while (taken.last(id[row]) >= 0) {
      uses.set(given, (uses.get(given) ?? 1) + 1);
      id[row] = `${given}~${uses.get(given)}`;
    }
    taken.add(id[row]);
  }
}
