import { InputError } from '../../shared/errors.ts';
import { FEED_FOLDER } from '../../shared/io/input-settings.ts';
import { feedWarnings, inputsFingerprint, runIdOf } from '../../shared/pipeline/manifest.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import { notifyOnce } from '../aws/notices.ts';
import { environment, type Resources } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { standingFor, whileUnread } from '../feed/feed-standing.ts';
import { feedState } from '../feed/feed-state.ts';
import { type BatchLoader, batchLoader } from '../inbox/batches.ts';
import { sourcesOf } from '../inbox/drop-effect.ts';
import { inboxKey, REQUEST_FILE } from '../inbox/layout.ts';
import { reconcile } from '../inbox/reconcile.ts';
import { readRegion, readRequest, readSite, type SiteInForce } from '../inbox/settings.ts';
import {
  type Lease,
  type LeasedFields,
  type RegionState,
  releaseLease,
  takeLease,
  updateLeased,
} from '../state/regions.ts';
import { saveRun } from '../state/runs.ts';
import { correctEarlierRuns } from './corrections.ts';
import { findSettings, saveManifest } from './manifests.ts';
import { type Order, prepareRun } from './prepare-run.ts';
import { MARKS_ONLY } from './run-store.ts';
import { NO_RUN, type Plan, planFirstStage, planWhole } from './stages.ts';

const MOST_WARNINGS = 20;

export async function startRun(resources: Resources, lease: Lease): Promise<Plan> {
  const state = await takeLease(resources.table, lease);
  if (state === undefined) return NO_RUN;
  if (state.removed) await reviveIfAskedFor(resources, lease);
  const site = await readSite(resources, () => findSettings(resources.store, state.storedRunId));
  // Marks need no forecast, so they go out even where none can be made. They never take two turns running.
  if (state.marksDue !== undefined && state.markedRevision !== state.revision - 1) {
    await updateLeased(resources.table, lease, { markedRevision: state.revision, waiting: true });
    return { runId: MARKS_ONLY, waves: [] };
  }
  try {
    return await planUnderLease(resources, lease, state, site);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return halt(resources, lease, state, error.message);
  }
}

async function planUnderLease(
  resources: Resources,
  lease: Lease,
  state: RegionState,
  site: SiteInForce,
): Promise<Plan> {
  const { store, table } = resources;
  const startedAt = Date.now();
  const load = batchLoader(store);
  const order = await readOrder(resources, state, site.settings, load);
  if ('held' in order) return rest(resources, lease, order);
  if (state.latest === undefined && isStillEmpty(order, state)) return rest(resources, lease);

  const isDue = state.forced || (state.renewAt !== undefined && state.renewAt <= startedAt);
  const sourcesSeen = fingerprint({ ...order, feed: feedWarnings(order.feed), fault: site.fault });
  if (!isDue && sourcesSeen === state.sourcesSeen) return rest(resources, lease);

  const run = await prepareRun(resources, order, state, load);
  const warnings = [...(site.fault ? [site.fault] : []), ...run.warnings].slice(0, MOST_WARNINGS);
  await correctEarlierRuns(table, run, order.request.at !== undefined);
  if (!isDue && inputsFingerprint(run.manifest) === state.inputsSeen)
    return rest(resources, lease, { sourcesSeen, warnings });

  const { revision, signals } = state;
  const runId = runIdOf(run.manifest);
  await updateLeased(table, lease, {
    forced: false,
    sourcesSeen: undefined,
    inputsSeen: undefined,
    problem: undefined,
    held: undefined,
    warnings,
  });
  await saveRun(table, lease.region, { revision, runId, status: 'running', startedAt });
  await saveManifest(store, runId, run.manifest);
  const handover = { revision, startedAt, sourcesSeen, signals, faults: run.data.observations.faults };
  const hasReaders = state.latest !== undefined && order.request.headlineFirst;
  const headline = hasReaders ? await planFirstStage(store, runId, run, handover) : undefined;
  if (headline) await updateLeased(table, lease, { headlineAhead: true });
  return headline ?? planWhole(store, runId, run, handover);
}

/** Any file brings a removed region back, but for those of a poll that outlasted the removal. */
async function reviveIfAskedFor({ inbox, table }: Resources, lease: Lease): Promise<void> {
  const listed = await inbox.list(inboxKey(lease.region, ''));
  if (listed.some(({ key }) => !key.startsWith(inboxKey(lease.region, FEED_FOLDER))))
    await updateLeased(table, lease, { removed: undefined });
}

/** A feed's first poll asks for a run once it has written all its files. */
function isStillEmpty({ sources, feed }: Order, { removed }: RegionState): boolean {
  const isAwaited = feed ? feed.reachedAt === null : removed;
  return sources.every(({ file }) => isAwaited && file.startsWith(FEED_FOLDER));
}

/** Or the reason why the request holds the region back. */
async function readOrder(
  resources: Resources,
  { region: id, latest, confirmedEvents }: RegionState,
  site: Order['site'],
  load: BatchLoader,
): Promise<Order | { held: string }> {
  const { inbox } = resources;
  const request = await readRequest(inbox, id);
  if (request.hold) return { held: `${REQUEST_FILE} says "hold"` };
  const region = await readRegion(inbox, id);
  // Before the listing, which then has all the files that the feed's state speaks of.
  const standing = standingFor(region, region.feed && (await feedState(resources.table, id)));
  const { files, unread } = await reconcile(resources, id, {
    load,
    input: region.input,
    order: request.files,
  });
  const sources = sourcesOf(files, request.files);
  const isReady = (name: string): boolean =>
    !unread.includes(name) && sources.some(({ file }) => file === name);
  const absent = request.files.find((name) => !isReady(name));
  if (absent !== undefined)
    return { held: `${REQUEST_FILE} names ${absent}, which is missing, unread or rejected` };
  const isFeedUnread = unread.some((file) => file.startsWith(FEED_FOLDER));
  const feed = standing && isFeedUnread ? whileUnread(standing, latest) : standing;
  return {
    codeVersion: environment('CODE_VERSION'),
    region,
    site,
    request,
    sources,
    feed,
    confirmed: confirmedEvents,
  };
}

async function rest(resources: Resources, lease: Lease, fields: LeasedFields = {}): Promise<Plan> {
  await releaseLease(resources, lease, { problem: undefined, held: undefined, ...fields });
  return NO_RUN;
}

/** The site stays as it was until someone mends the region's files or settings. */
async function halt(resources: Resources, lease: Lease, state: RegionState, problem: string): Promise<Plan> {
  logger.warn('region cannot run', { region: lease.region, problem });
  await notifyOnce(resources.table, {
    occasion: ['problem', lease.region, state.storedRunId ?? '', problem],
    region: lease.region,
    subject: `Aftercast cannot run ${lease.region}`,
    message: `${problem}\n\nThe site is as it was.`,
  });
  return rest(resources, lease, { problem });
}
