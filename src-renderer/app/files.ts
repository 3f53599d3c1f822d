import type { FileKind, NamedBytes } from '../../src-shared/contract/desktop';
import { fromReply, refuse } from '../../src-shared/errors';
import { toCsv, type CsvCell } from '../../src-shared/export/csv';
import { safeFileName } from '../../src-shared/export/file-name';
import { formatBytes } from '../../src-shared/words/format';
import { showDone } from './messages';
import { decimalMark } from './settings';
import { call } from './transport';

const PIECE_BYTES = 3_000_000;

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

/** Hands a file to the service, and returns the id under which it can be named in requests. */
export async function upload(file: Blob, limit: number): Promise<number> {
  if (file.size > limit)
    refuse(
      '',
      `The file has ${formatBytes(file.size)}, and the limit is ${formatBytes(limit)}. Split it, or remove what is not needed.`,
    );
  const { uploadId } = await call('upload.begin', { size: file.size });
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    await call('upload.append', { uploadId, base64: await toBase64(file.slice(start, start + PIECE_BYTES)) });
  }
  return uploadId;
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
