import { dialog, type BrowserWindow } from 'electron';
import { basename, extname } from 'node:path';
import type { FileKind, NamedBytes } from '../../../src-shared/contract/desktop';
import { LIMITS } from '../../../src-shared/limits';
import { readInput, writeOutput } from '../files';

export async function openFile(
  window: BrowserWindow,
  { name, extensions, limit }: FileKind,
): Promise<NamedBytes | null> {
  const filters = [
    { name, extensions },
    { name: 'All files', extensions: ['*'] },
  ];
  const { canceled, filePaths } = await dialog.showOpenDialog(window, { filters, properties: ['openFile'] });
  if (canceled) return null;
  // A copy, since a Buffer can be a view of memory that holds other things.
  return {
    name: basename(filePaths[0]),
    bytes: new Uint8Array(readInput(filePaths[0], Math.min(limit, LIMITS.uploadBytes))),
  };
}

export async function saveFile(window: BrowserWindow, { name, bytes }: NamedBytes): Promise<boolean> {
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(name),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
  });
  if (!canceled) writeOutput(filePath, bytes);
  return !canceled;
}
