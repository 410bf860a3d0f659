import { z } from 'zod';
import { between, type Catalog, catalogOf } from '../catalog/catalog.ts';
import { type MechanismRows, noMechanisms } from '../catalog/mechanisms.ts';
import type { Fault, RuptureOutline, SlipModel, StressSample } from '../catalog/ruptures.ts';
import { countAtMost } from '../math/statistics.ts';

export interface SkippedRow {
  line: number;
  cause: string;
}

/** How a file was understood, so that a misread shows. */
export interface Interpretation {
  /** The name in the file, or the position from 1, of each column that was used, and what it became. */
  columns: { column: string; field: string }[];
  /** The zone of the times that state none, or null if nothing names one, which means UTC. */
  timeZone: string | null;
  magnitudeScales: string[];
}

/** What one file holds, once read and checked. */
export interface Batch {
  format: string;
  events: Catalog;
  /** Other networks' ids for the events: `alias[i]` names the event in row `row[i]`. */
  aliases: { alias: string[]; row: Uint32Array };
  /** Ids that the file says are deleted, or no earthquakes. Any column but the id may be NaN. */
  withdrawn: Catalog;
  /** A row has an id, or a time and a place; what it lacks is NaN. */
  mechanisms: MechanismRows;
  slipModels: SlipModel[];
  outlines: RuptureOutline[];
  faults: Fault[];
  regionalStress: StressSample[];
  skipped: SkippedRow[];
  warnings: string[];
  /** Only of a catalog that has just been read: `batchSchema` leaves it out of a stored one. */
  interpretation?: Interpretation;
}

/** A batch in a region's inbox. */
export interface DroppedBatch {
  file: string;
  droppedAt: number;
  batch: Batch;
}

/** When a mechanism, slip model or outline counts as known: when it was dropped, or a delay (ms) after its event. */
export type Availability =
  { clock: 'live' } | { clock: 'archive'; mechanismDelay: number; ruptureDelay: number };

export function emptyBatch(): Batch {
  const { availableAt: _, ...mechanisms } = noMechanisms();
  return {
    format: 'empty',
    events: catalogOf([]),
    aliases: { alias: [], row: new Uint32Array() },
    withdrawn: catalogOf([]),
    mechanisms,
    slipModels: [],
    outlines: [],
    faults: [],
    regionalStress: [],
    skipped: [],
    warnings: [],
  };
}

/** Only what it says of the catalog, and of its events only those with after < time ≤ until. */
export function eventsPartOf(batch: Batch, after: number, until: number): Batch {
  const events = between(batch.events, after, until);
  const first = countAtMost(batch.events.time, after);
  const { alias, row } = batch.aliases;
  const isKept = (_: unknown, i: number): boolean => row[i] >= first && row[i] < first + events.time.length;
  const aliases = { alias: alias.filter(isKept), row: row.filter(isKept).map((kept) => kept - first) };
  return { ...emptyBatch(), format: batch.format, withdrawn: batch.withdrawn, events, aliases };
}

/** Checks a long list in place, where `z.array` would copy it. */
function listOf<Item>(isItem: (item: Item) => boolean): z.ZodType<Item[]> {
  return z.custom<Item[]>((list) => Array.isArray(list) && list.every(isItem));
}

function hasEvenColumns(table: Record<string, { length: number }>): boolean {
  return new Set(Object.values(table).map((column) => column.length)).size === 1;
}

const numbers = z.custom<Float64Array>((column) => column instanceof Float64Array);
const texts = listOf<string>((text) => typeof text === 'string');
const records = <Item>(): z.ZodType<Item[]> => listOf<Item>((item) => typeof item === 'object');
const columns = {
  time: numbers,
  latitude: numbers,
  longitude: numbers,
  depth: numbers,
  magnitude: numbers,
  id: texts,
};
const catalogSchema = z.object(columns).refine(hasEvenColumns);

export const batchSchema: z.ZodType<Batch> = z.object({
  format: z.string(),
  events: catalogSchema,
  aliases: z.object({ alias: texts, row: z.instanceof(Uint32Array) }).refine(hasEvenColumns),
  withdrawn: catalogSchema,
  mechanisms: z
    .object({ ...columns, strike: numbers, dip: numbers, rake: numbers, grade: z.instanceof(Uint8Array) })
    .refine(hasEvenColumns),
  slipModels: records<SlipModel>(),
  outlines: records<RuptureOutline>(),
  faults: records<Fault>(),
  regionalStress: records<StressSample>(),
  skipped: listOf<SkippedRow>((row) => Number.isInteger(row?.line) && typeof row.cause === 'string'),
  warnings: z.array(z.string()),
});
