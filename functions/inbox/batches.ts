import pLimit from 'p-limit';
import { type Batch, batchSchema } from '../../shared/io/batch.ts';
import { pack, unpack } from '../../shared/io/pack.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import type { Bucket } from '../aws/bucket.ts';

const FORMAT_VERSION = 1;
const DOWNLOADS_AT_ONCE = 32;

/** Batches are named by their content and never change or expire. */
export async function storeBatch(store: Bucket, region: string, batch: Batch): Promise<string> {
  const key = `batches/${region}/${fingerprint(batch)}`;
  await store.write(key, pack({ formatVersion: FORMAT_VERSION, batch }, { compressed: true }));
  return key;
}

export type BatchLoader = (key: string) => Promise<Batch>;

/** What the last caller read. A warm planner has most of a region's batches at hand, and no more than one run's. */
let lastRead = new Map<string, Batch>();

/** Downloads each batch once, and many side by side. */
export function batchLoader(store: Bucket): BatchLoader {
  const loaded = new Map<string, Promise<Batch>>();
  const [atHand, read] = [lastRead, new Map<string, Batch>()];
  const limit = pLimit(DOWNLOADS_AT_ONCE);
  async function download(key: string): Promise<Batch> {
    const { formatVersion, batch } = unpack(await store.readRequired(key)) as {
      formatVersion: number;
      batch: unknown;
    };
    if (formatVersion !== FORMAT_VERSION)
      throw new Error(`${key} has format ${formatVersion} and needs a newer Aftercast`);
    return batchSchema.parse(batch);
  }
  async function find(key: string): Promise<Batch> {
    lastRead = read;
    const batch = atHand.get(key) ?? (await limit(download, key));
    read.set(key, batch);
    return batch;
  }
  return (key) => {
    const batch = loaded.get(key) ?? find(key);
    loaded.set(key, batch);
    return batch;
  };
}
