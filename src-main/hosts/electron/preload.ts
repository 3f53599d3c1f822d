import { contextBridge, ipcRenderer } from 'electron';
import type { ApiEvent } from '../../../src-shared/contract/api';
import { IPC_CHANNELS, type CommandName, type DesktopBridge } from '../../../src-shared/contract/desktop';

// A command that opened this window arrives before the page is ready for it.
const earlyCommands: CommandName[] = [];
let runCommand = (command: CommandName): void => void earlyCommands.push(command);
ipcRenderer.on(IPC_CHANNELS.command, (_, command: CommandName) => runCommand(command));

// The IPC events themselves stay here: they would hand the page the whole of ipcRenderer.
const bridge: DesktopBridge = {
  call: (method, request) => ipcRenderer.invoke(IPC_CHANNELS.call, method, request),
  subscribe: async (listener) => void ipcRenderer.on(IPC_CHANNELS.event, (_, event: ApiEvent) => listener(event)),
  onCommand(listener) {
    runCommand = listener;
    for (const command of earlyCommands.splice(0)) listener(command);
  },
  openFile: (kind) => ipcRenderer.invoke(IPC_CHANNELS.openFile, kind),
  openLargeFile: (kind) => ipcRenderer.invoke(IPC_CHANNELS.openLargeFile, kind),
  readPiece: (offset) => ipcRenderer.invoke(IPC_CHANNELS.readPiece, offset),
  saveFile: (file) => ipcRenderer.invoke(IPC_CHANNELS.saveFile, file),
};

contextBridge.exposeInMainWorld('holdback', bridge);
