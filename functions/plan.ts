import { z } from 'zod';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { planSecondStage } from './run/stages.ts';
import { startRun } from './run/start-run.ts';
import { leaseSchema } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(
  leaseSchema.extend({ runId: z.string().optional() }),
  async ({ runId, ...lease }) => ({
    ...lease,
    ...(await (runId === undefined ? startRun(resources, lease) : planSecondStage(resources, lease, runId))),
  }),
);
