import type { Catalog } from './catalog.ts';

/** NaN comes first. */
export function compareNumbers(a: number, b: number): number {
  return a - b || Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

/** By time, with ties settled by content, so that the order of a file's rows never shows. */
export function compareRows(table: Catalog, a: number, b: number): number {
  return (
    compareNumbers(table.time[a], table.time[b]) ||
    compareNumbers(table.latitude[a], table.latitude[b]) ||
    compareNumbers(table.longitude[a], table.longitude[b]) ||
    compareNumbers(table.magnitude[a], table.magnitude[b]) ||
    compareNumbers(table.depth[a], table.depth[b]) ||
    Number(table.id[a] > table.id[b]) - Number(table.id[a] < table.id[b])
  );
}

/** A plain array, whose sort takes linear time on the ordered runs that catalogs are made of. */
export function rowNumbers(count: number): number[] {
  const rows = new Array<number>(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

export function rowsInOrder(table: Catalog): number[] {
  return rowNumbers(table.id.length).sort((a, b) => compareRows(table, a, b));
}
