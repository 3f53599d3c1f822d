import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { LIMITS } from '../../../src-shared/limits';
import type { Service } from '../../service/service';
import { SECURITY_HEADERS, type RendererFile } from '../renderer-files';

export interface BrowserHost {
  /** Holds the token, so it is the key to the library. */
  url: string;
  close(): void;
}

const LOOPBACK = '127.0.0.1';

function decline(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...SECURITY_HEADERS, 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
  response.end(reason);
}

/** A page elsewhere can aim requests at loopback, or rebind its own name to it. Host and Origin give both away. */
function isFromOwnPage({ headers, socket }: IncomingMessage): boolean {
  const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return (
    hosts.includes(headers.host ?? '') && (headers.origin === undefined || headers.origin === `http://${headers.host}`)
  );
}

function isSameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

async function answerCall(
  service: Service,
  method: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  // Node reads no further than the declared length, so checking that is enough.
  const length = Number(request.headers['content-length'] ?? NaN);
  if (Number.isNaN(length)) return decline(response, 411, 'A call must declare its length.');
  if (length > LIMITS.requestBytes)
    return decline(response, 413, `A call may hold at most ${LIMITS.requestBytes} bytes.`);
  const body: unknown = await json(request).catch(() => undefined);
  if (body === undefined) return decline(response, 400, 'A call must hold JSON.');
  const reply = await service.call(method, body);
  response.writeHead(200, { ...SECURITY_HEADERS, 'content-type': 'application/json' }).end(JSON.stringify(reply));
}

function streamEvents(service: Service, response: ServerResponse): void {
  response.writeHead(200, { ...SECURITY_HEADERS, 'content-type': 'text/event-stream' }).flushHeaders();
  response.on(
    'close',
    service.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
  );
}

/** Serves the app on loopback. Every path starts with a random token, which relative links carry along. */
export async function startBrowserHost(
  service: Service,
  files: Map<string, RendererFile>,
  port: number,
): Promise<BrowserHost> {
  const prefix = `/${randomBytes(24).toString('base64url')}/`;
  const server = createServer((request, response) => {
    const [path] = (request.url ?? '').split('?');
    if (!isFromOwnPage(request)) return decline(response, 403, 'Holdback answers only its own page.');
    if (!isSameSecret(path.slice(0, prefix.length), prefix)) {
      return decline(
        response,
        403,
        'Open the whole address that Holdback printed when it started. It changes at each start.',
      );
    }
    const route = path.slice(prefix.length);
    if (request.method === 'POST' && route.startsWith('api/'))
      return void answerCall(service, route.slice(4), request, response);
    if (request.method !== 'GET') return decline(response, 405, 'Method not allowed.');
    if (route === 'events') return streamEvents(service, response);
    const file = files.get(route);
    return file ? void response.writeHead(200, file.headers).end(file.body) : decline(response, 404, 'Not found.');
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${prefix}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
