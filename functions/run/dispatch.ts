import pLimit from 'p-limit';
import { type PlannedRun, resultsIn, withResults } from '../../shared/pipeline/plan-run.ts';
import { type Job, linkTo, scheduleJobs, shardJobs } from '../../shared/tasks/schedule.ts';
import type { Bucket } from '../aws/bucket.ts';
import { concurrently } from '../aws/concurrently.ts';
import { environment } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { Outcomes } from './outcomes.ts';
import { type Handover, type Shard, saveHandover, saveShard, workFolder } from './run-store.ts';

/** These keep an execution inside the limits of Step Functions on payload and history. */
export const MOST_OF_A_RUN = { waves: 16, shardsInAWave: 40 };
export const MOST_OF_A_HEADLINE = { waves: 6, shardsInAWave: 6 };

const LOOKUPS_AT_ONCE = 16;
/** A shard can hold most of a catalog. */
const UPLOADS_AT_ONCE = 4;

/** The jobs that are not cached, in waves. */
export function jobsLeft(store: Bucket, runId: string, plan: PlannedRun): Promise<Job[][]> {
  const outcomes = new Outcomes(store, environment('CODE_VERSION'), workFolder(runId));
  const limit = pLimit(LOOKUPS_AT_ONCE);
  return scheduleJobs(resultsIn(plan), (key) => limit(() => outcomes.isCached(key)));
}

/** Stores the jobs as waves of shards, and tells the publisher where each product's result will be. */
export async function dispatch(
  store: Bucket,
  { region, runId }: Omit<Shard, 'shard'>,
  plan: PlannedRun,
  jobs: Job[][],
  handover: Omit<Handover, 'run'>,
): Promise<Shard[][]> {
  const most = plan.isHeadline ? MOST_OF_A_HEADLINE : MOST_OF_A_RUN;
  if (jobs.length > most.waves)
    throw new Error(`The tasks lie ${jobs.length} deep, and the pipeline runs ${most.waves}`);
  const stage = plan.isHeadline ? 'headline' : 'run';
  const waves = jobs.map((jobsOfWave, wave) =>
    shardJobs(jobsOfWave, Number(environment('SHARDS')), most.shardsInAWave).map((own, index) => ({
      shard: { region, runId, shard: `${stage[0]}${wave}-${index}` },
      own,
    })),
  );
  await concurrently(waves.flat(), ({ shard, own }) => saveShard(store, shard, own), UPLOADS_AT_ONCE);
  const run = withResults(plan, (result) => ({ ok: true, value: linkTo(result) }));
  await saveHandover(store, runId, stage, { ...handover, run });
  logger.info(`${stage} planned`, { region, runId, jobs: jobs.flat().length, waves: waves.length });
  return waves.map((wave) => wave.map(({ shard }) => shard));
}
