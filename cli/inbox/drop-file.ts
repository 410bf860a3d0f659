import type { Bucket } from '../../functions/aws/bucket.ts';
import { inboxKey, isDataFile, REQUEST_FILE } from '../../functions/inbox/layout.ts';

export async function dropFile(inbox: Bucket, key: string, bytes: Uint8Array): Promise<void> {
  await inbox.write(key, bytes);
  await endOptionsOfRun(inbox, key);
}

export async function withdrawFile(inbox: Bucket, key: string): Promise<void> {
  await inbox.remove(key);
  await endOptionsOfRun(inbox, key);
}

/** What `run --state` left would hide a change of data, behind its issue time and its list of files. */
async function endOptionsOfRun(inbox: Bucket, changedKey: string): Promise<void> {
  const [region, ...path] = changedKey.split('/');
  if (!isDataFile(path.join('/'))) return;
  const request = await inbox.head(inboxKey(region, REQUEST_FILE));
  if (request?.metadata.command === 'run') await inbox.remove(request.key);
}

/** Sorts a region's settings ahead of its data, which would otherwise be published on the defaults. */
export function settingsFirst(a: string, b: string): number {
  const isData = (key: string): number => Number(isDataFile(key.slice(key.indexOf('/') + 1)));
  return isData(a) - isData(b);
}
