import { z } from 'zod';
import { concurrently } from './aws/concurrently.ts';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { count, logger } from './aws/telemetry.ts';
import { isStale, needsRun, regionStates } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(z.unknown(), async () => {
  const now = Date.now();
  const states = await regionStates(resources.table).all();
  const stale = states.filter((state) => isStale(state, now)).map(({ region }) => region);
  count('StaleRegions', stale.length);
  if (stale.length > 0) logger.warn('regions are stale', { regions: stale });
  const due = states.filter((state) => needsRun(state, now));
  await concurrently(due, ({ region }) => resources.queue.send({ region, reminder: true }));
  return {};
});
