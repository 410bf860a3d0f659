import type { Catalog } from '../catalog/catalog.ts';
import { isDerivedId, sameEarthquake } from '../catalog/ids.ts';
import { compareNumbers } from '../catalog/order.ts';
import { distanceKm } from '../geo/coordinates.ts';
import { MINUTE, SECOND } from '../math/time.ts';

type Table = Catalog & { updated: Float64Array };

/**
 * Of the rows in one file that list one event, keeps the last updated, or else the last in `rows`, which
 * are in time order. Joined downloads repeat the event at each seam.
 */
export function withoutRepeats(
  table: Table,
  rows: number[],
  report: (repeat: number, kept: number) => void,
): number[] {
  const latest = new Map<string, number>();
  const repeats = new Set<number>();
  for (const row of rows) {
    const earlier = latest.get(table.id[row]);
    let kept = row;
    if (earlier !== undefined && isRepeat(table, earlier, row)) {
      if (compareNumbers(table.updated[earlier], table.updated[row]) > 0) kept = earlier;
      const repeat = kept === row ? earlier : row;
      repeats.add(repeat);
      report(repeat, kept);
    }
    latest.set(table.id[row], kept);
  }
  return repeats.size === 0 ? rows : rows.filter((row) => !repeats.has(row));
}

function isRepeat({ id, time, latitude, longitude, updated }: Table, a: number, b: number): boolean {
  // A catalog that gives no seconds can hold two events that read alike.
  if (isDerivedId(id[a])) return time[a] % MINUTE !== 0;
  const apart = Math.abs(time[a] - time[b]);
  if (!sameEarthquake(id[a], id[b], apart)) return false;
  if (updated[a] !== updated[b] && !Number.isNaN(updated[a] + updated[b])) return true;
  // Template-matched catalogs give every detection its template's id, so the id alone proves nothing.
  const place = (row: number) => ({ latitude: latitude[row], longitude: longitude[row] });
  return apart <= 2 * SECOND && distanceKm(place(a), place(b)) <= 50;
}
