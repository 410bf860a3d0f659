// The stress tensor of one large rupture in every cell. It depends on nothing else, so all models and
// windows share it.
import type { Patch } from '../../seismology/elastic/stress.ts';
import { roughStressField } from '../../seismology/elastic/stress-field.ts';
import { type Deferred, defineTask } from '../../tasks/task.ts';
import { centresOf, type Volume, volumeCells } from './volume.ts';

/** Six components a cell, in consecutive shards. */
export type StressTensors = Float32Array[];

/** Patch-cell pairs in one task: about a second of work. */
const PAIRS_A_SHARD = 12e6;
const MOST_SHARDS = 32;

interface FieldShard {
  volume: Volume;
  patches: Patch[];
  first: number;
  end: number;
}

const shardTask = defineTask('coulomb.field', ({ volume, patches, first, end }: FieldShard) => {
  const cells = new Uint32Array(end - first).map((_, i) => first + i);
  return Float32Array.from(roughStressField(patches, centresOf(volume, cells)));
});

export function planField(volume: Volume, patches: Patch[]): Deferred<Float32Array>[] {
  const cells = volumeCells(volume);
  const shards = Math.min(MOST_SHARDS, Math.ceil((cells * patches.length) / PAIRS_A_SHARD));
  const edge = (shard: number): number => Math.round((cells * shard) / shards);
  return Array.from({ length: shards }, (_, shard) =>
    shardTask({ volume, patches, first: edge(shard), end: edge(shard + 1) }),
  );
}

export function joinedField(field: StressTensors): Float32Array {
  const joined = new Float32Array(field.reduce((total, shard) => total + shard.length, 0));
  let at = 0;
  for (const shard of field) {
    joined.set(shard, at);
    at += shard.length;
  }
  return joined;
}
