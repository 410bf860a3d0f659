import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Bucket, jsonIn } from '../../functions/aws/bucket.ts';
import type { Resources } from '../../functions/aws/resources.ts';
import { inboxKey, isDataFile, REGION_FILE, REQUEST_FILE, SITE_FILE } from '../../functions/inbox/layout.ts';
import { regionStates } from '../../functions/state/regions.ts';
import { InputError } from '../../shared/errors.ts';
import { latestPath } from '../../shared/pipeline/publication/paths.ts';
import { type RunSummary, runSummarySchema } from '../../shared/pipeline/publication/summary.ts';
import type { RegionFile } from '../../shared/pipeline/region/region.ts';
import type { RunRequest } from '../../shared/pipeline/region/request.ts';
import { startLocalStack } from '../local/stack.ts';
import { note } from '../output.ts';
import { readUserFile } from '../read-user-file.ts';
import { copySite } from './copy-site.ts';
import { interruption } from './interruption.ts';
import { progressReporter } from './progress.ts';
import { dropRemarks, reportDrops, reportRuns } from './report.ts';
import { resourcesOf } from './resources.ts';

export interface OneRun {
  /** Inbox names and where each file lies, in the order of merging. */
  files: Map<string, string>;
  region: Partial<RegionFile> & { id: string };
  request: Partial<RunRequest>;
  site?: Uint8Array;
  /** Files of a group's own wording, by name. */
  messages?: Map<string, Uint8Array>;
  out?: string;
  /** Without one, the stack's data is thrown away afterwards. */
  state?: string;
}

/** Starts the local stack, drops the files, waits for their run and hands its summary to `collect`. */
export async function runOnce<Result>(
  run: OneRun,
  collect: (summary: RunSummary, site: Bucket) => Promise<Result>,
): Promise<Result> {
  const interrupted = interruption();
  await using opened = new AsyncDisposableStack();
  const stateFolder =
    run.state ??
    opened.adopt(await mkdtemp(join(tmpdir(), 'aftercast-')), (folder) =>
      rm(folder, { recursive: true, force: true }),
    );
  const log = progressReporter({ notifications: false });
  const stack = opened.adopt(
    await startLocalStack({ stateFolder, log, throwaway: run.state === undefined }),
    (started) => started.stop(),
  );
  interrupted.addEventListener('abort', () => void stack.stop());
  try {
    interrupted.throwIfAborted();
    const resources = resourcesOf(stack.connection);
    await refuseLiveRegion(resources, run);
    await fillInbox(resources.inbox, run);
    await stack.idle();
    interrupted.throwIfAborted();
    const summary = await outcome(resources, run);
    if (run.out !== undefined) await copySite(resources.site, run.out);
    return await collect(summary, resources.site);
  } catch (error) {
    // Once the stack stops, whatever was under way fails with a network error.
    throw interrupted.aborted ? new Error('interrupted') : error;
  }
}

/** Replacing its files would delete history that its feed does not fetch twice. */
async function refuseLiveRegion({ table }: Resources, { region, state }: OneRun): Promise<void> {
  if ((await regionStates(table).get(region.id))?.latest?.clock !== 'live') return;
  throw new InputError(
    `${region.id} is live in this state folder, and this would replace its files: use \`aftercast drop\`, or another folder`,
    { file: state },
  );
}

/** Makes the region's folder hold these files and no others. The hold keeps a run from starting halfway. */
async function fillInbox(
  inbox: Bucket,
  { files, region, request, site, messages = new Map() }: OneRun,
): Promise<void> {
  const key = (file: string): string => inboxKey(region.id, file);
  const ask = (options: Partial<RunRequest>): Promise<void> =>
    inbox.write(key(REQUEST_FILE), JSON.stringify(options), { metadata: { command: 'run' } });
  await ask({ hold: true });
  await inbox.write(key(REGION_FILE), JSON.stringify({ ...region, clock: 'archive' }));
  if (site !== undefined) await inbox.write(SITE_FILE, site);
  for (const [name, bytes] of messages) await inbox.write(name, bytes);
  for (const object of await inbox.list(key(''))) {
    const name = object.key.slice(key('').length);
    if (isDataFile(name) && !files.has(name)) await inbox.remove(object.key);
  }
  for (const [name, path] of files) await inbox.write(key(name), await readUserFile(path));
  // Whoever runs this reads the warning, and waits for the end, before anyone reads the pages.
  await ask({ ...request, holdImplausible: false, headlineFirst: false, files: [...files.keys()] });
}

async function outcome(resources: Resources, { files, region }: OneRun): Promise<RunSummary> {
  const drops = await reportDrops(resources, region.id, 3 * files.size + 100);
  const latest = [...files.keys()].map((name) => ({
    name,
    drop: drops.findLast(({ file }) => file === name),
  }));
  const rejections = latest.flatMap(({ drop }) => drop?.error ?? []);
  if (rejections.length > 0) throw new InputError(rejections.join('\n'));
  const state = await regionStates(resources.table).get(region.id);
  for (const remark of latest.flatMap(({ drop }) => (drop ? dropRemarks(drop) : []))) note(remark);
  if (state?.problem !== undefined) throw new InputError(state.problem);
  const unread = latest.find(({ drop }) => drop?.status !== 'accepted');
  if (unread) throw new Error(`${unread.name} could not be read in the time and memory that ingest has`);
  const [run] = state ? await reportRuns(resources, state, 1) : [];
  if (state?.latest === undefined || run?.status !== 'published')
    throw new Error(`the run failed: ${run?.error ?? 'it never started'}`);
  for (const warning of state.warnings) note(warning);
  // The table holds only the first few sequences.
  return runSummarySchema.parse(jsonIn(await resources.site.readRequired(latestPath(region.id))));
}
