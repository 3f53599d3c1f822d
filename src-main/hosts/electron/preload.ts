import { contextBridge, ipcRenderer } from 'electron';
import { IPC_CHANNELS, type ApiEvent, type Transport } from '../../../src-shared/api';

const transport: Transport = {
  call: (method, request) => ipcRenderer.invoke(IPC_CHANNELS.call, method, request),
  // The IPC event itself stays here: it would hand the page the whole of ipcRenderer.
  subscribe: async (listener) => void ipcRenderer.on(IPC_CHANNELS.event, (_, event: ApiEvent) => listener(event)),
};

contextBridge.exposeInMainWorld('holdback', transport);
