import vue from '@vitejs/plugin-vue';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, type Plugin } from 'vite';
import { kernelPlugin } from './kernel-plugin.ts';

const ROOT = join(import.meta.dirname, '..');
const DIST = join(ROOT, 'dist');

/** iconv-lite asks for its East Asian tables only on use. As files beside the bundle, they are not parsed at every start. */
function encodingTablesPlugin(): Plugin {
  return {
    name: 'holdback-encoding-tables',
    enforce: 'pre',
    resolveId(id, importer) {
      if (!importer?.includes('iconv-lite') || !id.startsWith('./tables/')) return null;
      const source = readFileSync(join(dirname(importer), id));
      this.emitFile({ type: 'asset', fileName: id.slice(2), source });
      return { id, external: 'absolute' };
    },
  };
}

/** CommonJS that needs no package but the native modules: a sandboxed preload and a worker in an asar both need that. */
async function bundleForNode(entry: string, folder: string, banner = ''): Promise<void> {
  await build({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    plugins: [kernelPlugin(), encodingTablesPlugin()],
    ssr: { noExternal: true, external: ['electron', 'better-sqlite3'] },
    build: {
      ssr: join(ROOT, entry),
      outDir: join(DIST, folder),
      emptyOutDir: false,
      ssrEmitAssets: true,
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
