import type { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import type { Observations } from '../catalog/observations.ts';
import type { Region } from '../region/region.ts';
import type { Deferred } from '../tasks/task.ts';

/** All that a product may know. */
export interface ProductInputs {
  region: Region;
  issuedAt: number;
  /** Already cut at the issue time. */
  observations: Observations;
  /** Mechanisms and ruptures count as known from their origin time, as in the papers. */
  paperTiming: boolean;
  /** What this product recorded in earlier runs, oldest first. */
  ledger: LedgerEntry[];
  replay?: Replay;
}

/** Asks for every window from `from` to the issue time to be forecast and scored. */
export interface Replay {
  from: number;
  models?: string[];
  /** Score against these events in place of the region's catalog. */
  observed?: Catalog;
}

/** An immutable record that outlives its run. The first write of a key stands. */
export interface LedgerRecord {
  key: string;
  /** JSON of a few kilobytes at most, with a format version: every later run reads it. */
  summary: unknown;
  /** Plain data of any size, typed arrays included. */
  body?: unknown;
}

export interface LedgerEntry {
  key: string;
  summary: unknown;
  body?: Deferred<unknown>;
  /** The wall-clock time at which the record had been stored. */
  storedAt: number;
}

export interface Download {
  /** A file name of the product's own choosing, never a user's text. */
  name: string;
  contentType: string;
  body: string | Uint8Array;
}

export interface ProductResult<Summary = object, Detail = unknown> {
  status: 'ok' | 'waiting';
  /** Why it is waiting, as a plain English sentence. */
  reason?: string;
  /** The headline figures, which join the run's summary. */
  summary: Summary;
  /** All that the product's page shows, as JSON. */
  detail: Detail;
  downloads?: Download[];
  records?: LedgerRecord[];
  /** When a live region should run again, even if no file arrives. */
  renewAt?: number;
}

export interface Product<Summary extends object = object, Detail = unknown> {
  id: string;
  summarySchema: z.ZodType<Summary>;
  detailSchema: z.ZodType<Detail>;
  /** Describes the work. It runs in the planner, so anything slow belongs in a task. */
  plan(inputs: ProductInputs): Deferred<ProductResult<Summary, Detail>>;
  /** A few words of state. The admin is notified when they change. */
  signal?(summary: Summary): string;
}
