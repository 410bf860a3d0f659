import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,reference,pipeline}/**/*.test.ts'],
    globalSetup: ['test/support/announce-real-data.ts'],
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
    // By default one core is left idle, which on two nearly doubles the time.
    maxWorkers: Math.min(availableParallelism(), 4),
    // Timeouts only catch hangs: speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
