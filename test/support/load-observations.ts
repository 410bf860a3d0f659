import { readFileSync } from 'node:fs';
import { mergeBatches } from '../../shared/catalog/merge.ts';
import { readBatch } from '../../shared/formats/read-batch.ts';
import { HOUR, MINUTE } from '../../shared/math/time.ts';
import type { InputSettings } from '../../shared/region/settings/input.ts';
import { dataPath } from './real-data.ts';

/** Reads and merges files of the data folder as an archive region does. Later paths win. */
export function loadObservations(
  paths: string[],
  { paperTiming = false, input = {} }: { paperTiming?: boolean; input?: InputSettings } = {},
) {
  const drops = paths.map((file) => ({
    file,
    droppedAt: 0,
    batch: readBatch(readFileSync(dataPath(file)), file, input),
  }));
  const [mechanismDelay, ruptureDelay] = paperTiming ? [0, 0] : [30 * MINUTE, 6 * HOUR];
  return mergeBatches(drops, { input, availability: { clock: 'archive', mechanismDelay, ruptureDelay } })
    .observations;
}
