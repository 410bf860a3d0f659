import { messageOf } from '../../shared/errors.ts';
import { isLink, type Job, type Link } from '../../shared/tasks/schedule.ts';
import { substitute } from '../../shared/tasks/substitute.ts';
import { runTask } from '../../shared/tasks/task.ts';
// Importing the products defines their tasks.
import '../../shared/products/registry.ts';
import { concurrently } from '../aws/concurrently.ts';
import { environment, type Resources } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { type Outcome, Outcomes } from './outcomes.ts';
import { loadShard, type Shard, workFolder } from './run-store.ts';

export async function runShard({ store }: Resources, shard: Shard): Promise<void> {
  const outcomes = new Outcomes(store, environment('CODE_VERSION'), workFolder(shard.runId));
  const jobs = await loadShard(store, shard);
  const links = jobs.map(linksOf);
  const lastUse = new Map(links.flatMap((needed, index) => needed.map(({ key }) => [key, index] as const)));
  const loaded = new Map<string, Outcome>();

  for (const [index, job] of jobs.entries()) {
    const started = performance.now();
    // A retry carries on where the last attempt stopped.
    if (jobs.length === 1 || !(await outcomes.isCached(job.key))) {
      const absent = links[index].filter(({ key }) => !loaded.has(key));
      await concurrently(absent, async (link) => loaded.set(link.key, await outcomes.read(link)));
      await outcomes.write(job.key, runJob(job, loaded));
    }
    for (const key of loaded.keys()) if (lastUse.get(key) === index) loaded.delete(key);
    logger.info('job done', {
      ...shard,
      task: job.task,
      milliseconds: Math.round(performance.now() - started),
    });
  }
}

function linksOf(job: Job): Link[] {
  const links = new Map<string, Link>();
  substitute(job.input, isLink, (link: Link) => links.set(link.key, link));
  return [...links.values()];
}

function runJob(job: Job, loaded: Map<string, Outcome>): Outcome {
  let touchedByFailure = false;
  function valueFor(link: Link): unknown {
    const { touchedByFailure: touched, ...outcome } = loaded.get(link.key) as Outcome;
    touchedByFailure ||= touched;
    if (link.settled) return outcome;
    if (!outcome.ok) throw new Error(outcome.error);
    return outcome.value;
  }
  try {
    const value = runTask(job.task, substitute(job.input, isLink, valueFor));
    return { ok: true, value, touchedByFailure };
  } catch (error) {
    logger.error('job failed', { task: job.task, error });
    return { ok: false, error: messageOf(error), touchedByFailure: true };
  }
}
