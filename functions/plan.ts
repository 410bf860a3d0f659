import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { startRun } from './run/start-run.ts';
import { leaseSchema } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(leaseSchema, async (lease) => ({
  ...lease,
  ...(await startRun(resources, lease)),
}));
