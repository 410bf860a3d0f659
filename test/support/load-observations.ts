import { readFileSync } from 'node:fs';
import { readBatch } from '../../shared/io/formats/read-batch.ts';
import type { InputSettings } from '../../shared/io/input-settings.ts';
import { mergeBatches } from '../../shared/io/merging/merge.ts';
import { HOUR, MINUTE } from '../../shared/math/time.ts';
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

const loaded = new Map<string, ReturnType<typeof loadObservations>>();

/** Test files and validations share what has been read. */
export function sharedObservations(files: string[]) {
  const observations = loaded.get(files.join()) ?? loadObservations(files);
  loaded.set(files.join(), observations);
  return observations;
}
