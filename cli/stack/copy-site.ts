import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Bucket } from '../../functions/aws/bucket.ts';
import { concurrently } from '../../functions/aws/concurrently.ts';

/** Writes the published site into a folder. It deletes nothing that is there. */
export async function copySite(site: Bucket, folder: string): Promise<void> {
  await concurrently(await site.list(''), async ({ key }) => {
    const path = join(folder, key);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, await site.readRequired(key));
  });
}
