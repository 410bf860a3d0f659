import { isDeferred } from './evaluate.ts';
import { fingerprint } from './fingerprint.ts';
import { substitute } from './substitute.ts';
import type { Deferred } from './task.ts';

/** Stands in a job's input for a value that is kept elsewhere. */
export interface Link {
  $link: 'job' | 'stored';
  key: string;
  settled: boolean;
}

/** One task with one input, in a form that can be stored. */
export interface Job {
  key: string;
  task: string;
  input: unknown;
}

export function isLink(node: object): node is Link {
  return '$link' in node;
}

export function linkTo(deferred: Deferred<unknown>): Link {
  const { recipe } = deferred;
  if (recipe.kind === 'settled') return { ...linkTo(recipe.of), settled: true };
  if (recipe.kind === 'stored') return { $link: 'stored', key: recipe.key, settled: false };
  return { $link: 'job', key: fingerprint(deferred), settled: false };
}

/**
 * The jobs that the roots need, in waves: each job comes after all that it depends on. A job that is done is
 * left out, with everything that only it needs.
 */
export async function scheduleJobs(
  roots: Deferred<unknown>[],
  isDone: (key: string) => Promise<boolean>,
): Promise<Job[][]> {
  const waves: Job[][] = [];
  const depths = new Map<string, Promise<number>>();

  function depthOf(deferred: Deferred<unknown>): Promise<number> {
    const { recipe } = deferred;
    if (recipe.kind === 'settled') return depthOf(recipe.of);
    if (recipe.kind === 'stored') return Promise.resolve(0);
    const key = fingerprint(deferred);
    const depth = depths.get(key) ?? place(key, recipe.name, recipe.input);
    depths.set(key, depth);
    return depth;
  }

  async function place(key: string, task: string, pendingInput: unknown): Promise<number> {
    if (await isDone(key)) return 0;
    const needs: Promise<number>[] = [];
    const input = substitute(pendingInput, isDeferred, (part: Deferred<unknown>) => {
      needs.push(depthOf(part));
      return linkTo(part);
    });
    const wave = (await Promise.all(needs)).reduce((deepest, depth) => Math.max(deepest, depth), 0);
    waves[wave] ??= [];
    waves[wave].push({ key, task, input });
    return wave + 1;
  }

  await Promise.all(roots.map(depthOf));
  return waves.map((jobs) => jobs.sort((a, b) => (a.key < b.key ? -1 : 1)));
}

/**
 * Deals a wave into at most `mostInAll` shards. A shard holds jobs of one task where there is room for that,
 * so that its jobs cost about the same, and one that hangs takes no other task down with it.
 */
export function shardJobs(jobs: Job[], mostPerTask: number, mostInAll: number): Job[][] {
  const byTask = new Map<string, Job[]>();
  for (const job of jobs) byTask.set(job.task, [...(byTask.get(job.task) ?? []), job]);
  const groups = [...byTask.values()];
  const total = (perTask: number): number =>
    groups.reduce((sum, group) => sum + Math.min(perTask, group.length), 0);
  let perTask = mostPerTask;
  while (perTask > 1 && total(perTask) > mostInAll) perTask--;
  return deal(
    groups.flatMap((group) => deal(group, perTask)),
    mostInAll,
  ).map((shards) => shards.flat());
}

function deal<Item>(items: Item[], hands: number): Item[][] {
  return Array.from({ length: Math.min(hands, items.length) }, (_, hand) =>
    items.filter((_, i) => i % hands === hand),
  );
}
