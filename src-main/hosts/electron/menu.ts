import { Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMANDS, type CommandName } from '../../../src-shared/contract/desktop';

export function installMenu(send: (command: CommandName) => void): void {
  const isMac = process.platform === 'darwin';
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const items = (...names: CommandName[]): MenuItemConstructorOptions[] =>
    names.map((name) => {
      const { label, key }: { label: string; key?: string } = COMMANDS[name];
      return { label, accelerator: key && `CmdOrCtrl+${key}`, click: () => send(name) };
    });
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        ...items('newScenario', 'importLog', 'importScenarios'),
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
        ...items('library', 'overview', 'thresholds', 'policy', 'capacity', 'whatIf', 'compare', 'edit'),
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
