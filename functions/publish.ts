import { z } from 'zod';
import { siteRenderer } from '#site';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { publishHeadline } from './publishing/publish-headline.ts';
import { publishMarks } from './publishing/publish-marks.ts';
import { publishRun } from './publishing/publish-run.ts';
import { MARKS_ONLY } from './run/run-store.ts';
import { leaseSchema } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(
  leaseSchema.extend({ runId: z.string(), headline: z.literal(true).optional() }),
  async ({ runId, headline, ...lease }) => {
    if (runId === MARKS_ONLY) await publishMarks(resources, siteRenderer, lease);
    else if (headline) await publishHeadline(resources, siteRenderer, runId);
    else await publishRun(resources, siteRenderer, lease, runId);
    return { region: lease.region, runId };
  },
);
