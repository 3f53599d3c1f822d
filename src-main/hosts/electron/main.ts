import { app, BrowserWindow, dialog, ipcMain, session } from 'electron';
import { IPC_CHANNELS, type FileKind, type NamedBytes } from '../../../src-shared/contract/desktop';
import { toFailure, toReply } from '../../../src-shared/errors';
import { Service } from '../../service/service';
import { defaultLibraryFile, RENDERER_FOLDER, WORKER_SCRIPT } from '../paths';
import { loadRendererFiles } from '../renderer-files';
import { checkSender, registerAppScheme, serveRenderer } from './app-scheme';
import { FileDialogs } from './file-dialogs';
import { installMenu } from './menu';
import { openWindow } from './window';

function answerWithFiles<Request>(channel: string, answer: (window: BrowserWindow, request: Request) => unknown): void {
  ipcMain.handle(channel, (event, request: Request) => {
    checkSender(event);
    return toReply(() => answer(BrowserWindow.getAllWindows()[0], request));
  });
}

function start(): void {
  const service = new Service({ libraryFile: defaultLibraryFile(), workerScript: WORKER_SCRIPT });
  serveRenderer(loadRendererFiles(RENDERER_FOLDER, app.getSystemLocale()));
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  ipcMain.handle(IPC_CHANNELS.call, (event, method: unknown, request: unknown) => {
    checkSender(event);
    return service.call(method, request);
  });
  const dialogs = new FileDialogs(service);
  answerWithFiles<FileKind>(IPC_CHANNELS.openFile, (window, kind) => dialogs.open(window, kind));
  answerWithFiles<FileKind>(IPC_CHANNELS.openLargeFile, (window, kind) => dialogs.openLarge(window, kind));
  answerWithFiles<number>(IPC_CHANNELS.readPiece, (_, offset) => dialogs.pieceOfLarge(offset));
  answerWithFiles<NamedBytes>(IPC_CHANNELS.saveFile, (window, file) => dialogs.save(window, file));
  installMenu((command) => {
    // On macOS the menu outlives the window, so a command may have to wait for a new one.
    bringForward();
    void loaded.then(() => BrowserWindow.getAllWindows()[0]?.webContents.send(IPC_CHANNELS.command, command));
  });
  let loaded = openWindow(service).catch(fail);
  app.on('will-quit', () => service.close());
  function bringForward(): void {
    const [window] = BrowserWindow.getAllWindows();
    if (!window) return void (loaded = openWindow(service).catch(fail));
    if (window.isMinimized()) window.restore();
    window.focus();
  }
  app.on('activate', bringForward).on('second-instance', bringForward);
  // Linux has no defaults for these.
  app.setAboutPanelOptions({
    applicationName: 'Holdback',
    applicationVersion: app.getVersion(),
    copyright: 'MIT licence',
  });
}

function fail(error: unknown): void {
  dialog.showErrorBox('Holdback cannot start', toFailure(error).message);
  app.quit();
}

// A second launch only brings the first one's window forward.
if (app.requestSingleInstanceLock()) {
  registerAppScheme();
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  app.whenReady().then(start).catch(fail);
} else {
  app.quit();
}
