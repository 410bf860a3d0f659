import { runDocuments } from '../../shared/pipeline/publication/documents.ts';
import type { RunView, SiteRenderer } from '../../shared/pipeline/publication/site-renderer.ts';
import { allFailuresIn } from '../../shared/pipeline/publication/summary.ts';
import type { Resources } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { manifestOfThisCode } from '../run/manifests.ts';
import { loadHandover } from '../run/run-store.ts';
import { readMarks } from '../state/marks.ts';
import { collectResults } from './results.ts';
import { moveForward, writeAssets } from './site-writes.ts';
import { viewsOf } from './views.ts';

/** Later than the run before, and earlier than this run's own pages. */
const AHEAD_OF_ITS_RUN = 0.5;

/**
 * Replaces the front pages that have news, with pages that link to nothing of their run. The documents stay as they
 * are, and no new address is made, so a run that then fails leaves only what the next will replace.
 */
export async function publishHeadline(
  resources: Resources,
  renderer: SiteRenderer,
  runId: string,
): Promise<void> {
  const { site, store, table } = resources;
  const manifest = await manifestOfThisCode(store, runId);
  if (manifest === undefined) return;
  const { revision, faults, run: planned } = await loadHandover(store, runId, 'headline');
  const run = await collectResults(store, runId, planned);
  const { region: documents, sequences } = runDocuments(manifest, run, renderer);
  // The whole run tries again, and says what failed.
  if (allFailuresIn(documents.summary).length > 0) return;

  const sequencesWithPages = manifest.earlierSequences?.map(({ id }) => id) ?? [];
  function hasNews({ summary: { sequence }, lead }: RunView): boolean {
    if (sequence === undefined) return lead?.summary.runId === runId;
    return sequence.endedAt === null && sequencesWithPages.includes(sequence.id);
  }
  const [views, marksFor] = await Promise.all([
    viewsOf(resources, manifest, { run, faults }, documents, sequences),
    readMarks(table, manifest.region.id),
    writeAssets(site, await renderer.assets()),
  ]);
  // The region's page first, since most readers are there.
  for (const view of views.filter(hasNews).reverse()) {
    const pages = await renderer.renderHeadline({ ...view, headline: { sequencesWithPages } });
    const marked = pages.map((page) => renderer.markFile(page, marksFor(view.summary), manifest.site));
    await moveForward(site, marked, revision - AHEAD_OF_ITS_RUN);
  }
  logger.info('headline published', { region: manifest.region.id, runId });
}
