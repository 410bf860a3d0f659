import type { Bucket } from '../../functions/aws/bucket.ts';
import { inboxKey, isDataFile, REQUEST_FILE } from '../../functions/inbox/layout.ts';

/** Uploads a file. New data ends the options that `run --state` left, or a fixed issue time would hide it. */
export async function dropFile(inbox: Bucket, key: string, bytes: Uint8Array): Promise<void> {
  await inbox.write(key, bytes);
  const [region, ...path] = key.split('/');
  if (!isDataFile(path.join('/'))) return;
  const request = await inbox.head(inboxKey(region, REQUEST_FILE));
  if (request?.metadata.command === 'run') await inbox.remove(request.key);
}
