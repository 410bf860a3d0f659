import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { abandonRun, caughtErrorSchema } from './run/abandon-run.ts';
import { leaseSchema } from './state/regions.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(
  leaseSchema.extend({ error: caughtErrorSchema }),
  async ({ error, ...lease }) => {
    await abandonRun(resources, lease, error);
    return {};
  },
);
