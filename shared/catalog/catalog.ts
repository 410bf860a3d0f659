import { flaggedRows } from '../math/flagged-rows.ts';
import { type Area, rowsInArea } from '../math/geometry/bounds.ts';
import type { Hypocentre } from '../math/geometry/coordinates.ts';
import { remembering } from '../math/remembering.ts';
import { countAtMost, sum } from '../math/statistics.ts';

/** Earthquakes as columns, oldest first. Time is UTC epoch milliseconds; an unknown depth is NaN. */
export interface Catalog {
  time: Float64Array;
  latitude: Float64Array;
  longitude: Float64Array;
  depth: Float64Array;
  magnitude: Float64Array;
  /** Unique within the catalog. */
  id: string[];
}

export interface Earthquake extends Hypocentre {
  id: string;
  time: number;
  magnitude: number;
}

/** Keeps a magnitude that is 2.5 on paper from falling below a cut at 2.5. */
export const MAGNITUDE_TOLERANCE = 1e-6;

export function catalogOf(events: Earthquake[]): Catalog {
  const ordered = events.toSorted((a, b) => a.time - b.time);
  return {
    time: Float64Array.from(ordered, (event) => event.time),
    latitude: Float64Array.from(ordered, (event) => event.latitude),
    longitude: Float64Array.from(ordered, (event) => event.longitude),
    depth: Float64Array.from(ordered, (event) => event.depth),
    magnitude: Float64Array.from(ordered, (event) => event.magnitude),
    id: ordered.map((event) => event.id),
  };
}

export function eventAt(catalog: Catalog, index: number): Earthquake {
  return {
    id: catalog.id[index],
    time: catalog.time[index],
    latitude: catalog.latitude[index],
    longitude: catalog.longitude[index],
    depth: catalog.depth[index],
    magnitude: catalog.magnitude[index],
  };
}

/** It looks from the end, where the earthquakes that are asked about mostly are. */
export const lists = (catalog: Catalog, id: string): boolean => catalog.id.lastIndexOf(id) >= 0;

/** The given rows of every column of a catalog, or of a table that extends one. */
export function takeRows<Table extends Catalog>(table: Table, rows: ArrayLike<number>): Table {
  return mapColumns(table, (column) => {
    if (column instanceof Float64Array) return takeNumbers(column, rows);
    if (Array.isArray(column)) return takeTexts(column, rows);
    const taken = new (column.constructor as new (length: number) => Column)(rows.length);
    for (let i = 0; i < rows.length; i++) taken[i] = column[rows[i]];
    return taken;
  });
}

/** A loop that meets only one kind of array is faster. */
export function takeNumbers(column: Float64Array, rows: ArrayLike<number>): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = column[rows[i]];
  return taken;
}

function takeTexts(column: string[], rows: ArrayLike<number>): string[] {
  const taken = new Array<string>(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = column[rows[i]];
  return taken;
}

/** The numbers of the rows to keep, in any table of events. */
export function rowsWhere(
  { magnitude }: { magnitude: ArrayLike<number> },
  keep: (row: number) => boolean,
): number[] {
  const isKept = new Uint8Array(magnitude.length);
  for (let row = 0; row < isKept.length; row++) if (keep(row)) isKept[row] = 1;
  return flaggedRows(isKept);
}

export function filterRows<Table extends Catalog>(table: Table, keep: (row: number) => boolean): Table {
  const rows = rowsWhere(table, keep);
  return rows.length === table.time.length ? table : takeRows(table, rows);
}

/** The rows with after < time ≤ until, so a shock belongs to the period that it ends. */
export function between<Table extends Catalog>(table: Table, after: number, until: number): Table {
  const [first, end] = [countAtMost(table.time, after), countAtMost(table.time, until)];
  if (first === 0 && end === table.time.length) return table;
  return mapColumns(table, (column) => column.slice(first, end));
}

/** The rows of several tables, end to end, with the first one's columns. */
export function joinRows<Table extends Catalog>(tables: Table[]): Table {
  const rows = sum(tables.map(({ time }) => time.length));
  return mapColumns(tables[0], (first, name) => {
    const valuesIn = <Values>(table: Table): Values => Reflect.get(table, name) as Values;
    if (Array.isArray(first)) return first.concat(...tables.slice(1).map(valuesIn<string[]>));
    const joined = new (first.constructor as Float64ArrayConstructor)(rows);
    let start = 0;
    for (const table of tables) {
      joined.set(valuesIn<ArrayLike<number>>(table), start);
      start += table.time.length;
    }
    return joined;
  });
}

/** `between` for a run's catalog, which never changes, so that its numbers need no copy. */
export const eventsUntil: (catalog: Catalog, time: number) => Catalog = remembering(
  (catalog: Catalog, time: number) => {
    const end = countAtMost(catalog.time, time);
    if (end === catalog.time.length) return catalog;
    return mapColumns(catalog, (column) =>
      column instanceof Float64Array ? column.subarray(0, end) : column.slice(0, end),
    );
  },
  1,
);

export function atLeastMagnitude<Table extends Catalog>(table: Table, magnitude: number): Table {
  return filterRows(table, (row) => table.magnitude[row] >= magnitude - MAGNITUDE_TOLERANCE);
}

type Volume = Area & { maxDepthKm?: number };

/** Events of unknown depth pass a depth limit. */
export function inArea<Table extends Catalog>(table: Table, area: Volume): Table {
  const { maxDepthKm } = area;
  const inside = rowsInArea(table, area);
  const rows = maxDepthKm === undefined ? inside : inside.filter((row) => !(table.depth[row] > maxDepthKm));
  return rows.length === table.time.length ? table : takeRows(table, rows);
}

const rememberedInArea = remembering((catalog: Catalog, area: Volume) => inArea(catalog, area));

/** `inArea` for a run's catalog, which never changes, and of which every product asks the same. */
export function eventsOfRegion(catalog: Catalog, { bounds, polygon, maxDepthKm }: Volume): Catalog {
  return rememberedInArea(catalog, { bounds, polygon, maxDepthKm });
}

interface Column {
  [row: number]: unknown;
  slice(start: number, end: number): Column;
}

function mapColumns<Table extends Catalog>(
  table: Table,
  map: (column: Column, name: string) => Column,
): Table {
  const columns = Object.entries(table).map(([name, column]) => [name, map(column, name)]);
  return Object.fromEntries(columns) as Table;
}
