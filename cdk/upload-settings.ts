import { S3Client } from '@aws-sdk/client-s3';
import { type Connection, clientConfig } from '../cli/connection.ts';
import { Bucket } from '../functions/aws/bucket.ts';
import { inboxKey, REGION_FILE, SITE_FILE } from '../functions/inbox/layout.ts';
import type { Deployment } from './deployment.ts';

/** Puts the group's and the regions' settings in the inbox. A region whose settings changed runs again. */
export async function uploadSettings(connection: Connection, { site, regions }: Deployment): Promise<void> {
  const inbox = new Bucket(new S3Client(clientConfig(connection)), connection.inboxBucket);
  const write = (key: string, settings: object): Promise<void> =>
    inbox.write(key, JSON.stringify(settings, null, 2), { contentType: 'application/json' });
  await write(SITE_FILE, { publicUrl: connection.siteUrl, ...site });
  for (const region of regions) await write(inboxKey(region.id, REGION_FILE), region);
}
