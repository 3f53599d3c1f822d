import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const ROOT = join(import.meta.dirname, '..');
const SOURCE = join(ROOT, 'src-main/solver/kernel/assembly');
const CACHE = join(ROOT, 'node_modules/.cache/holdback');
const MODULE = 'virtual:kernel-bytes';

/** Compiling takes seconds, so each build is kept under a hash of all that went into it. */
async function compile(features: string): Promise<string> {
  const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--enable', features];
  const hash = createHash('sha256').update(flags.join());
  hash.update(readFileSync(join(ROOT, 'node_modules/assemblyscript/package.json')));
  for (const name of readdirSync(SOURCE).sort()) hash.update(readFileSync(join(SOURCE, name)));
  const file = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(file)) {
    mkdirSync(CACHE, { recursive: true });
    const { main } = await import('assemblyscript/asc');
    const partial = `${file}.${process.pid}.wasm`;
    const { error, stderr } = await main(['index.ts', '--baseDir', SOURCE, '--outFile', partial, ...flags]);
    if (error) throw new Error(`The kernel does not compile:\n${stderr.toString()}`);
    renameSync(partial, file);
  }
  return readFileSync(file).toString('base64');
}

/** Compiles the AssemblyScript kernel and embeds its bytes, so that the worker needs no .wasm file from an asar. */
export function kernelPlugin(): Plugin {
  return {
    name: 'holdback-kernel',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    async load(id) {
      if (id !== `\0${MODULE}`) return null;
      return `export const fused = "${await compile('simd,relaxed-simd')}"; export const plain = "${await compile('simd')}";`;
    },
  };
}
