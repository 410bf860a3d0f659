// A live region runs daily for years in which nothing happens. Such a run keeps its overview, its summary and
// its products' documents for good, and its other pages and its downloads for a time.
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { DAY } from '../../shared/math/time.ts';
import type { Manifest } from '../../shared/pipeline/manifest.ts';
import { runFolder, runSummaryPath, THINNED_RESULTS } from '../../shared/pipeline/publication/paths.ts';
import type { SiteFile, SiteRenderer } from '../../shared/pipeline/publication/site-renderer.ts';
import type { RunSummary } from '../../shared/pipeline/publication/summary.ts';
import { type Bucket, jsonIn } from '../aws/bucket.ts';
import { concurrently } from '../aws/concurrently.ts';
import type { Resources } from '../aws/resources.ts';
import type { Partition, Table } from '../aws/table.ts';
import { readSiteFiles, writePermanent } from './site-writes.ts';

const KEPT_DAYS = 90;
/** More than one, so that a backlog shrinks. */
const THINNED_IN_A_RUN = 3;

const quietRunSchema = z.object({ runId: z.string(), issuedAt: z.number() });

export const quietRuns = (table: Table, region: string): Partition<z.infer<typeof quietRunSchema>> =>
  table.partition(`quiet#${region}`, quietRunSchema);

/** Notes this run if it is quiet, and thins those whose time has come. */
export async function thinQuietRuns(
  { site, table }: Resources,
  renderer: SiteRenderer,
  { region, issuedAt, site: settings }: Manifest,
  { runId, sequences, endedSequences }: RunSummary,
): Promise<void> {
  if (region.clock !== 'live') return;
  const quiet = quietRuns(table, region.id);
  // The last page of a sequence links into the run that ended it.
  const endsOne = endedSequences.some((ended) => ended.runId === runId);
  if (sequences.length === 0 && !endsOne) await quiet.put(runId, { runId, issuedAt });
  for (const run of await quiet.first(THINNED_IN_A_RUN)) {
    if (run.issuedAt > issuedAt - (region.keepQuietRunsDays ?? KEPT_DAYS) * DAY) continue;
    await thin(site, (overview) => renderer.thinOverview(overview, settings), region.id, run.runId);
    await quiet.remove(run.runId);
  }
}

async function thin(
  site: Bucket,
  unlink: (overview: SiteFile) => SiteFile,
  region: string,
  runId: string,
): Promise<void> {
  const folder = runFolder(region, runId);
  const results = folder + THINNED_RESULTS;
  const present = (await site.list(folder)).map(({ key }) => key);
  const overviews = present.filter((key) => key.endsWith('/index.html'));
  const passing = present.filter(
    (key) => ![results, runSummaryPath(region, runId), ...overviews].includes(key),
  );
  // If it is there, an earlier attempt may have removed some of what it holds.
  if (!present.includes(results)) {
    const paths = passing.filter((key) => /^[^/]+\.json$/.test(key.slice(folder.length)));
    const documents = (await readSiteFiles(site, paths)).map(({ path, body }) => [
      path.slice(folder.length, -'.json'.length),
      jsonIn(body),
    ]);
    const body = gzipSync(JSON.stringify({ formatVersion: 1, products: Object.fromEntries(documents) }), {
      level: 9,
    });
    await writePermanent(site, [{ path: results, contentType: 'application/gzip', body }]);
  }
  await writePermanent(site, (await readSiteFiles(site, overviews)).map(unlink));
  await concurrently(passing, (key) => site.remove(key));
}

/** The documents of a run that has been thinned, by the paths that they had. */
export async function thinnedDocuments(
  site: Bucket,
  folder: string,
): Promise<Map<string, string> | undefined> {
  const bytes = await site.read(folder + THINNED_RESULTS);
  const documents = bytes && Object.entries(JSON.parse(gunzipSync(bytes).toString()).products);
  return (
    documents && new Map(documents.map(([id, document]) => [`${folder}${id}.json`, JSON.stringify(document)]))
  );
}
