import { HOUR } from '../../shared/math/time.ts';
import { inputsFingerprint, type Manifest } from '../../shared/pipeline/manifest.ts';
import {
  jsonFile,
  LIVE_RENEWAL,
  type RunDocuments,
  runDocuments,
} from '../../shared/pipeline/publication/documents.ts';
import { markDocument } from '../../shared/pipeline/publication/marks.ts';
import { homeOf, latestPath } from '../../shared/pipeline/publication/paths.ts';
import type { SiteFile, SiteRenderer } from '../../shared/pipeline/publication/site-renderer.ts';
import { allFailuresIn, inBrief, type RunSummary } from '../../shared/pipeline/publication/summary.ts';
import { concurrently } from '../aws/concurrently.ts';
import type { Resources } from '../aws/resources.ts';
import { count, logger } from '../aws/telemetry.ts';
import { recordPremises } from '../run/corrections.ts';
import { manifestOfThisCode } from '../run/manifests.ts';
import { loadHandover } from '../run/run-store.ts';
import { appendToLedger } from '../state/ledger.ts';
import { readMarks } from '../state/marks.ts';
import { type Lease, recordLatest, releaseLease, updateLeased } from '../state/regions.ts';
import { findRun, saveRun } from '../state/runs.ts';
import { saveSequences } from '../state/sequences.ts';
import { publishIndex } from './region-index.ts';
import { collectResults } from './results.ts';
import { announceSignals } from './signals.ts';
import { moveForward, writeAssets, writePermanent } from './site-writes.ts';
import { thinQuietRuns } from './thin-quiet-runs.ts';
import { viewsOf } from './views.ts';

const RETRY_OF_FAILURE = HOUR;

/** Every step can be repeated. Nothing points to the run until all its files are stored. */
export async function publishRun(
  resources: Resources,
  renderer: SiteRenderer,
  lease: Lease,
  runId: string,
): Promise<void> {
  const { site, store, table } = resources;
  const { region } = lease;
  const manifest = await manifestOfThisCode(store, runId);
  if (manifest === undefined) return releaseLease(resources, lease, { waiting: true });
  const handover = await loadHandover(store, runId, 'run');
  const { revision, startedAt, faults } = handover;
  const run = await collectResults(store, runId, handover.run);
  const { region: documents, sequences } = runDocuments(manifest, run, renderer);
  const { summary } = documents;
  const everything = [...sequences.values(), documents];

  // First, since a forecast counts as prospective only if it is stored before its window opens.
  await concurrently(everything, (each) => recordInLedger(resources, manifest, each));

  const views = await viewsOf(resources, manifest, { run, faults }, documents, sequences);
  const isStored = (await findRun(table, region, revision))?.status === 'published';
  if (!isStored) await writeAssets(site, await renderer.assets());
  const marksFor = await readMarks(table, region);
  const marked = (own: RunSummary): RunSummary => markDocument(own, marksFor(own));
  const stable: SiteFile[][] = [];
  for (const [index, view] of views.entries()) {
    const pages = await renderer.renderRun(view);
    if (!isStored) await writePermanent(site, [...everything[index].files, ...pages.permanent]);
    const marks = marksFor(view.summary);
    stable.push(pages.stable.map((file) => renderer.markFile(file, marks, manifest.site)));
  }
  if (!isStored) {
    await updateLeased(table, lease, { storedRunId: runId });
    await concurrently(everything, (each) => recordPremises(table, each.summary));
    await saveSequences(store, summary);
    const record = ({ summary: own }: RunDocuments): Promise<void> =>
      saveRun(table, homeOf(own), { revision, runId, status: 'published', startedAt, summary: inBrief(own) });
    await concurrently([...sequences.values()], record);
    await record(documents);
  }
  // The region's pages link to its sequences', so those move first.
  await moveForward(site, stable.slice(0, -1).flat(), revision);
  await moveForward(site, stable[stable.length - 1], revision);
  await moveForward(
    site,
    everything.map((each) => jsonFile(latestPath(homeOf(each.summary)), marked(each.summary))),
    revision,
  );
  await recordLatest(table, inBrief(marked(summary)), revision);
  await publishIndex(resources, renderer, manifest.site);
  await thinQuietRuns(resources, renderer, manifest, summary);

  const failed = allFailuresIn(summary);
  count('FailedProducts', failed.length);
  await releaseLease(resources, lease, {
    // After a failure the same inputs are worth another run.
    ...(failed.length === 0 && {
      sourcesSeen: handover.sourcesSeen,
      inputsSeen: inputsFingerprint(manifest),
    }),
    headlineAhead: undefined,
    signals: await announceSignals(table, documents, handover.signals),
    renewAt: renewalTime(manifest, documents),
  });
  logger.info('run published', { region, runId, failed });
}

async function recordInLedger(
  resources: Resources,
  { issuedAt, paperTiming }: Manifest,
  { summary, results }: RunDocuments,
): Promise<void> {
  for (const [product, { records = [] }] of results) {
    const entrant = { region: homeOf(summary), product, issuedAt, paperTiming };
    await concurrently(records, (record) => appendToLedger(resources, entrant, record));
  }
}

function renewalTime({ region, issuedAt }: Manifest, { results, summary }: RunDocuments): number | undefined {
  if (region.clock === 'archive') return undefined;
  const wishes = [
    ...[...results.values()].map(({ renewAt }) => renewAt),
    ...summary.sequences.map(({ renewAt }) => (renewAt === null ? undefined : Date.parse(renewAt))),
  ];
  if (allFailuresIn(summary).length > 0) wishes.push(issuedAt + RETRY_OF_FAILURE);
  return Math.min(
    issuedAt + LIVE_RENEWAL,
    ...wishes.filter((time): time is number => time !== undefined && time > issuedAt),
  );
}
