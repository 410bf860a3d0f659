import { setTimeout as sleep } from 'node:timers/promises';
import { inboxKey, REGION_FILE } from '../../functions/inbox/layout.ts';
import { regionStates } from '../../functions/state/regions.ts';
import type { LocalStack } from '../local/stack.ts';
import { resourcesOf } from './resources.ts';

const LOOK_EVERY_MS = 1000;

/** Until the signal comes, fires the schedules when a region appears or its settings change, so that its feed starts at once. */
export async function pollNewRegions(stack: LocalStack, signal: AbortSignal): Promise<void> {
  const { inbox, table } = resourcesOf(stack.connection);
  async function settingsVersions(): Promise<string> {
    const regions = await regionStates(table).all();
    const files = await Promise.all(regions.map(({ region }) => inbox.head(inboxKey(region, REGION_FILE))));
    return files.flatMap((file) => file?.etag ?? []).join();
  }
  let seen = '';
  while (!signal.aborted) {
    await sleep(LOOK_EVERY_MS);
    const versions = await settingsVersions().catch(() => seen);
    if (versions !== seen) stack.fireSchedules();
    seen = versions;
  }
}
