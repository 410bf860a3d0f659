// What the steps of a run hand to one another. States carry only ids; the data lies in the store.
import { z } from 'zod';
import type { Fault } from '../../shared/catalog/ruptures.ts';
import { pack, unpack } from '../../shared/io/pack.ts';
import type { Run } from '../../shared/pipeline/plan-run.ts';
import type { Job, Link } from '../../shared/tasks/schedule.ts';
import type { Bucket } from '../aws/bucket.ts';

export const shardSchema = z.object({ region: z.string(), runId: z.string(), shard: z.string() });
export type Shard = z.infer<typeof shardSchema>;

/** During a sequence, the headline is planned, computed and published before the rest of its run. */
export type Stage = 'headline' | 'run';

/** From the planner to the publisher. */
export interface Handover {
  revision: number;
  startedAt: number;
  sourcesSeen: string;
  /** The signals of the run before. */
  signals: Record<string, string>;
  run: Run<Link>;
  faults: Fault[];
}

/** In place of a run's id: the publisher is only to mark what is on the site already. */
export const MARKS_ONLY = 'marks';

export const workFolder = (runId: string): string => `work/${runId}/`;

export function saveHandover(store: Bucket, runId: string, stage: Stage, handover: Handover): Promise<void> {
  return store.write(`${workFolder(runId)}${stage}-handover`, pack(handover, { compressed: true }));
}

export async function loadHandover(store: Bucket, runId: string, stage: Stage): Promise<Handover> {
  return unpack(await store.readRequired(`${workFolder(runId)}${stage}-handover`)) as Handover;
}

export function saveShard(store: Bucket, { runId, shard }: Shard, jobs: Job[]): Promise<void> {
  return store.write(`${workFolder(runId)}shards/${shard}`, pack(jobs, { compressed: true }));
}

export async function loadShard(store: Bucket, { runId, shard }: Shard): Promise<Job[]> {
  return unpack(await store.readRequired(`${workFolder(runId)}shards/${shard}`)) as Job[];
}
