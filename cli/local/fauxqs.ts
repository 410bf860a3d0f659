// S3, SQS and SNS. `startFauxqs` would listen on every interface, and the package exports no other way
// to keep data on disk. So we assemble its parts ourselves, and package.json pins its exact version.
import type { IncomingMessage, RequestListener } from 'node:http';
import { buildApp } from '../../node_modules/fauxqs/dist/app.js';
import { PersistenceManager } from '../../node_modules/fauxqs/dist/persistence.js';
import { S3Store } from '../../node_modules/fauxqs/dist/s3/s3Store.js';
import { SnsStore } from '../../node_modules/fauxqs/dist/sns/snsStore.js';
import { type SqsQueue, SqsStore } from '../../node_modules/fauxqs/dist/sqs/sqsStore.js';
import { LOCAL_REGION } from './template.ts';

export type { S3Store, SqsQueue, SqsStore };

type ChangeListener = (bucket: string, key: string) => void;

export interface Fauxqs {
  s3: S3Store;
  sqs: SqsStore;
  sns: SnsStore;
  handle: RequestListener;
  /** Hears of each object that is written or removed. */
  onChange(listener: ChangeListener): void;
  close(): Promise<void>;
}

/** For data that need not outlive a crash. */
const UNSAFE_AND_FAST =
  'PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; PRAGMA page_size = 32768; VACUUM';

type Listing = ReturnType<S3Store['listObjects']>;

/** fauxqs sorts keys by locale but pages by code unit, which loses keys between pages. */
class OrderedS3Store extends S3Store {
  override listObjects(bucket: string, options: Parameters<S3Store['listObjects']>[1] = {}): Listing {
    const all = super.listObjects(bucket, { ...options, maxKeys: Infinity });
    const names = [...all.objects.map(({ key }) => key), ...all.commonPrefixes].sort();
    const page = new Set(names.slice(0, options.maxKeys ?? 1000));
    return {
      objects: all.objects.filter(({ key }) => page.has(key)).sort((a, b) => (a.key < b.key ? -1 : 1)),
      commonPrefixes: all.commonPrefixes.filter((prefix) => page.has(prefix)),
      isTruncated: page.size < names.length,
    };
  }
}

/** Bodies stay in SQLite, whose writes are whole even under `kill -9`; memory holds only their keys. */
export async function openFauxqs(
  { folder, throwaway }: { folder: string; throwaway?: boolean },
  onNotification: (subject: string | undefined, message: string) => void,
): Promise<Fauxqs> {
  const [s3, sqs, sns] = [new OrderedS3Store(), new SqsStore(), new SnsStore()];
  const disk = new PersistenceManager(folder);
  if (throwaway) Reflect.get(disk, 'db').exec(UNSAFE_AND_FAST);
  disk.load(sqs, sns, s3);
  for (const store of [s3, sqs, ...sqs.allQueues()]) store.persistence = disk;

  const app = buildApp({
    logger: false,
    defaultRegion: LOCAL_REGION,
    stores: { s3Store: s3, sqsStore: sqs, snsStore: sns },
  });
  // Its own parser stops at 11 MiB, where S3 takes 5 GB in one request.
  app.addContentTypeParser('*', async (_request: unknown, body: IncomingMessage) =>
    Buffer.concat(await body.toArray()),
  );
  app.addHook('onResponse', async (request, reply) => {
    const { Action, Subject, Message } = (request.body ?? {}) as Record<string, string | undefined>;
    if (Action === 'Publish' && reply.statusCode === 200) onNotification(Subject, Message ?? '');
  });
  await app.ready();

  const close = async (): Promise<void> => {
    await app.close();
    disk.close();
  };
  const onChange = (listener: ChangeListener): void => {
    // The one step that every kind of change goes through.
    const fire = Reflect.get(s3, 'fireObjectEvent').bind(s3);
    Reflect.set(s3, 'fireObjectEvent', (bucket: string, key: string, ...rest: unknown[]) => {
      listener(bucket, key);
      fire(bucket, key, ...rest);
    });
  };
  return { s3, sqs, sns, handle: app.routing, onChange, close };
}
