import type { ApiEvent, MethodName, RequestOf, ResultOf, Transport } from '../../src-shared/contract/api';
import type { DesktopBridge } from '../../src-shared/contract/desktop';
import { fromReply, type Reply } from '../../src-shared/errors';

declare global {
  interface Window {
    /** Set by Electron's preload. Absent in a browser. */
    holdback?: DesktopBridge;
  }
}

const httpTransport: Transport = {
  async call(method, request) {
    const response = await fetch(`api/${method}`, { method: 'POST', body: JSON.stringify(request) }).catch(() => {
      throw new Error('Holdback is no longer running. Start it again, and open the new address that it prints.');
    });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as Reply;
  },
  subscribe: (listener) =>
    new Promise((resolve) => {
      const source = new EventSource('events');
      source.onmessage = ({ data }) => listener(JSON.parse(data) as ApiEvent);
      source.onopen = source.onerror = () => resolve();
    }),
};

const transport = window.holdback ?? httpTransport;

/** HTTP keeps no order between calls, but an analysis must see the save before it, and a later save must win. */
const IN_ORDER: MethodName[] = ['scenario.save', 'scenario.setTrashed', 'analysis.start', 'settings.set'];
let lastInOrder: Promise<unknown> = Promise.resolve();

export async function call<Name extends MethodName>(method: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
  // Through JSON, because a reactive proxy cannot be cloned for IPC.
  const plain: unknown = JSON.parse(JSON.stringify(request));
  const send = (): Promise<Reply> => transport.call(method, plain);
  return fromReply(await (IN_ORDER.includes(method) ? (lastInOrder = lastInOrder.then(send, send)) : send()));
}

export const subscribe: Transport['subscribe'] = (listener) => transport.subscribe(listener);
