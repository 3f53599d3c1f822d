import { app, dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { FileKind, NamedBytes, NamedSize } from '../../../src-shared/contract/desktop';
import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import type { Service } from '../../service/service';
import { readInput, readPiece, sizeOf, writeOutput } from '../files';
import { readSetting, writeSetting } from './settings';

const FOLDER_SETTING = 'folder';

/** The native dialogs. Each starts in the folder of the last file chosen, where Electron would start in Downloads. */
export class FileDialogs {
  private largeFile: string | undefined;

  constructor(private readonly service: Service) {}

  async open(window: BrowserWindow, kind: FileKind): Promise<NamedBytes | null> {
    const path = await this.choose(window, kind);
    if (!path) return null;
    // A copy, since a Buffer can be a view of memory that holds other things.
    return { name: basename(path), bytes: new Uint8Array(readInput(path, Math.min(kind.limit, LIMITS.uploadBytes))) };
  }

  async openLarge(window: BrowserWindow, kind: FileKind): Promise<NamedSize | null> {
    const path = (this.largeFile = await this.choose(window, kind));
    return path ? { name: basename(path), size: sizeOf(path) } : null;
  }

  pieceOfLarge(offset: number): string {
    const path = this.largeFile ?? refuse('', 'The file is no longer open. Choose it again.');
    return readPiece(path, offset, LIMITS.pieceBytes).toString('base64');
  }

  async save(window: BrowserWindow, { name, bytes }: NamedBytes): Promise<boolean> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(await this.folder(), basename(name)),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      // Only Linux needs to be told to ask before it overwrites, and only macOS to offer a new folder.
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled) return false;
    writeOutput(filePath, bytes);
    await writeSetting(this.service, FOLDER_SETTING, dirname(filePath));
    return true;
  }

  private async choose(window: BrowserWindow, { name, extensions }: FileKind): Promise<string | undefined> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: await this.folder(),
      filters: [
        { name, extensions },
        { name: 'All files', extensions: ['*'] },
      ],
      properties: ['openFile'],
    });
    if (canceled) return undefined;
    await writeSetting(this.service, FOLDER_SETTING, dirname(filePaths[0]));
    return filePaths[0];
  }

  private async folder(): Promise<string> {
    const last = await readSetting(this.service, FOLDER_SETTING);
    return typeof last === 'string' && existsSync(last) ? last : app.getPath('documents');
  }
}
