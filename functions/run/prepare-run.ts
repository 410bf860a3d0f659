import { type Catalog, type Earthquake, eventsOfRegion, eventsUntil } from '../../shared/catalog/catalog.ts';
import { InputError } from '../../shared/errors.ts';
import { keepsSeals, SEAL_KEYS, unsealedKeys } from '../../shared/evaluation/seals.ts';
import { isoTime, SECOND } from '../../shared/math/time.ts';
import type { FeedStanding, Manifest, SourceFile } from '../../shared/pipeline/manifest.ts';
import { ledgerName, productsOf, type RunData } from '../../shared/pipeline/plan-run.ts';
import { sequenceHome } from '../../shared/pipeline/publication/paths.ts';
import { boundsFromData } from '../../shared/pipeline/region/bounds-from-data.ts';
import type { Region } from '../../shared/pipeline/region/region.ts';
import type { RunRequest } from '../../shared/pipeline/region/request.ts';
import { type FollowedSequence, followSequences } from '../../shared/pipeline/sequences/follow.ts';
import type { SiteSettings } from '../../shared/pipeline/site-settings.ts';
import { knownTo, mergeSources, observedCatalog, withoutHeld } from '../../shared/pipeline/sources.ts';
import { chooseProducts } from '../../shared/products/registry.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import { concurrently } from '../aws/concurrently.ts';
import type { Resources } from '../aws/resources.ts';
import type { Table } from '../aws/table.ts';
import type { BatchLoader } from '../inbox/batches.ts';
import type { OpenRegion } from '../inbox/settings.ts';
import { readLedger } from '../state/ledger.ts';
import { markKey, retractionIn, runMarks } from '../state/marks.ts';
import type { BareEvent, RegionState } from '../state/regions.ts';
import { sequencesBefore } from '../state/sequences.ts';
import { screenEvents } from './held-events.ts';
import { findSettings } from './manifests.ts';
import { PLATFORM } from './platform.ts';

/** All that the inbox and the code ask of a run. While it stays the same, only the passing of time calls for another. */
export interface Order {
  codeVersion: string;
  region: OpenRegion;
  site: SiteSettings;
  request: RunRequest;
  sources: SourceFile[];
  feed?: FeedStanding;
  confirmed: BareEvent[];
}

export interface PreparedRun {
  manifest: Manifest;
  data: RunData;
  sequences: FollowedSequence[];
  held: Earthquake[];
  warnings: string[];
}

/** Merges the sources, fixes the issue time and the bounds, and cuts off what came later. */
export async function prepareRun(
  { store, table }: Resources,
  order: Order,
  { storedRunId: previousRunId, headlineAhead = false }: RegionState,
  load: BatchLoader,
): Promise<PreparedRun> {
  const { request, feed } = order;
  const paperTiming = request.paperTiming && order.region.clock === 'archive';
  const observed = order.sources.find(({ file }) => file === request.replay?.observed);
  const sources = order.sources.filter((source) => source !== observed);
  const merged = await mergeSources(sources, order.region, paperTiming, load);
  const { catalog } = merged.observations;
  const stated = statedTime(order);
  const { held, warnings } = await screenEvents(table, order, eventsUntil(catalog, stated ?? Infinity), load);
  const heldEvents = held.map(({ id, time }) => ({ id, time }));
  const previous = await findSettings(store, previousRunId);
  const { region, issuedAt } = placeAndTime(order, withoutHeld(catalog, heldEvents), stated, previous);
  const observations = knownTo({ issuedAt, feed, heldEvents }, merged.observations);
  const earlierSequences = await standingSequences({ store, table }, region.id, issuedAt, headlineAhead);
  const manifest: Manifest = {
    formatVersion: 1,
    codeVersion: order.codeVersion,
    platform: PLATFORM,
    region,
    site: order.site,
    issuedAt,
    paperTiming,
    products: chooseProducts(request.only, region),
    replay: request.replay && {
      from: Date.parse(request.replay.from),
      models: request.replay.models,
      observed,
    },
    sources,
    observations: fingerprint(observations),
    ...(feed && { feed }),
    ...(heldEvents.length > 0 && { heldEvents }),
    ledgers: {},
    previousRunId,
    earlierSequences,
  };
  const sequences = followSequences(manifest, observations);
  return {
    manifest: { ...manifest, ledgers: await readLedgers(table, manifest, sequences, observations.catalog) },
    sequences,
    data: { observations, observed: await observedCatalog(manifest, load) },
    held,
    warnings: [...warnings, ...merged.warnings.map(({ file, message }) => `${file}: ${message}`)],
  };
}

/** A sequence whose last issue was retracted does not keep that issue, nor one whose page may have moved on from it. */
async function standingSequences(
  { store, table }: Pick<Resources, 'store' | 'table'>,
  region: string,
  issuedAt: number,
  headlineAhead: boolean,
): Promise<Manifest['earlierSequences']> {
  return concurrently(await sequencesBefore(store, region, issuedAt), async (sequence) => {
    if (headlineAhead) return { ...sequence, version: 'overtaken' };
    const key = markKey({ runId: sequence.runId, home: sequenceHome(region, sequence.id) });
    return retractionIn(await runMarks(table, region).get(key))
      ? { ...sequence, version: 'retracted' }
      : sequence;
  });
}

async function readLedgers(
  table: Table,
  manifest: Manifest,
  sequences: FollowedSequence[],
  catalog: Catalog,
): Promise<Manifest['ledgers']> {
  const { region, issuedAt, paperTiming } = manifest;
  const wanted = [
    ...manifest.products.map((product) => ({ product, id: undefined })),
    ...sequences.flatMap((sequence) =>
      productsOf(sequence, manifest).map((product) => ({ product, id: sequence.facts.id })),
    ),
  ];
  const ledgers = await concurrently(wanted, async ({ product, id }) => {
    const home = id === undefined ? region.id : sequenceHome(region.id, id);
    const entrant = { region: home, product, issuedAt, paperTiming };
    const seals = id === undefined && keepsSeals(region) ? await readLedger(table, entrant, [SEAL_KEYS]) : [];
    const rest = await readLedger(table, entrant, unsealedKeys(seals, { catalog, region }));
    return [
      ledgerName(product, id),
      [...seals, ...rest.filter(({ key }) => !seals.some((seal) => seal.key === key))],
    ];
  });
  return Object.fromEntries(ledgers);
}

function placeAndTime(
  order: Order,
  catalog: Catalog,
  stated: number | undefined,
  previous: Pick<Manifest, 'region' | 'issuedAt'> | undefined,
): { region: Region; issuedAt: number } {
  const { bounds, simulated } = order.region;
  const inRegion = (events: Catalog): Catalog =>
    bounds ? eventsOfRegion(events, { ...order.region, bounds }) : events;
  // A row with a mistyped year must not carry an archive into the future.
  const isOfThePast = (): boolean => !simulated && inRegion(catalog).time[0] <= Date.now();
  const known = inRegion(
    eventsUntil(catalog, stated ?? (isOfThePast() ? wallClock(order.sources) : Infinity)),
  );
  if (known.time.length > 0) {
    const issuedAt = stated ?? known.time[known.time.length - 1];
    return { region: { ...order.region, bounds: bounds ?? boundsFromData(known) }, issuedAt };
  }
  const inside = inRegion(catalog);
  // A region whose events were all withdrawn must stop showing them. Any other empty run is a mistake.
  const isMistake = previous === undefined || inside.time.length > 0 || order.request.files.length > 0;
  if (isMistake) throw new InputError(whyEmpty(catalog, inside));
  const issuedAt = stated ?? previous.issuedAt;
  return { region: { ...order.region, bounds: bounds ?? previous.region.bounds }, issuedAt };
}

function statedTime({ region, request, sources }: Order): number | undefined {
  if (region.clock === 'live') return wallClock(sources);
  return request.at === undefined ? undefined : Date.parse(request.at);
}

/** Never before a drop that the run has read, even if S3's clock is ahead of ours. */
function wallClock(sources: SourceFile[]): number {
  const now = sources.reduce((latest, { droppedAt }) => Math.max(latest, droppedAt), Date.now());
  return Math.ceil(now / SECOND) * SECOND;
}

function whyEmpty(catalog: Catalog, inside: Catalog): string {
  if (catalog.time.length === 0) return 'the files hold no earthquakes: add a catalog';
  if (inside.time.length === 0)
    return `none of the ${catalog.time.length} earthquakes lies inside the region: check its bounds`;
  return `the issue time is before the region's first earthquake, at ${isoTime(inside.time[0])}`;
}
