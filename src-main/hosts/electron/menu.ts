import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, type CommandName } from '../../../src-shared/contract/desktop';
import { SCREEN_NAMES, type ScreenName } from '../../../src-shared/contract/screens';

export function installMenu(send: (command: CommandName) => void): void {
  const isMac = process.platform === 'darwin';
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const items = (...names: CommandName[]): MenuItemConstructorOptions[] =>
    names.map((name) => {
      const { label, key }: { label: string; key?: string } = COMMANDS[name];
      return { label, accelerator: key && `CmdOrCtrl+${key}`, click: () => send(name) };
    });
  // The screens that begin something belong under File.
  const starters: ScreenName[] = ['new', 'import'];
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items(...starters, 'importScenarios'),
        separator,
        ...items('exportScenario', 'exportReport', 'exportLibrary'),
        separator,
        ...items('backUp', 'restore'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        ...items(...SCREEN_NAMES.filter((name) => !starters.includes(name))),
        separator,
        ...items('switchTheme'),
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    ...(isMac ? [] : [{ label: '&Help', submenu: [{ role: 'about' } as const] }]),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
