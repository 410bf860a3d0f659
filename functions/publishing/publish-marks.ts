// Writes retractions, corrections and notices into files that are already published.

import { SECOND } from '../../shared/math/time.ts';
import { isMarkable, type Marks, markDocument } from '../../shared/pipeline/publication/marks.ts';
import { latestPath, runFolder, sequenceHome } from '../../shared/pipeline/publication/paths.ts';
import type { SiteFile, SiteRenderer } from '../../shared/pipeline/publication/site-renderer.ts';
import { runSummarySchema } from '../../shared/pipeline/publication/summary.ts';
import { jsonIn, type ObjectInfo } from '../aws/bucket.ts';
import { concurrently } from '../aws/concurrently.ts';
import type { Resources } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { lastGoodSite } from '../inbox/settings.ts';
import { markKey, pageNotices, readMarks, retractionIn, runMarks } from '../state/marks.ts';
import { type Lease, type RegionState, recordLatest, regionStates, releaseLease } from '../state/regions.ts';
import { sequencesBefore } from '../state/sequences.ts';
import { publishIndex } from './region-index.ts';
import { moveForward, readSiteFiles, writePermanent } from './site-writes.ts';

/** Then a forecast gets its turn, and the schedule asks for the rest. */
const LONGEST_TURN = 30 * SECOND;

export async function publishMarks(
  resources: Resources,
  renderer: SiteRenderer,
  lease: Lease,
): Promise<void> {
  const states = regionStates(resources.table);
  const state = await states.get(lease.region);
  try {
    if (state?.marksDue && (await markSite(resources, renderer, state))) {
      const values = { seen: state.marksDue };
      await states.update(lease.region, { remove: ['marksDue'], condition: '#marksDue = :seen', values });
    }
  } catch (error) {
    // They stay due. Failing the execution would count as a failed run.
    logger.error('marking failed', { region: lease.region, error });
  }
  await releaseLease(resources, lease);
}

/** False if some runs are left for another turn. */
async function markSite(resources: Resources, renderer: SiteRenderer, state: RegionState): Promise<boolean> {
  const { site, store, table } = resources;
  const { region, revision, latest } = state;
  const deadline = Date.now() + LONGEST_TURN;
  const settings = await lastGoodSite(resources);
  async function changed(listed: ObjectInfo[], marks: Marks): Promise<SiteFile[]> {
    const paths = listed.map(({ key }) => key).filter(isMarkable);
    return (await readSiteFiles(site, paths)).flatMap((file) => {
      const marked = renderer.markFile(file, marks, settings);
      return Buffer.from(marked.body).equals(Buffer.from(file.body)) ? [] : [marked];
    });
  }
  const marksFor = await readMarks(table, region);
  const owed = (await runMarks(table, region).all()).filter((mark) => mark.version !== mark.shownVersion);
  const homes = new Set([
    region,
    ...(await sequencesBefore(store, region, Number.POSITIVE_INFINITY)).map(({ id }) =>
      sequenceHome(region, id),
    ),
    ...[...owed, ...(await pageNotices(table, region).all())].map(({ home }) => home),
  ]);
  for (const home of homes) {
    const [shown] = await readSiteFiles(site, [latestPath(home)]);
    if (shown === undefined) continue;
    const marks = marksFor(runSummarySchema.parse(jsonIn(shown.body)));
    const folders = [`api/v1/${home}/`, ...renderer.stableFolders(home, settings)];
    const stable = await concurrently(folders, (folder) => site.list(folder, { shallow: true }));
    await moveForward(site, await changed(stable.flat(), marks), revision);
  }
  if (latest) await recordLatest(table, markDocument(latest, marksFor(latest)), revision);
  await publishIndex(resources, renderer, settings);

  for (const mark of owed.reverse()) {
    if (Date.now() > deadline) return false;
    const { home, runId } = mark;
    const retraction = retractionIn(mark);
    const marks = { runId, retractions: retraction ? { [runId]: retraction } : {}, notices: [] };
    await writePermanent(site, await changed(await site.list(runFolder(home, runId)), marks));
    await runMarks(table, region).update(markKey(mark), { set: { shownVersion: mark.version } });
  }
  return true;
}
