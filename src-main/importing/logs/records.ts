import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { formatNumber } from '../../../src-shared/words/format';
import { kindOf } from './cells';
import { GridWriter, quoteCell, refuseSize, splitCells, type Grid } from './grid';
import { meaningsOf } from './headers';
import { visitRows, type JsonRow } from './json-rows';
import type { Layout } from './layout';
import { findSheet } from './workbook';

/** One list of a JSON file as a table. The file's lists stand in for the sheets of a workbook. */
export interface Records {
  grid: Grid;
  /** The first row of the grid, if it is made of keys. */
  keys: string[] | null;
  description: string;
  sheets: string[];
  sheet: string | null;
}

const TOP_LEVEL = '(top level)';
const SAMPLE_ROWS = 5;
const ONE_LIST = 'Export the log as one list of records, as [{"start": …}, {"start": …}].';

function tellsOfTime({ names, values }: JsonRow): boolean {
  const isNamed = (name: string): boolean =>
    (['time', 'start', 'duration', 'gaps'] as const).some((meaning) => meaningsOf(name).has(meaning));
  return values.some((value) => ['stamp', 'date', 'clock'].includes(kindOf(value))) || names.some(isNamed);
}

/** What a first pass finds of the lists under one path of keys, taken together. */
class List {
  readonly name: string;
  readonly columns = new Map<string, number>();
  /** The first of its plain values, which may name the columns of another list. */
  readonly values: string[] = [];
  kind: JsonRow['kind'] | 'empty' = 'empty';
  rows = 0;
  hasTimes = false;
  sharesLines = false;
  private lastLine = 0;

  constructor(readonly path: string) {
    this.name = path || TOP_LEVEL;
  }

  /** A key gets its column where it first comes, and another each time that a record repeats it. */
  cellsOf({ names, values }: JsonRow): (string | undefined)[] {
    const cells: (string | undefined)[] = [undefined];
    names.forEach((key, i) => {
      let [name, column] = [key, this.columns.get(key)];
      for (let copy = 2; column !== undefined && cells[column] !== undefined; copy++)
        column = this.columns.get((name = `${key} (${copy})`));
      if (column === undefined) this.columns.set(name, (column = this.columns.size));
      cells[column] = values[i];
    });
    return cells;
  }

  note(row: JsonRow): void {
    if (this.kind === 'empty' || this.kind === 'value') this.kind = row.kind;
    if (++this.rows <= SAMPLE_ROWS) this.hasTimes ||= tellsOfTime(row);
    this.sharesLines ||= row.line === this.lastLine;
    this.lastLine = row.line;
    this.cellsOf(row);
    if (row.kind === 'value' && this.rows <= LIMITS.log.columns) this.values.push(row.values[0]);
    // Plain values may be a field of the records, and a single record the wrapping around them.
    if ((this.path && row.kind === 'value') || this.rows === 1) return;
    if (this.rows > LIMITS.log.rows) refuseSize('rows', row.line);
    if (this.columns.size > LIMITS.log.columns) refuseSize('columns', row.line);
  }
}

function findLists(text: string): Map<string, List> {
  const lists = new Map<string, List>();
  function listAt(path: string): List {
    let list = lists.get(path);
    if (!list) lists.set(path, (list = new List(path)));
    if (lists.size > LIMITS.log.columns)
      refuse('', `The JSON has lists under more than ${formatNumber(LIMITS.log.columns)} keys. ${ONE_LIST}`);
    return list;
  }
  visitRows(text, { row: (row) => listAt(row.list).note(row), emptyList: listAt, allowsCut: true });
  return lists;
}

/** The lists that may be the log. A lone object at the top is only the wrapping. */
function offeredLists(all: List[], isArray: boolean): List[] {
  const lists = all.filter(({ path, rows }) => path || isArray || rows > 1);
  const ofKind = (...kinds: List['kind'][]): List[] => lists.filter(({ kind }) => kinds.includes(kind));
  const [tables, empty, plain] = [ofKind('record', 'array'), ofKind('empty'), ofKind('value')];
  if (tables.length) return tables;
  if (plain.length === 1 && plain[0].rows > 1 && !empty.length) return plain;
  return empty.length ? empty.slice(0, 1) : refuse('', `The JSON holds no list of records. ${ONE_LIST}`);
}

/** The longest list with times, but not one inside the records of such a list: those are the parts of a visit. */
function likeliest(lists: List[]): List {
  const timed = lists.filter(({ hasTimes, rows }) => hasTimes && rows > 1);
  const isPart = (list: List): boolean =>
    timed.some((outer) => outer !== list && (!outer.path || list.path.startsWith(`${outer.path}.`)));
  return (timed.length ? timed.filter((list) => !isPart(list)) : lists).toSorted((a, b) => b.rows - a.rows)[0];
}

/** Arrays have names only if these stand beside them, under `columns`. */
function keysOf({ kind, path, columns }: List, lists: Map<string, List>): string[] | null {
  if (kind === 'value') return path ? [path] : null;
  const names = kind === 'array' ? lists.get(path.replace(/[^.]*$/, 'columns'))?.values : [];
  if (kind === 'array' && !names?.length) return null;
  return [...columns.keys()].map((key, column) => (names?.[Number(key)] ?? key).trim() || `Column ${column + 1}`);
}

/** A grid would take a quote or an apostrophe at the start for a spreadsheet's wrapping. */
function asCell(text = ''): string {
  if (!/^\s*["'=]|[\t\r\n]/.test(text)) return text;
  return quoteCell(text.replace(/[\t\r\n]/g, ' '));
}

function writeGrid(text: string, list: List, keys: string[] | null): Grid {
  const writer = new GridWriter();
  let count = 0;
  const row = (row: JsonRow): void => {
    if (row.list !== list.path) return;
    if (!count++ && keys) writer.add(keys.map(asCell), row.line);
    writer.add(list.cellsOf(row).map(asCell), list.sharesLines ? count : row.line);
  };
  visitRows(text, { row, allowsCut: !list.path });
  return writer.toGrid();
}

/** One list of a JSON or JSON Lines file, by its keys or by its number from 1. By default, the likeliest log. */
export function readRecords(text: string, wanted?: string): Records {
  const lists = findLists(text);
  if ([...(lists.get('')?.columns.keys() ?? [])].some((key) => /(?:^|\.)newUsers\.service\b/.test(key)))
    refuse(
      '',
      'This is a Holdback scenario, not a log. Open it as a scenario, or choose the log that it was made from.',
    );
  const offered = offeredLists([...lists.values()], /^\s*\[/.test(text));
  const list = wanted === undefined ? likeliest(offered) : findSheet(offered, wanted);
  const keys = list.columns.size ? keysOf(list, lists) : null;
  return {
    grid: list.columns.size ? writeGrid(text, list, keys) : splitCells('', ''),
    keys,
    description: list.sharesLines ? 'JSON, with each record counted as a line' : 'JSON',
    sheets: offered.map(({ name }) => name),
    sheet: list.name,
  };
}

/** What need not be guessed of records: their keys are the header, whatever they look like, and each is a row of data. */
export function layoutOfRecords(grid: Grid, keys: string[]): Partial<Layout> {
  const rows = new Int32Array(grid.height - 1).map((_, i) => i + 1);
  return { columns: keys, hasHeader: true, rows, overlongLines: [] };
}
