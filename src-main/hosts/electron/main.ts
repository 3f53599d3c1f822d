import { app, BrowserWindow, dialog, ipcMain, session } from 'electron';
import { IPC_CHANNELS } from '../../../src-shared/api';
import { toFailure } from '../../../src-shared/errors';
import { Service } from '../../service/service';
import { defaultLibraryFile, RENDERER_FOLDER, WORKER_SCRIPT } from '../paths';
import { loadRendererFiles } from '../renderer-files';
import { checkSender, registerAppScheme, serveRenderer } from './app-scheme';
import { openWindow } from './window';

function start(): void {
  const service = new Service({ libraryFile: defaultLibraryFile(), workerScript: WORKER_SCRIPT });
  serveRenderer(loadRendererFiles(RENDERER_FOLDER));
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  ipcMain.handle(IPC_CHANNELS.call, (event, method: unknown, request: unknown) => {
    checkSender(event);
    return service.call(method, request);
  });
  app.on('will-quit', () => service.close());
  app.on('activate', () => {
    if (BrowserWindow.getAllWindows().length === 0) openWindow(service);
  });
  openWindow(service);
}

registerAppScheme();
app.on('window-all-closed', () => {
  if (process.platform !== 'darwin') app.quit();
});
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Holdback cannot start', toFailure(error).message);
    app.quit();
  });
