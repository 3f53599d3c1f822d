import { protocol, type IpcMainInvokeEvent } from 'electron';
import type { RendererFile } from '../renderer-files';

const SCHEME = 'holdback';
export const APP_URL = `${SCHEME}://app/`;

/** Must run before `ready`. Only a standard scheme has an origin, and with it relative links and 'self' in a policy. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveRenderer(files: Map<string, RendererFile>): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(APP_URL) ? files.get(new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response('Not found.', { status: 404 });
  });
}

export function checkSender({ senderFrame }: IpcMainInvokeEvent): void {
  if (!senderFrame?.url.startsWith(APP_URL)) throw new Error('Holdback answers only its own page.');
}
