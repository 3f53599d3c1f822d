import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './scripts/kernel-plugin.ts';

export default defineConfig({
  plugins: [kernelPlugin()],
  test: { include: ['test/**/*.test.ts'], maxWorkers: 2, testTimeout: 300_000, hookTimeout: 120_000 },
});
