import type { Catalog } from './catalog.ts';

export interface CatalogChanges {
  added: number;
  changed: number;
  removed: number;
}

const COMPARED = ['time', 'latitude', 'longitude', 'depth', 'magnitude'] as const;

/** Counts what differs between two versions of a catalog. */
export function compareCatalogs(before: Catalog, after: Catalog): CatalogChanges {
  const unseen = new Map<string, number>();
  for (let row = 0; row < before.id.length; row++) unseen.set(before.id[row], row);
  let [added, changed] = [0, 0];
  for (let row = 0; row < after.id.length; row++) {
    const old = unseen.get(after.id[row]);
    unseen.delete(after.id[row]);
    if (old === undefined) added++;
    else if (COMPARED.some((name) => !Object.is(before[name][old], after[name][row]))) changed++;
  }
  return { added, changed, removed: unseen.size };
}
