import { app, BrowserWindow, dialog, ipcMain, session } from 'electron';
import { IPC_CHANNELS, type FileKind, type NamedBytes } from '../../../src-shared/desktop';
import { toFailure, toReply } from '../../../src-shared/errors';
import { Service } from '../../service/service';
import { defaultLibraryFile, RENDERER_FOLDER, WORKER_SCRIPT } from '../paths';
import { loadRendererFiles } from '../renderer-files';
import { checkSender, registerAppScheme, serveRenderer } from './app-scheme';
import { openFile, saveFile } from './file-dialogs';
import { installMenu } from './menu';
import { openWindow } from './window';

function answerWithDialog<Request>(
  channel: string,
  answer: (window: BrowserWindow, request: Request) => Promise<unknown>,
): void {
  ipcMain.handle(channel, (event, request: Request) => {
    checkSender(event);
    return toReply(() => answer(BrowserWindow.getAllWindows()[0], request));
  });
}

async function start(): Promise<void> {
  const service = new Service({ libraryFile: defaultLibraryFile(), workerScript: WORKER_SCRIPT });
  serveRenderer(loadRendererFiles(RENDERER_FOLDER));
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  ipcMain.handle(IPC_CHANNELS.call, (event, method: unknown, request: unknown) => {
    checkSender(event);
    return service.call(method, request);
  });
  answerWithDialog<FileKind>(IPC_CHANNELS.openFile, openFile);
  answerWithDialog<NamedBytes>(IPC_CHANNELS.saveFile, saveFile);
  installMenu((command) => {
    const [window] = BrowserWindow.getAllWindows();
    // On macOS the menu outlives the window.
    if (window) window.webContents.send(IPC_CHANNELS.command, command);
    else void openWindow(service);
  });
  app.on('will-quit', () => service.close());
  app.on('activate', () => {
    if (BrowserWindow.getAllWindows().length === 0) void openWindow(service);
  });
  await openWindow(service);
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
