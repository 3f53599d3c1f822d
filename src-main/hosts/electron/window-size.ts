import { screen, type BrowserWindow } from 'electron';
import type { Service } from '../../service/service';

export interface WindowSize {
  width: number;
  height: number;
  isMaximized: boolean;
}

const SETTING = 'window';

/** The size at the last close, cut to fit the screen, which may have changed since. */
export async function rememberedSize(service: Service): Promise<WindowSize> {
  const reply = await service.call('settings.all', null);
  const saved = reply.ok ? (reply.value as { [SETTING]?: Partial<WindowSize> })[SETTING] : undefined;
  const room = screen.getPrimaryDisplay().workAreaSize;
  return {
    width: Math.min(Number(saved?.width) || 1360, room.width),
    height: Math.min(Number(saved?.height) || 860, room.height),
    isMaximized: saved?.isMaximized === true,
  };
}

export function rememberSizeOnClose(window: BrowserWindow, service: Service): void {
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    void service.call('settings.set', { name: SETTING, value: { width, height, isMaximized: window.isMaximized() } });
  });
}
