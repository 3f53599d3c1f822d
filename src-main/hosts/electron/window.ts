import { BrowserWindow } from 'electron';
import { join } from 'node:path';
import { IPC_CHANNELS } from '../../../src-shared/api';
import type { Service } from '../../service/service';
import { APP_URL } from './app-scheme';

export function openWindow(service: Service): BrowserWindow {
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    minWidth: 1100,
    minHeight: 700,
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
  const unsubscribe = service.subscribe((event) => {
    if (!webContents.isDestroyed()) webContents.send(IPC_CHANNELS.event, event);
  });
  window.once('ready-to-show', () => window.show());
  window.once('closed', unsubscribe);
  void window.loadURL(APP_URL);
  return window;
}
