import { BrowserWindow } from 'electron';
import { join } from 'node:path';
import { IPC_CHANNELS } from '../../../src-shared/contract/desktop';
import type { Service } from '../../service/service';
import { APP_URL } from './app-scheme';
import { rememberedSize, rememberSizeOnClose } from './window-size';

export async function openWindow(service: Service): Promise<void> {
  const { isMaximized, ...size } = await rememberedSize(service);
  const window = new BrowserWindow({
    ...size,
    show: false,
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // The spell checker would download its dictionaries.
      spellcheck: false,
    },
  });
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  // Jobs and drafts live in the main process, so a page that crashed loses nothing by loading again.
  webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  const unsubscribe = service.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(IPC_CHANNELS.event, event);
  });
  rememberSizeOnClose(window, service);
  window.once('closed', unsubscribe);
  const painted = new Promise<void>((resolve) => window.once('ready-to-show', () => resolve()));
  const loaded = window.loadURL(APP_URL);
  // On Wayland a hidden window may never paint.
  await Promise.race([painted, loaded]);
  if (isMaximized) window.maximize();
  window.show();
  await loaded;
}
