import { z } from 'zod';
import { concurrently } from './aws/concurrently.ts';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { count, logger } from './aws/telemetry.ts';
import { pollRegion } from './feed/poll-region.ts';
import { regionStates } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(z.unknown(), async (_, context) => {
  const deadline = Date.now() + context.getRemainingTimeInMillis();
  let failures = 0;
  await concurrently(await regionStates(resources.table).all(), async ({ region }) => {
    const error = (await pollRegion(resources, region, deadline))?.error;
    if (error === undefined) return;
    failures++;
    logger.warn('the feed failed', { region, error });
  });
  count('FeedFailures', failures);
  return {};
});
