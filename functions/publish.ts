import { z } from 'zod';
import { siteRenderer } from '#site';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { publishRun } from './publishing/publish-run.ts';
import { leaseSchema } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(
  leaseSchema.extend({ runId: z.string() }),
  async ({ runId, ...lease }) => {
    await publishRun(resources, siteRenderer, lease, runId);
    return { region: lease.region, runId };
  },
);
