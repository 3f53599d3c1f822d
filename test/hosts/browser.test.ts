import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startBrowserHost } from '../../src-main/hosts/browser/server';
import { loadRendererFiles } from '../../src-main/hosts/renderer-files';
import { openService } from '../service/support';
import { ROOT } from '../support';

async function openHost() {
  const host = await startBrowserHost(openService().service, loadRendererFiles(join(ROOT, 'dist/renderer')), 0);
  onTestFinished(() => host.close());
  const { hostname, port, pathname } = new URL(host.url);
  const send = ({ body, ...options }) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      request({ hostname, port, method, ...options }, (response) => resolve(response.resume()))
        .on('error', reject)
        .end(body);
    });
  return { hostname, prefix: pathname, send };
}

describe('the browser host', () => {
  it('serves its page and its API on loopback', async () => {
    const { hostname, prefix, send } = await openHost();
    expect(hostname).toBe('127.0.0.1');
    expect((await send({ path: prefix })).headers['content-security-policy']).toContain("default-src 'self'");
    expect((await send({ path: `${prefix}api/scenario.list`, body: 'null' })).statusCode).toBe(200);
  });

  it.each([
    ['no token', () => ({ path: '/api/scenario.list', body: 'null' }), 403],
    ['no token for the page', () => ({ path: '/' }), 403],
    ['a wrong token', (prefix) => ({ path: prefix.replace(/\w/g, 'x') }), 403],
    ['a foreign Host', (prefix) => ({ path: prefix, headers: { host: 'elsewhere.example' } }), 403],
    [
      'a foreign Origin',
      (prefix) => ({
        path: `${prefix}api/scenario.list`,
        body: 'null',
        headers: { origin: 'https://elsewhere.example' },
      }),
      403,
    ],
    ['a path outside the bundle', (prefix) => ({ path: `${prefix}../../package.json` }), 404],
    ['an encoded path outside the bundle', (prefix) => ({ path: `${prefix}..%2f..%2fpackage.json` }), 404],
    [
      'an oversized body',
      (prefix) => ({ path: `${prefix}api/scenario.list`, body: '', headers: { 'content-length': 9e8 } }),
      413,
    ],
    ['a body that is not JSON', (prefix) => ({ path: `${prefix}api/scenario.list`, body: '{' }), 400],
  ])('refuses %s', async (_, options, status) => {
    const { prefix, send } = await openHost();
    expect((await send(options(prefix))).statusCode).toBe(status);
  });
});
