import vue from '@vitejs/plugin-vue';
import { chmodSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { kernelPlugin } from './kernel-plugin.ts';

const ROOT = join(import.meta.dirname, '..');
const DIST = join(ROOT, 'dist');

/** CommonJS with everything but the native modules inside: a sandboxed preload and a worker in an asar both need that. */
async function bundleForNode(entry: string, folder: string, banner = ''): Promise<void> {
  await build({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    plugins: [kernelPlugin()],
    ssr: { noExternal: true, external: ['electron', 'better-sqlite3'] },
    build: {
      ssr: join(ROOT, entry),
      outDir: join(DIST, folder),
      emptyOutDir: false,
      target: 'node20',
      minify: true,
      license: { fileName: `${basename(entry, '.ts')}-licences.md` },
      rolldownOptions: {
        checks: { pluginTimings: false },
        external: ['electron', 'better-sqlite3'],
        output: {
          format: 'cjs',
          entryFileNames: `${basename(entry, '.ts')}.cjs`,
          chunkFileNames: '[name]-[hash].cjs',
          postBanner: (chunk) => (chunk.isEntry ? banner : ''),
        },
      },
    },
  });
}

async function bundleRenderer(): Promise<void> {
  await build({
    configFile: false,
    root: join(ROOT, 'src-renderer'),
    base: './',
    logLevel: 'warn',
    plugins: [vue()],
    // The bundle loads from the local disk, so its size hardly matters.
    build: {
      outDir: join(DIST, 'renderer'),
      emptyOutDir: false,
      license: { fileName: 'licences.md' },
      assetsDir: '',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
}

rmSync(DIST, { recursive: true, force: true });
await bundleForNode('src-main/jobs/worker.ts', 'worker');
await bundleForNode('src-main/hosts/cli/holdback.ts', 'cli', '#!/usr/bin/env node');
await bundleForNode('src-main/hosts/electron/main.ts', 'electron');
await bundleForNode('src-main/hosts/electron/preload.ts', 'electron');
await bundleRenderer();
chmodSync(join(DIST, 'cli/holdback.cjs'), 0o755);
