import { isMissing, isValue, kindOf, type CellKind } from './cells';
import { IntegerList, type Grid } from './grid';
import { isTotalLabel, meaningsOf, plainWords, unitOfWord } from './headers';
import { StampParser } from './stamps';
import { best, shareOf, tally } from './tally';

/** Which rows of a grid are data, and what its columns are called. */
export interface Layout {
  columns: string[];
  hasHeader: boolean;
  /** The data rows, as rows of the grid. */
  rows: Int32Array;
  /** Data rows that hold a total or an average. */
  totals: Set<number>;
  /** The lines of rows with more cells than there are columns. */
  overlongLines: number[];
}

interface SampleRow {
  row: number;
  cells: string[];
  kinds: CellKind[];
}

const SAMPLE_ROWS = 300;
const COMMENT_MARK = /^(?:#|\/\/|%|--\s)\s*/;
/** As a pivot table writes it after a date. */
const SUBTOTAL = / (?:total|ergebnis|summe|totaal)$/i;
/** A cell that only marks its row as the header. */
export const HEADER_MARK = /^#\s*(?:fields|columns|\w+:)?$/i;
const RULE = /^[-=+_|:\s]{3,}$/;

const filled = (cells: string[]): number => cells.filter(Boolean).length;
const extent = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
const isComment = (cell: string): boolean => COMMENT_MARK.test(cell) && !isMissing(cell);

function sampleRows(grid: Grid): SampleRow[] {
  const stamps = new StampParser();
  const sample: SampleRow[] = [];
  for (let row = 0; row < grid.height && sample.length < SAMPLE_ROWS; row++) {
    const cells = grid.cells(row);
    if (filled(cells)) sample.push({ row, cells, kinds: cells.map((cell) => kindOf(cell, stamps)) });
  }
  return sample;
}

/** The columns in which most rows have a date or a number. */
function findValueColumns(rows: SampleRow[], width: number): number[] {
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const kinds = rows.map((row) => row.kinds[column] ?? 'missing').filter((kind) => kind !== 'missing');
    return kinds.length > rows.length / 5 && shareOf(kinds, isValue) >= 0.5;
  });
}

/** The fullest row near the top that has names where the data has values. */
function findHeader(sample: SampleRow[], valueColumns: number[], width: number, data: SampleRow[]): SampleRow | null {
  if (!data.length) return best(sample, ({ cells }) => filled(cells))[0] ?? null;
  // A few rows of a title block may pass for data.
  const latest = data.at(Math.min(3, data.length - 1))?.row ?? 0;
  const candidates = sample.filter(({ row, cells, kinds }) => {
    const names = shareOf(valueColumns, (column) => kinds[column] === 'text');
    if (row > data[0].row) return row < latest && names === 1 && filled(cells) >= width && width > 1;
    return row < data[0].row && names > 0 && filled(cells) >= width / 2;
  });
  const merit = ({ cells, kinds }: SampleRow): number =>
    Math.min(filled(cells), width) -
    kinds.filter(isValue).length -
    (isComment(cells[0]) || (width > 1 && isUnitRow(cells)) || extent(cells) > width + 1 ? 0.5 : 0) +
    (cells.some(namesRole) ? 0.25 : 0);
  const fullest = best(candidates, merit);
  return fullest.findLast(({ row }) => row < data[0].row) ?? fullest[0] ?? null;
}

function namesRole(cell: string): boolean {
  const meanings = meaningsOf(cell);
  return (['time', 'start', 'duration', 'length', 'service', 'gaps', 'count'] as const).some((meaning) =>
    meanings.has(meaning),
  );
}

function isUnitRow(cells: string[]): boolean {
  const isUnit = (cell: string): boolean => unitOfWord(plainWords(cell)) !== null || /\b(?:hh?:mm|mm:ss)\b/i.test(cell);
  return cells.some(isUnit) && cells.every((cell) => isUnit(cell) || /^$|^[[(-]|^.{1,3}$|yy|hh/i.test(cell));
}

export function distinctNames(names: string[], width: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, column) => {
    const base = names[column]?.replace(/[\u200b\ufeff]/g, '').replace(/\s+/g, ' ') || `Column ${column + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
    taken.add(name);
    return name;
  });
}

function headerNames(header: SampleRow, units: SampleRow | undefined, data: SampleRow[], width: number): string[] {
  const names = header.cells.slice(0, extent(header.cells));
  if (HEADER_MARK.test(names[0]) && names.length > width) names.shift();
  else if (names[0] !== '#') names[0] = names[0].replace(COMMENT_MARK, '');
  // R writes no name over its row numbers.
  const isNumbered = data.every(({ cells }, i) => /^\d+$/.test(cells[0]) && (!i || +cells[0] > +data[i - 1].cells[0]));
  if (header.cells.length === width - 1 && isNumbered && Number(data[0]?.cells[0]) < 1e7) names.unshift('');
  return names.map((name, column) => (units?.cells[column] ? `${name} ${units.cells[column]}` : name));
}

/** Names with no data under them: at most a title above, and a total or a remark below. */
export function findLoneHeader(grid: Grid): string[] | null {
  const sample = grid.height < 10 ? sampleRows(grid) : [];
  if (!sample.length) return null;
  const [{ row, cells, kinds }] = best(sample, (each) => filled(each.cells));
  const isRemark = (other: SampleRow): boolean =>
    other.row <= row ||
    isTotalLabel(other.cells.find(Boolean) ?? '') ||
    (filled(other.cells) === 1 && !/[1-9]/.test(other.cells.join('')));
  const isHeader =
    filled(cells) > 1 && !isValue(kinds[0]) && cells.some((cell, i) => kinds[i] === 'text' && namesRole(cell));
  return isHeader && sample.every(isRemark) ? distinctNames(cells, extent(cells)) : null;
}

export function findLayout(grid: Grid): Layout {
  const lone = findLoneHeader(grid);
  if (lone) return { columns: lone, hasHeader: true, rows: new Int32Array(0), totals: new Set(), overlongLines: [] };
  const sample = sampleRows(grid);
  const withValues = sample.filter(({ kinds }) => kinds.some(isValue));
  const [[usualWidth] = [1]] = tally((withValues.length ? withValues : sample).map(({ cells }) => extent(cells)));
  const valueColumns = findValueColumns(withValues, usualWidth);
  const data = withValues.filter(({ kinds }) => {
    const present = valueColumns.map((column) => kinds[column] ?? 'missing').filter((kind) => kind !== 'missing');
    return shareOf(present, isValue) > 0.5;
  });
  const header = findHeader(sample, valueColumns, usualWidth, data);
  const next = header ? sample[sample.indexOf(header) + 1] : undefined;
  const units = next && !next.kinds.some(isValue) && isUnitRow(next.cells) ? next : undefined;
  const names = header ? headerNames(header, units, data, usualWidth) : [];
  const width = header ? Math.max(names.length, usualWidth) : Math.max(1, ...data.map(({ cells }) => extent(cells)));

  const layout = { columns: distinctNames(names, width), hasHeader: header !== null, totals: new Set<number>() };
  const namedWidth = header ? Math.max(names.length, Math.min(width, header.cells.length)) : width;
  const [rows, overlongLines] = [new IntegerList(), [] as number[]];
  const isNameFirst = (row: number): boolean =>
    !valueColumns.includes(0) && valueColumns.some((column) => isValue(kindOf(grid.cell(row, column))));
  const headerStart = header?.cells.find(Boolean);
  const labels = new Map<string, boolean>();
  for (let row = header ? (units ?? header).row + 1 : (data[0]?.row ?? 0); row < grid.height; row++) {
    const cells = grid.width(row);
    let first = '';
    let column = 0;
    while (column < cells && !(first = grid.cell(row, column))) column++;
    if (!first) continue;
    if (!(first[0] >= '0' && first[0] <= '9')) {
      if (first[0] === '\ufeff') first = first.slice(1);
      if (first === headerStart && header?.cells.every((cell, i) => grid.cell(row, i) === cell)) continue;
      if (column === 0 && isComment(first) && !(cells >= usualWidth && isNameFirst(row))) continue;
      if (RULE.test(first) && first.length > 2 && RULE.test(grid.cells(row).join(''))) continue;
      // A label stands where a value belongs, or in a row without a time.
      const isLabelled = valueColumns.includes(column) || valueColumns.some((at) => !grid.cell(row, at));
      if (isLabelled || row >= grid.height - 5) {
        const isTotal = labels.get(first) ?? isTotalLabel(first);
        if (labels.size < 10_000) labels.set(first, isTotal);
        if (isTotal && !grid.cells(row).some((cell) => ['stamp', 'date'].includes(kindOf(cell))))
          layout.totals.add(row);
      }
    }
    if (SUBTOTAL.test(first) && isValue(kindOf(first.replace(SUBTOTAL, '')))) layout.totals.add(row);
    if (cells > namedWidth && (grid.cell(row, namedWidth) || grid.cell(row, cells - 1)))
      overlongLines.push(grid.lines[row]);
    rows.push(row);
  }
  return { ...layout, rows: rows.toArray(), overlongLines };
}
