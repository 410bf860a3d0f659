import type { z } from 'zod';
import type { Catalog } from '../catalog/catalog.ts';
import type { Observations } from '../catalog/observations.ts';
import type { LedgerEntry, LedgerRecord } from '../evaluation/ledger-entry.ts';
import type { Download } from '../io/download.ts';
import type { SeismicRegion } from '../seismology/region.ts';
import type { Deferred } from '../tasks/task.ts';

/** All that a product may know. */
export interface ProductInputs<Settings = object> {
  /** With the product's own settings, under their key in the region's file. */
  region: SeismicRegion & Settings;
  issuedAt: number;
  /** Already cut at the issue time. */
  observations: Observations;
  /** Mechanisms and ruptures count as known from their origin time, as in the papers. */
  paperTiming: boolean;
  /** What this product recorded in earlier runs, oldest first. */
  ledger: LedgerEntry[];
  replay?: Replay;
  /** The results of the region's products that are listed before this one, by id. */
  planned?: Record<string, Deferred<ProductResult>>;
}

/** Asks for every window from `from` to the issue time to be forecast and scored. */
export interface Replay {
  from: number;
  models?: string[];
  /** Score against these events in place of the region's catalog. */
  observed?: Catalog;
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

export interface Product<Summary extends object = object, Detail = unknown, Settings = object> {
  id: string;
  summarySchema: z.ZodType<Summary>;
  detailSchema: z.ZodType<Detail>;
  /** Describes the work. It runs in the planner, so anything slow belongs in a task. */
  plan(inputs: ProductInputs<Settings>): Deferred<ProductResult<Summary, Detail>>;
  /** A few words of state. The admin is notified when they change. */
  signal?(summary: Summary): string;
}
