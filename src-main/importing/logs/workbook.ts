import { posix } from 'node:path';
import { InputError, refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { listInWords, quote } from '../../../src-shared/words/format';
import { builtInFormat, formatOfCode, SERIAL_OF_1970, serialText, type CellFormat } from './cell-formats';
import { isValue, kindOf } from './cells';
import { refuseSize, splitCells, type Grid } from './grid';
import { unescapeXml, XmlPackage, type XmlVisitor } from './xml-package';

export interface Sheet {
  grid: Grid;
  name: string;
  /** Of all the workbook's sheets. */
  names: string[];
  serialOf1970: number;
}

interface Workbook {
  sheets: { name: string; path: string; hidden: boolean }[];
  stringsPath: string;
  formats: CellFormat[];
  serialOf1970: number;
}

async function readRelations(archive: XmlPackage, part: string): Promise<{ id: string; type: string; path: string }[]> {
  const folder = posix.dirname(part);
  const relations: { id: string; type: string; path: string }[] = [];
  await archive.visit(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id, Type: type = '', Target: target = '' } = attributes();
      relations.push({ id, type: posix.basename(type), path: posix.resolve('/', folder, target).slice(1) });
    },
  });
  return relations;
}

async function readFormats(archive: XmlPackage, path: string): Promise<CellFormat[]> {
  const codes = new Map<string, string>();
  const formats: CellFormat[] = [];
  let inCellStyles = false;
  await archive.visit(path, {
    open(name, attributes) {
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'numFmt') codes.set(attributes().numFmtId, unescapeXml(attributes().formatCode ?? ''));
      if (name !== 'xf' || !inCellStyles) return;
      const id = attributes().numFmtId;
      const code = codes.get(id);
      formats.push(code === undefined ? builtInFormat(Number(id)) : formatOfCode(code));
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return formats;
}

async function readIndex(archive: XmlPackage): Promise<Workbook> {
  const root = (await readRelations(archive, '')).find(({ type }) => type === 'officeDocument');
  const path = root?.path ?? 'xl/workbook.xml';
  if (archive.has('content.xml')) refuse('', 'This is an OpenDocument file. Save the sheet as .xlsx or CSV.');
  if (path.endsWith('.bin')) refuse('', 'This is a binary workbook (.xlsb). Save the sheet as .xlsx or CSV.');
  if (!archive.has(path)) refuse('', 'This is a zip archive. Unpack it, and open the log inside.');
  const relations = await readRelations(archive, path);
  const pathOf = (type: string): string => relations.find((part) => part.type === type)?.path ?? `xl/${type}.xml`;
  const workbook: Workbook = {
    sheets: [],
    stringsPath: pathOf('sharedStrings'),
    formats: await readFormats(archive, pathOf('styles')),
    serialOf1970: SERIAL_OF_1970[1900],
  };
  await archive.visit(path, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes().date1904))
        workbook.serialOf1970 = SERIAL_OF_1970[1904];
      if (name !== 'sheet') return;
      const sheet = attributes();
      const id = Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1];
      const part = relations.find((relation) => relation.id === id && relation.type === 'worksheet');
      const hidden = /hidden/i.test(sheet.state ?? '');
      if (part) workbook.sheets.push({ name: unescapeXml(sheet.name ?? ''), path: part.path, hidden });
    },
  });
  if (!workbook.sheets.length) refuse('', 'This document has no worksheets. Save the log as .xlsx or CSV.');
  return workbook;
}

/** Text as a cell of tab-separated text. */
function asCell(text: string): string {
  const flat = text.replace(/_x000[9AD]_|[\t\r\n]/g, ' ');
  return flat.includes('"') ? `"${flat.replaceAll('"', '""')}"` : flat;
}

/** Gathers the runs of each string, without the phonetic guides of Japanese. */
function stringVisitor(element: string, take: (text: string) => void): Required<XmlVisitor> {
  let [runs, inGuide] = ['', false];
  return {
    open: (name) => (inGuide ||= name === 'rPh'),
    close(name, text) {
      if (name === 'rPh') inGuide = false;
      else if (name === 't' && !inGuide) runs += text;
      else if (name === element) {
        take(asCell(runs));
        runs = '';
      }
    },
  };
}

function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

/** A sheet goes through tab-separated text, a line to a row, so that it is read by the same rules as any other file. */
async function readGrid(archive: XmlPackage, path: string, workbook: Workbook, strings: string[]): Promise<Grid> {
  const lines: string[] = [];
  let cells: string[] = [];
  let cell: Record<string, string> = {};
  let [line, lastLine, column, size] = [0, 1, -1, 0];
  const put = (text: string): void => {
    if (!text) return;
    if (column >= LIMITS.log.columns) refuseSize('columns', line);
    cells[column] = text;
  };
  const valueText = (text: string): string => {
    if (cell.t === 's') return strings[Number(text)] ?? '';
    if (cell.t === 'b') return text === '1' ? 'TRUE' : 'FALSE';
    if ((cell.t && cell.t !== 'n') || !text) return asCell(text);
    const format = workbook.formats[Number(cell.s ?? 0)] ?? 'number';
    if (format !== 'number') return serialText(Number(text), format, workbook.serialOf1970);
    return text.length > 16 && text.includes('.') ? String(Number(Number(text).toPrecision(15))) : asCell(text);
  };
  const inline = stringVisitor('is', put);
  await archive.visit(path, {
    open(name, attributes) {
      if (name === 'c') {
        cell = attributes();
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else if (name === 'row') {
        [line, column, cells] = [Math.max(line + 1, Number(attributes().r) || 0), -1, []];
        if (line > LIMITS.log.rows) refuseSize('rows', line);
      } else inline.open(name, attributes);
    },
    close(name, text) {
      if (name === 'v') put(valueText(text));
      else if (name !== 'row') inline.close(name, text);
      else if (cells.length) {
        size += cells.reduce((sum, { length }) => sum + length, cells.length);
        if (size > LIMITS.uploadBytes)
          refuse(`line ${line}`, 'The sheet holds too much text. Delete the columns that are not needed.');
        lines.push('\n'.repeat(line - lastLine), cells.join('\t'));
        lastLine = line;
      }
    },
  });
  return splitCells(lines.join(''), '\t');
}

/** The rows near the top that have a date or a number, counted up to a few: a cover sheet has fewer. */
function dataRows(grid: Grid): number {
  const top = Array.from({ length: Math.min(grid.height, 100) }, (_, row) => grid.cells(row));
  return Math.min(5, top.filter((cells) => cells.some((cell) => isValue(kindOf(cell)))).length);
}

function chooseSheets({ sheets }: Workbook, wanted: string | undefined): Workbook['sheets'] {
  if (wanted === undefined) return sheets.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  const names = listInWords(sheets.map(({ name }) => quote(name)));
  return refuse('sheet', `The workbook has no sheet ${quote(wanted)}. It has ${names}.`);
}

async function readSheet(archive: XmlPackage, wanted: string | undefined): Promise<Sheet> {
  const workbook = await readIndex(archive);
  const candidates = chooseSheets(workbook, wanted);
  const unpacked = [workbook.stringsPath];
  archive.checkSize([...unpacked, candidates[0].path]);
  const strings: string[] = [];
  await archive.visit(
    workbook.stringsPath,
    stringVisitor('si', (text) => strings.push(text)),
  );
  let chosen = { grid: splitCells('', ''), name: '', rows: -1 };
  for (const { name, path } of candidates) {
    unpacked.push(path);
    archive.checkSize(unpacked);
    const grid = await readGrid(archive, path, workbook, strings);
    const rows = dataRows(grid) + (grid.height ? 0.5 : 0);
    if (rows > chosen.rows) chosen = { grid, name, rows };
    if (rows >= 5) break;
  }
  const names = workbook.sheets.map(({ name }) => name);
  return { grid: chosen.grid, name: chosen.name, names, serialOf1970: workbook.serialOf1970 };
}

/** One sheet of an xlsx file, by name or by number from 1. By default, the first that holds data. */
export async function readWorkbook(bytes: Buffer, sheet?: string): Promise<Sheet> {
  try {
    return await readSheet(await XmlPackage.open(bytes), sheet);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? error.message.slice(0, 80) : 'unknown cause';
    return refuse('', `The workbook is damaged or incomplete (${cause}). Save it again, as .xlsx or CSV.`);
  }
}
