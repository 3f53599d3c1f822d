import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { formatBytes } from '../../../src-shared/words/format';
import { decodeText } from '../decode';
import { SERIAL_OF_1970 } from './cell-formats';
import { listNames } from './findings';
import type { Grid } from './grid';
import { asJson } from './json-rows';
import { findLayout, type Layout } from './layout';
import { layoutOfRecords, readRecords } from './records';
import { splitText, unwrapLines } from './separator';
import { readWorkbook } from './workbook';

/** A file's rows and columns, as text. What they mean is for `readLog` to find. */
export interface Table extends Layout {
  grid: Grid;
  format: string;
  sheets: string[];
  sheet: string | null;
  /** Whether the kind of file speaks for a decimal point: a workbook, JSON, or text separated by commas. */
  favoursPoint: boolean;
  serialOf1970: number;
  /** Of a table that was unfolded: its column of counts, and the headings that were neither a day nor a time. */
  wide?: { count?: number; unread: string[] };
}

/** `keys` is set if the first row is known to be the header. */
type Cells = Omit<Table, keyof Layout> & { keys?: string[] | null };

const EXPORT = 'Export the log as CSV or .xlsx.';
const UNPACK = 'This is a compressed file. Unpack it, and open the log inside.';
const OTHER_FILES: [string, string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'This is an old Excel file (.xls), or one with a password. Save it as .xlsx or CSV, without a password.',
  ],
  ...['\x1f\x8b', 'BZh9', '\xfd7zXZ', '7z\xbc\xaf', 'Rar!', '\x28\xb5\x2f\xfd'].map((mark): [string, string] => [
    mark,
    UNPACK,
  ]),
  ['%PDF', `This is a PDF document. ${EXPORT}`],
  ['PAR1', `This is a Parquet file. ${EXPORT}`],
  ['SQLite format', `This is a database. ${EXPORT}`],
];

function checkIsTableText(text: string): void {
  const top = text.slice(0, 4000);
  const controls = [...top].filter((char) => char < '\t' || (char > '\r' && char < '\x1a')).length;
  if (controls > top.length / 50) refuse('', `This is neither text nor an .xlsx workbook. ${EXPORT}`);
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(top)) refuse('', `This is a web page or XML, not a table. ${EXPORT}`);
}

async function readCells(bytes: Buffer, sheet: string | undefined): Promise<Cells> {
  const start = bytes.toString('latin1', 0, 16);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) {
    const { grid, name, names, serialOf1970 } = await readWorkbook(bytes, sheet);
    return { grid, format: 'Excel workbook', sheets: names, sheet: name, favoursPoint: true, serialOf1970 };
  }
  for (const [mark, message] of OTHER_FILES) if (start.startsWith(mark)) refuse('', message);
  const { text, encoding } = decodeText(bytes);
  checkIsTableText(text);
  const json = asJson(text);
  if (json) {
    const { description, ...records } = readRecords(json, sheet);
    return { ...records, format: `${encoding} ${description}`, favoursPoint: true, serialOf1970: SERIAL_OF_1970[1900] };
  }
  const { grid, description } = splitText(text);
  const [format, favoursPoint] = [`${encoding} text, ${description}`, description.endsWith('commas')];
  return { grid, format, sheets: [], sheet: null, favoursPoint, serialOf1970: SERIAL_OF_1970[1900] };
}

/** Reads delimited text, one list of a JSON file, or one sheet of a workbook. */
export async function readTable(bytes: Uint8Array, sheet?: string): Promise<Table> {
  if (bytes.length > LIMITS.uploadBytes) {
    const [size, limit] = [bytes.length, LIMITS.uploadBytes].map(formatBytes);
    refuse('', `The file has ${size}, and the limit is ${limit}. Export a shorter period or fewer columns.`);
  }
  const { keys, ...cells } = await readCells(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), sheet);
  const grid = keys ? cells.grid : unwrapLines(cells.grid);
  const layout = { ...findLayout(grid), ...(keys && layoutOfRecords(grid, keys)) };
  // An empty sheet is left to `readLog`, so that the user can choose another.
  if (!layout.rows.length && cells.sheets.length < 2) {
    const header = layout.hasHeader ? `a header (${listNames(layout.columns)}), but ` : '';
    refuse('', `The file has ${header}no rows of data. Check the period and the filters of the export.`);
  }
  return { ...cells, grid, ...layout };
}
