import { screen, type BrowserWindow } from 'electron';
import type { Service } from '../../service/service';
import { readSetting, writeSetting } from './settings';

export interface WindowSize {
  width: number;
  height: number;
  minWidth: number;
  minHeight: number;
  isMaximized: boolean;
}

const SETTING = 'window';

/** The size at the last close, cut to fit the screen, which may have changed since. */
export async function rememberedSize(service: Service): Promise<WindowSize> {
  const saved = (await readSetting(service, SETTING)) as Partial<WindowSize> | undefined;
  const room = screen.getPrimaryDisplay().workAreaSize;
  return {
    width: Math.min(Number(saved?.width) || 1360, room.width),
    height: Math.min(Number(saved?.height) || 860, room.height),
    // A 1080p laptop at 150 % has 1280 × 672 above its taskbar. On a smaller screen the page scrolls.
    minWidth: Math.min(1100, room.width),
    minHeight: Math.min(620, room.height),
    isMaximized: saved?.isMaximized === true,
  };
}

export function rememberSizeOnClose(window: BrowserWindow, service: Service): void {
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    void writeSetting(service, SETTING, { width, height, isMaximized: window.isMaximized() });
  });
}
