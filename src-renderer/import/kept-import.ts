import type { FitSettings, LogSummary, Selection } from '../../src-shared/logs/fits';
import type { IMPORT_STEPS } from './store';

/** What a reload must not lose. It stays out of the library, since a filter may name a user. */
export interface KeptImport {
  file: { name: string; uploadId: number };
  step: (typeof IMPORT_STEPS)[number];
  selection: Selection;
  settings: FitSettings;
  handlingTime: number | null;
  /** A restarted service may have given the upload's number to another file. */
  outline: string;
}

const KEY = 'import';
const outlineOf = ({ reading }: LogSummary): string => JSON.stringify([reading.rows.read, reading.preview.columns]);

export const isSameLog = ({ outline }: KeptImport, summary?: LogSummary): boolean =>
  !!summary && outline === outlineOf(summary);

export function keepImport(choices: Omit<KeptImport, 'outline'>, summary: LogSummary): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...choices, outline: outlineOf(summary) }));
  } catch {
    // Where the browser allows no storage, the import works all the same.
  }
}

export function keptImport(): KeptImport | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as KeptImport | null) ?? undefined;
  } catch {
    return undefined;
  }
}
