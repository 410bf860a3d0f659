// A manifest's long lists, of files and of ledger entries, barely change from run to run. Format 2 therefore
// stores each as pages that are named by their content, and only its last few items in the manifest itself.
import { z } from 'zod';
import { pack, unpack } from '../../shared/io/pack.ts';
import { type Manifest, manifestSchema } from '../../shared/pipeline/manifest.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import { type Bucket, jsonIn } from '../aws/bucket.ts';
import { concurrently } from '../aws/concurrently.ts';
import { environment } from '../aws/resources.ts';

const FORMAT_VERSION = 2;
/** An item ends its page if its name's hash says so, which leaves the other pages alone when one item changes. */
const MEAN_PAGE_ITEMS = { sources: 128, ledger: 8 };

const pageIds = z.array(z.string());
const storedSchema = z.looseObject({
  formatVersion: z.int(),
  region: z.looseObject({ id: z.string() }),
  sources: z.array(z.unknown()),
  ledgers: z.record(z.string(), z.array(z.unknown())),
  pages: z
    .object({ sources: pageIds, ledgers: z.record(z.string(), pageIds) })
    .default({ sources: [], ledgers: {} }),
});

export const manifestKey = (runId: string): string => `manifests/${runId}.json`;
export const pageFolder = (region: string): string => `manifests/pages/${region}/`;

async function readStored(
  store: Bucket,
  runId: string | undefined,
): Promise<z.infer<typeof storedSchema> | undefined> {
  const bytes = runId === undefined ? undefined : await store.read(manifestKey(runId));
  const stored = bytes && storedSchema.parse(jsonIn(bytes));
  if (stored && stored.formatVersion > FORMAT_VERSION)
    throw new Error(`The run ${runId} has format ${stored.formatVersion} and needs a newer Aftercast`);
  return stored;
}

export async function saveManifest(store: Bucket, runId: string, manifest: Manifest): Promise<void> {
  const pages = new Map<string, unknown[]>();
  function paged<Item>(
    items: Item[],
    nameOf: (item: Item) => string,
    mean: number,
  ): { ids: string[]; rest: Item[] } {
    const list: { ids: string[]; rest: Item[] } = { ids: [], rest: [] };
    for (const item of items) {
      list.rest.push(item);
      if (Number.parseInt(fingerprint([nameOf(item)]).slice(0, 4), 16) % mean !== 0) continue;
      const id = fingerprint(list.rest).slice(0, 32);
      pages.set(id, list.rest);
      list.ids.push(id);
      list.rest = [];
    }
    return list;
  }
  const sources = paged(manifest.sources, ({ file }) => file, MEAN_PAGE_ITEMS.sources);
  const ledgers = Object.entries(manifest.ledgers).map(
    ([name, items]) => [name, paged(items, ({ key }) => key, MEAN_PAGE_ITEMS.ledger)] as const,
  );
  const stored = {
    ...manifest,
    formatVersion: FORMAT_VERSION,
    sources: sources.rest,
    ledgers: Object.fromEntries(ledgers.map(([name, { rest }]) => [name, rest])),
    pages: {
      sources: sources.ids,
      ledgers: Object.fromEntries(ledgers.map(([name, { ids }]) => [name, ids])),
    },
  };
  const before = (await readStored(store, manifest.previousRunId))?.pages;
  for (const id of before ? [before.sources, ...Object.values(before.ledgers)].flat() : []) pages.delete(id);
  await concurrently(pages, ([id, items]) =>
    store.write(pageFolder(manifest.region.id) + id, pack(items, { compressed: true })),
  );
  await store.write(manifestKey(runId), JSON.stringify(stored), { contentType: 'application/json' });
}

export async function findManifest(store: Bucket, runId: string): Promise<Manifest | undefined> {
  const stored = await readStored(store, runId);
  if (stored === undefined) return undefined;
  async function whole(ids: string[], rest: unknown[]): Promise<unknown[]> {
    const read = async (id: string): Promise<unknown> => unpack(await store.readRequired(folder + id));
    return [...(await concurrently(ids, read)).flat(), ...rest];
  }
  const folder = pageFolder(stored.region.id);
  const ledgers: Record<string, unknown[]> = {};
  for (const [name, rest] of Object.entries(stored.ledgers))
    ledgers[name] = await whole(stored.pages.ledgers[name] ?? [], rest);
  const sources = await whole(stored.pages.sources, stored.sources);
  return parseBeyondLimits({ ...stored, formatVersion: 1, sources, ledgers });
}

/** Of a run under way. Undefined if an upgrade came in mid-run: its jobs would run on two versions, so it is planned afresh. */
export async function manifestOfThisCode(store: Bucket, runId: string): Promise<Manifest | undefined> {
  const manifest = await findManifest(store, runId);
  if (manifest === undefined) throw new Error(`The run ${runId} has no manifest`);
  return manifest.codeVersion === environment('CODE_VERSION') ? manifest : undefined;
}

/** The settings of an earlier run, without its long lists. */
export async function findSettings(
  store: Bucket,
  runId: string | undefined,
): Promise<Pick<Manifest, 'region' | 'site' | 'issuedAt'> | undefined> {
  const stored = await readStored(store, runId);
  if (stored === undefined) return undefined;
  // No caller reads the feed, and an older release took feeds that this one refuses.
  const region = { ...(stored.region as object), feed: undefined };
  return parseBeyondLimits({ ...stored, formatVersion: 1, region, sources: [], ledgers: {} });
}

type Node = Record<PropertyKey, unknown>;

/** An older release may have run on a setting beyond today's limits. It is parsed at the limit, and then put back. */
function parseBeyondLimits(manifest: object): Manifest {
  const { data, error } = manifestSchema.safeParse(manifest);
  if (data) return data;
  const parentOf = (root: object, path: PropertyKey[]): Node =>
    path.slice(0, -1).reduce((node: Node, key) => node[key] as Node, root as Node);
  const within = structuredClone(manifest);
  for (const issue of error.issues) {
    const limit =
      issue.code === 'too_big' ? issue.maximum : issue.code === 'too_small' ? issue.minimum : undefined;
    if (limit === undefined) throw error;
    const [parent, key] = [parentOf(within, issue.path), issue.path[issue.path.length - 1]];
    const value = parent[key] as number | string | unknown[];
    parent[key] = typeof value === 'number' ? limit : value.slice(0, Number(limit));
  }
  const parsed = manifestSchema.parse(within);
  for (const { path } of error.issues) {
    const key = path[path.length - 1];
    parentOf(parsed, path)[key] = parentOf(manifest, path)[key];
  }
  return parsed;
}
