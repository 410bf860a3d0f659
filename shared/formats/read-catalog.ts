import type { SkippedRow } from '../catalog/batch.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { parseSettings } from '../region/parse-settings.ts';
import { type InputSettings, inputSettingsSchema } from '../region/settings/input.ts';
import { readBatch } from './read-batch.ts';

export interface CatalogReading {
  catalog: Catalog;
  skipped: SkippedRow[];
  warnings: string[];
}

/** The earthquakes of a file in any supported format. `file` names it in messages. */
export function readCatalog(bytes: Uint8Array, file: string, input: InputSettings = {}): CatalogReading {
  const { events, skipped, warnings } = readBatch(bytes, file, parseSettings(inputSettingsSchema, input));
  return { catalog: events, skipped, warnings };
}
