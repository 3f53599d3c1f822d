import { posix } from 'node:path';
import { InputError, refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { listInWords, quote } from '../../../src-shared/words/format';
import { builtInFormat, formatOfCode, SERIAL_OF_1970, serialText, type CellFormat } from './cell-formats';
import { isValue, kindOf } from './cells';
import { GridWriter, quoteCell, refuseSize, splitCells, type Grid } from './grid';
import { attribute, elements, PREFIX, unescapeXml, XmlPackage } from './xml-package';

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
  await archive.read(posix.join(folder, '_rels', `${posix.basename(part)}.rels`), 'Relationship', (tag) => {
    const [id, type, target] = ['Id', 'Type', 'Target'].map((name) => attribute(name)(tag));
    relations.push({ id, type: posix.basename(type), path: posix.resolve('/', folder, target).slice(1) });
  });
  return relations;
}

async function readFormats(archive: XmlPackage, path: string): Promise<CellFormat[]> {
  const [idOf, codeOf] = ['numFmtId', 'formatCode'].map(attribute);
  const custom = new Map<string, CellFormat>();
  const formats: CellFormat[] = [];
  await archive.read(path, 'numFmts', (_, list) =>
    elements('numFmt')(list, (tag) => custom.set(idOf(tag), formatOfCode(codeOf(tag)))),
  );
  await archive.read(path, 'cellXfs', (_, list) =>
    elements('xf')(list, (tag) => formats.push(custom.get(idOf(tag)) ?? builtInFormat(Number(idOf(tag))))),
  );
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
  await archive.read(path, 'workbookPr', (tag) => {
    if (/^(1|true)$/.test(attribute('date1904')(tag))) workbook.serialOf1970 = SERIAL_OF_1970[1904];
  });
  await archive.read(path, 'sheet', (tag) => {
    const [id, name, state] = ['id', 'name', 'state'].map((key) => attribute(key)(tag));
    const part = relations.find((relation) => relation.id === id && relation.type === 'worksheet');
    if (part) workbook.sheets.push({ name, path: part.path, hidden: /hidden/i.test(state) });
  });
  if (!workbook.sheets.length) refuse('', 'This document has no worksheets. Save the log as .xlsx or CSV.');
  return workbook;
}

function asCell(xml: string): string {
  const flat = unescapeXml(xml).replace(/_x000[9AD]_|[\t\r\n]/g, ' ');
  return flat.includes('"') ? quoteCell(flat) : flat;
}

const [eachText, eachValue] = ['t', 'v'].map(elements);
const PHONETIC_GUIDE = new RegExp(`<${PREFIX}rPh\\b[^<>]*(?<!/)>.*?(?:rPh\\s*>|$)`, 'gs');

/** The runs of a string, without the phonetic guides of Japanese. */
function stringOf(xml: string): string {
  let runs = '';
  eachText(xml.replace(PHONETIC_GUIDE, ''), (_, text) => (runs += text));
  return asCell(runs);
}

function columnOf(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + (letters.charCodeAt(i) & 31);
  return column - 1;
}

const capture = (name: string, value: string): string => `(?=[^<>]*?\\s${name}\\s*=\\s*["'](${value})|)`;

/** A cell's column letters, style and type, then its value if it has nothing else, or else its content. */
const CELL = new RegExp(
  `\\s*<${PREFIX}c(?=[\\s/>])${capture('r', '[A-Za-z]+')}${capture('s', '\\d+')}${capture('t', '\\w+')}[^<>]*>` +
    `(?:(?<=/>)|(?:<${PREFIX}v>([^<]*)</${PREFIX}v>|(.*?))</${PREFIX}c\\s*>)`,
  'sy',
);
const HAS_CELL = new RegExp(`<${PREFIX}c[\\s/>]`);

async function readGrid(archive: XmlPackage, path: string, workbook: Workbook, strings: string[]): Promise<Grid> {
  const cellText = (style = '0', type = 'n', value = '', content = ''): string => {
    if (content && HAS_CELL.test(content)) throw new Error('a cell is not closed');
    if (content) eachValue(content, (_, text) => (value = text));
    if (!value) return content ? stringOf(content) : '';
    if (type === 's') return strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type !== 'n') return asCell(value);
    const format = workbook.formats[Number(style)] ?? 'number';
    if (format !== 'number') return serialText(Number(value), format, workbook.serialOf1970);
    return value.length > 16 && value.includes('.') ? String(Number(Number(value).toPrecision(15))) : value;
  };
  const [writer, lineOf] = [new GridWriter(), attribute('r')];
  let line = 0;
  await archive.read(path, 'row', (tag, row) => {
    line = Math.max(line + 1, Number(lineOf(tag)) || 0);
    if (line > LIMITS.log.rows) refuseSize('rows', line);
    const cells: string[] = [];
    let end = (CELL.lastIndex = 0);
    for (let cell, column = -1; (cell = CELL.exec(row)); end = CELL.lastIndex) {
      column = cell[1] ? columnOf(cell[1]) : column + 1;
      const text = cellText(cell[2], cell[3], cell[4], cell[5]);
      if (text && column >= LIMITS.log.columns) refuseSize('columns', line);
      if (text) cells[column] = text;
    }
    if (HAS_CELL.test(row.slice(end))) throw new Error(`row ${line} has a broken cell`);
    if (cells.length) writer.add(cells, line);
  });
  return writer.toGrid();
}

/** The rows near the top that have a date or a number, counted up to a few: a cover sheet has fewer. */
function dataRows(grid: Grid): number {
  const top = Array.from({ length: Math.min(grid.height, 100) }, (_, row) => grid.cells(row));
  return Math.min(5, top.filter((cells) => cells.some((cell) => isValue(kindOf(cell)))).length);
}

/** The sheet of a name, or of a number from 1. */
export function findSheet<Named extends { name: string }>(sheets: Named[], wanted: string): Named {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = listInWords(sheets.map(({ name }) => quote(name)));
  return refuse('sheet', `The file has no sheet ${quote(wanted)}. It has ${names}.`);
}

async function readSheet(archive: XmlPackage, wanted: string | undefined): Promise<Sheet> {
  const workbook = await readIndex(archive);
  const candidates =
    wanted === undefined
      ? workbook.sheets.toSorted((a, b) => Number(a.hidden) - Number(b.hidden))
      : [findSheet(workbook.sheets, wanted)];
  const unpacked = [workbook.stringsPath];
  archive.checkSize([...unpacked, candidates[0].path]);
  const strings: string[] = [];
  await archive.read(workbook.stringsPath, 'si', (_, content) => strings.push(stringOf(content)));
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
