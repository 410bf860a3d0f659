import type { Catalog } from './catalog.ts';
import type { MechanismRows } from './mechanisms.ts';
import type { Fault, RuptureOutline, SlipModel, StressSample } from './ruptures.ts';

export interface SkippedRow {
  line: number;
  cause: string;
}

/** What one file holds, once read and checked. */
export interface Batch {
  format: string;
  events: Catalog;
  mechanisms: MechanismRows;
  slipModels: SlipModel[];
  outlines: RuptureOutline[];
  faults: Fault[];
  regionalStress: StressSample[];
  skipped: SkippedRow[];
  warnings: string[];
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
