import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { regionalLocale, systemDecimalMark } from './region';

export interface RendererFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export const SECURITY_HEADERS = {
  // The component library sets inline styles. Nothing may come from, or go to, another origin.
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

/** The page cannot see the system's region, and needs it before its first script runs. */
function withDecimalMark(page: Buffer, locale: string): RendererFile['body'] {
  return Buffer.from(String(page).replace('<html', `<html data-decimal-mark="${systemDecimalMark(locale) ?? ''}"`));
}

/** The renderer bundle, a flat folder, read once. A request only picks from this map, and never names a path on disk. */
export function loadRendererFiles(folder: string, locale = regionalLocale()): Map<string, RendererFile> {
  const files = new Map<string, RendererFile>();
  for (const name of readdirSync(folder)) {
    const headers = {
      ...SECURITY_HEADERS,
      'content-type': CONTENT_TYPES[extname(name)] ?? 'text/plain; charset=utf-8',
    };
    const body = readFileSync(join(folder, name));
    if (name === 'index.html') files.set('', { body: withDecimalMark(body, locale), headers });
    else files.set(name, { body, headers });
  }
  return files;
}
