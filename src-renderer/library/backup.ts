import { ElMessageBox } from 'element-plus';
import { base64Bytes } from '../app/base64';
import { chooseLargeFile, saveFile, uploadPieces } from '../app/files';
import { useLibrary } from '../app/library';
import { confirmed } from '../app/messages';
import { loadSettings } from '../app/settings';
import { call } from '../app/transport';

export async function backUpLibrary(): Promise<void> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let offset: number | null = 0; offset !== null;) {
    const piece: { base64: string; next: number | null } = await call('library.backup', { offset });
    pieces.push(base64Bytes(piece.base64));
    offset = piece.next;
  }
  await saveFile(`Holdback backup ${new Date().toISOString().slice(0, 10)}`, 'sqlite', new Blob(pieces));
}

export async function restoreLibrary(): Promise<void> {
  const file = await chooseLargeFile({ name: 'Holdback backups', extensions: ['sqlite', 'backup'], limit: Infinity });
  const question = `Your scenarios and results will be replaced by those in ${file?.name}. A copy of the present ones is kept.`;
  if (!file || !(await confirmed('Restore this backup?', question, 'Restore'))) return;
  const { kept } = await call('library.restore', { uploadId: await uploadPieces(file, { isBackup: true }) });
  const library = useLibrary();
  library.openId = undefined;
  await Promise.all([library.load(), loadSettings()]);
  await ElMessageBox.alert(`The library that it replaced is kept as ${kept}`, 'The backup is restored').catch(
    () => undefined,
  );
}
