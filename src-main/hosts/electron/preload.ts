import { contextBridge, ipcRenderer } from 'electron';
import type { ApiEvent } from '../../../src-shared/contract/api';
import { IPC_CHANNELS, type CommandName, type DesktopBridge } from '../../../src-shared/contract/desktop';

// The IPC events themselves stay here: they would hand the page the whole of ipcRenderer.
const bridge: DesktopBridge = {
  call: (method, request) => ipcRenderer.invoke(IPC_CHANNELS.call, method, request),
  subscribe: async (listener) => void ipcRenderer.on(IPC_CHANNELS.event, (_, event: ApiEvent) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(IPC_CHANNELS.command, (_, command: CommandName) => listener(command)),
  openFile: (kind) => ipcRenderer.invoke(IPC_CHANNELS.openFile, kind),
  saveFile: (file) => ipcRenderer.invoke(IPC_CHANNELS.saveFile, file),
};

contextBridge.exposeInMainWorld('holdback', bridge);
