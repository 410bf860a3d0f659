import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { runShard } from './run/run-shard.ts';
import { shardSchema } from './run/run-store.ts';

const resources = resourcesFromEnvironment();

export const handler = defineHandler(shardSchema, async (shard) => {
  await runShard(resources, shard);
  return {};
});
