import { z } from 'zod';
import type { Bounds } from '../../math/geometry/bounds.ts';
import { DAY, HOUR, isoTime } from '../../math/time.ts';
import type { ForecastSummary } from '../../products/forecast/documents.ts';
import type { ProductResult } from '../../products/product.ts';
import { headlineProducts, productNamed, type RegisteredProduct } from '../../products/registry.ts';
import type { ShakingResult } from '../../products/shaking/product.ts';
import { type NamedPlace, townsShaken } from '../../products/shaking/towns.ts';
import type { Settled } from '../../tasks/task.ts';
import { type Manifest, runIdOf } from '../manifest.ts';
import type { Run, SequenceBranch } from '../plan-run.ts';
import type { SequenceFacts } from '../sequences/follow.ts';
import { downloadPath, homeOf, productPath, runSummaryPath, sequenceHome } from './paths.ts';
import { type SequenceSummary, sequenceSummarySchema } from './sequence-summary.ts';
import type { SiteFile, SiteRenderer } from './site-renderer.ts';
import { failuresIn, type ProductDocument, type RunSummary } from './summary.ts';

/** A live region runs at least daily; its pages hold an hour longer, to give that run time. */
export const LIVE_RENEWAL = 24 * HOUR;
const LIVE_VALIDITY = LIVE_RENEWAL + HOUR;
/** After this, real aftershocks would have shown. */
const HELD_EVENT_MATTERS = 30 * DAY;
const MOST_REASON_CHARACTERS = 500;

export interface RunDocuments {
  summary: RunSummary;
  products: Record<string, ProductDocument>;
  /** The results that passed their checks. */
  results: Map<string, ProductResult>;
  /** Every result and download of the run. The same manifest gives the same bytes. */
  files: SiteFile[];
}

export function jsonFile(path: string, document: unknown): SiteFile {
  return { path, contentType: 'application/json', body: JSON.stringify(document) };
}

/** The region's documents, and those of each sequence that the run issues. */
export function runDocuments(
  manifest: Manifest,
  run: Run<ProductResult>,
  { placesNear }: Pick<SiteRenderer, 'placesNear'>,
): { region: RunDocuments; sequences: Map<SequenceBranch<ProductResult>, RunDocuments> } {
  const region = documentsOf(emptySummary(manifest, run), manifest.region.id, run);
  const sequences = new Map<SequenceBranch<ProductResult>, RunDocuments>();
  for (const branch of run.sequences) {
    let summary = branch.kept;
    if (summary === undefined) {
      const home = sequenceHome(manifest.region.id, branch.facts.id);
      const ofZone = { ...run, ...branch };
      const own = documentsOf(emptySummary(manifest, ofZone), home, ofZone);
      summary = summariseSequence(branch.facts, own, (bounds) => placesNear(bounds, manifest.region));
      Object.assign(own.summary, { sequence: summary, validUntil: validUntilOf(own.summary, summary) });
      sequences.set(branch, own);
    }
    region.summary[summary.endedAt === null ? 'sequences' : 'endedSequences'].push(summary);
  }
  for (const { files, summary } of [region, ...sequences.values()])
    files.push(jsonFile(runSummaryPath(homeOf(summary), summary.runId), summary));
  return { region, sequences };
}

function summariseSequence(
  facts: SequenceFacts,
  { summary, results }: RunDocuments,
  placesIn: (bounds: Bounds) => NamedPlace[],
): SequenceSummary {
  const failures = failuresIn(summary.products);
  const shaking = results.get('shaking') as ShakingResult | undefined;
  return sequenceSummarySchema.parse({
    ...facts,
    runId: summary.runId,
    renewAt: renewalOf(facts, results),
    // A failure is not kept: the next run tries again.
    ...(failures.length > 0 && { version: 'failed' }),
    week: (results.get('forecast')?.summary as ForecastSummary | undefined)?.week ?? null,
    shaking: shaking
      ? { towns: townsShaken(shaking, placesIn), ...shaking.summary }
      : { towns: [], withheld: 'no-forecast' },
    failures,
  });
}

/** While a sequence is issued at least daily, its products may ask for an issue sooner: when a window closes. */
function renewalOf({ issuedAt, renewAt }: SequenceFacts, results: RunDocuments['results']): string | null {
  const [now, due] = [Date.parse(issuedAt), Date.parse(renewAt ?? '')];
  if (!(due <= now + LIVE_RENEWAL)) return renewAt;
  const wishes = [...results.values()].map(({ renewAt: wish = due }) => wish).filter((wish) => wish > now);
  return isoTime(Math.min(due, ...wishes));
}

/** An old sequence is issued less often than daily, and one that has ended never again. */
function validUntilOf({ validUntil }: RunSummary, { renewAt }: SequenceSummary): string | null {
  if (validUntil === null || renewAt === null) return null;
  return isoTime(Math.max(Date.parse(validUntil), Date.parse(renewAt) + LIVE_VALIDITY - LIVE_RENEWAL));
}

function documentsOf(
  summary: RunSummary,
  home: string,
  { products, isHeadline }: Run<ProductResult>,
): RunDocuments {
  const { runId } = summary;
  const documents: RunDocuments = { summary, products: {}, results: new Map(), files: [] };
  for (const [id, unchecked] of products) {
    const product = (isHeadline && headlineProducts.find((part) => part.id === id)) || productNamed(id);
    const outcome = unchecked.ok ? checked(product, unchecked.value) : unchecked;
    const result = outcome.ok ? outcome.value : undefined;
    const status = result?.status ?? 'failed';
    const reason = (outcome.ok ? outcome.value.reason : outcome.error)?.slice(0, MOST_REASON_CHARACTERS);
    const downloads = result?.downloads ?? [];
    const url = productPath(home, runId, id);
    summary.products[id] = { status, url, ...(reason && { reason }), ...result?.summary };
    documents.products[id] = {
      formatVersion: 1,
      product: id,
      status,
      reason,
      detail: result?.detail,
      downloads: downloads.map(({ name, body }) => ({ name, bytes: Buffer.byteLength(body) })),
    };
    if (result) documents.results.set(id, result);
    documents.files.push(
      jsonFile(url, documents.products[id]),
      ...downloads.map(({ name, ...file }) => ({ ...file, path: downloadPath(home, runId, name) })),
    );
  }
  return documents;
}

function emptySummary(manifest: Manifest, { catalogVersion, completeUntil }: Run<unknown>): RunSummary {
  const { region, issuedAt, feed } = manifest;
  const heldEvents = manifest.heldEvents?.filter(({ time }) => time > issuedAt - HELD_EVENT_MATTERS).length;
  return {
    formatVersion: 1,
    region: region.id,
    name: region.name ?? region.id,
    ...(region.timeZone && { timeZone: region.timeZone }),
    runId: runIdOf(manifest),
    issuedAt: isoTime(issuedAt),
    validUntil: region.clock === 'live' ? isoTime(issuedAt + LIVE_VALIDITY) : null,
    clock: region.clock,
    simulated: region.simulated,
    paperTiming: manifest.paperTiming,
    catalog: {
      ...catalogVersion,
      ...(completeUntil < issuedAt && { completeUntil: isoTime(completeUntil) }),
      ...(feed?.fetchingHistory && { fetchingHistory: true }),
      ...(heldEvents && { heldEvents }),
    },
    feed: feed
      ? { lastReachedAt: feed.reachedAt === null ? null : isoTime(feed.reachedAt), stale: feed.stale }
      : null,
    products: {},
    sequences: [],
    endedSequences: [],
  };
}

/** The schemas refuse NaN and infinities, so a broken number fails its product and is never shown. */
function checked(
  { summarySchema, detailSchema }: RegisteredProduct,
  result: ProductResult,
): Settled<ProductResult> {
  const parsed = z.object({ summary: summarySchema, detail: detailSchema }).safeParse(result);
  if (parsed.success) return { ok: true, value: { ...result, ...parsed.data } };
  const [{ path, message }] = parsed.error.issues;
  return { ok: false, error: `Its result did not pass the checks at ${path.join('.')}: ${message}` };
}
