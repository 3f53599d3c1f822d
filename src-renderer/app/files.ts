import type { FileKind, NamedBytes, NamedSize } from '../../src-shared/contract/desktop';
import { fromReply, refuse } from '../../src-shared/errors';
import { toCsv, type CsvCell } from '../../src-shared/export/csv';
import { safeFileName } from '../../src-shared/export/file-name';
import { LIMITS } from '../../src-shared/limits';
import { formatBytes } from '../../src-shared/words/format';
import { showDone } from './messages';
import { decimalMark } from './settings';
import { call } from './transport';

/** A file that is read a piece at a time, in base64. */
interface Pieces {
  size: number;
  pieceAt(offset: number): Promise<string>;
}

export async function chooseFile(kind: FileKind): Promise<File | null> {
  if (window.holdback) {
    const chosen = fromReply<NamedBytes | null>(await window.holdback.openFile(kind));
    return chosen && new File([chosen.bytes], chosen.name);
  }
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      accept: kind.extensions.map((each) => `.${each}`).join(),
    });
    input.onchange = input.oncancel = () => resolve(input.files?.[0] ?? null);
    input.click();
  });
}

function toBase64(piece: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
    reader.onerror = () => reject(new Error('The file could not be read. Check that it is a file, and still there.'));
    reader.readAsDataURL(piece);
  });
}

const piecesOf = (file: Blob): Pieces => ({
  size: file.size,
  pieceAt: (offset) => toBase64(file.slice(offset, offset + LIMITS.pieceBytes)),
});

/** Like `chooseFile`, but the file stays on the disk. */
export async function chooseLargeFile(kind: FileKind): Promise<(Pieces & NamedSize) | null> {
  const desktop = window.holdback;
  if (!desktop) return chooseFile(kind).then((file) => file && { name: file.name, ...piecesOf(file) });
  const chosen = fromReply<NamedSize | null>(await desktop.openLargeFile(kind));
  return chosen && { ...chosen, pieceAt: async (offset) => fromReply(await desktop.readPiece(offset)) };
}

export async function uploadPieces({ size, pieceAt }: Pieces, { isBackup = false } = {}): Promise<number> {
  const { uploadId } = await call('upload.begin', { size, isBackup });
  for (let offset = 0; offset < size; offset += LIMITS.pieceBytes)
    await call('upload.append', { uploadId, base64: await pieceAt(offset) });
  return uploadId;
}

/** Hands a file to the service, and returns the id under which it can be named in requests. */
export async function upload(file: Blob, limit: number): Promise<number> {
  if (file.size > limit)
    refuse(
      '',
      `The file has ${formatBytes(file.size)}, and the limit is ${formatBytes(limit)}. Split it, or remove what is not needed.`,
    );
  return uploadPieces(piecesOf(file));
}

export async function saveFile(title: string, extension: string, content: string | Blob): Promise<void> {
  const name = safeFileName(title, extension);
  const blob = new Blob([content], { type: 'application/octet-stream' });
  if (window.holdback) {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    if (fromReply(await window.holdback.saveFile({ name, bytes }))) showDone('Saved.');
    return;
  }
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const saveCsv = (title: string, rows: CsvCell[][]): Promise<void> =>
  saveFile(title, 'csv', toCsv(rows, decimalMark === ','));
