import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/browser/*.test.ts'],
    globalSetup: ['test/browser/publish-site.ts'],
    fileParallelism: false,
    env: { AWS_EC2_METADATA_DISABLED: 'true' },
    // Timeouts only catch hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
