import { isValue, kindOf } from './cells';
import { splitCells, type Grid } from './grid';
import { findLoneHeader, HEADER_MARK } from './layout';
import { StampParser } from './stamps';
import { best, shareOf, tally } from './tally';

interface Dialect {
  description: string;
  separator: string;
  /** Rewrites a line so that the separator parts its cells. */
  prepare?: (line: string) => string;
}

const SAMPLE_CHARACTERS = 100_000;
const SAMPLE_ROWS = 150;

const bySpaces = (cell: RegExp): Dialect => ({
  description: 'separated by spaces',
  separator: '\t',
  prepare: (line) => line.match(cell)?.join('\t') ?? '',
});

/** Where two suit a file equally, the earlier is taken. */
const DIALECTS: Dialect[] = [
  { description: 'separated by tabs', separator: '\t' },
  { description: 'separated by semicolons', separator: ';' },
  { description: 'separated by bars', separator: '|' },
  { description: 'separated by commas', separator: ',' },
  bySpaces(/"[^"]*"|\S+(?: [AP]M\b)?/g),
  // A date and its time under one name.
  bySpaces(/"[^"]*"|(?:\d{1,4}[-./]\d\d?[-./]\d{1,4} (?=\d\d?:))?\S+(?: [AP]M\b)?/g),
  // Aligned columns, with single spaces inside cells.
  bySpaces(/\S+(?: \S+)*/g),
];
const ONE_COLUMN: Dialect = { description: 'one column', separator: '' };

function split(text: string, { separator, prepare }: Dialect, maxColumns?: number): Grid {
  return splitCells(prepare ? text.replace(/[^\r\n]+/g, prepare) : text, separator, maxColumns);
}

/** How much of the sample a dialect turns into dates and numbers, with a premium for a header that fits them. */
function merit(sample: string, dialect: Dialect): number {
  const grid = split(sample, dialect, Infinity);
  // A date in the title would otherwise pass for the data.
  if (!dialect.prepare && findLoneHeader(grid)?.every((name) => !/\d/.test(name))) return Infinity;
  const stamps = new StampParser();
  const rows = Array.from({ length: Math.min(grid.height, SAMPLE_ROWS) }, (_, row) => {
    const cells = grid.cells(row);
    const values = cells.filter((cell) => isValue(kindOf(cell, stamps)));
    const names = cells.length - Number(cells[0] !== '#' && HEADER_MARK.test(cells[0]));
    return { width: names, size: values.join('').length, text: grid.rowText(row) };
  });
  const data = rows.filter(({ size }) => size > 0);
  const [[width] = [1]] = tally((data.length ? data : rows).map((row) => row.width));
  if (width === 1 && dialect !== ONE_COLUMN) return -1;
  const fitting = rows.findIndex((row) => row.size > 0 && row.width === width);
  const header = rows.slice(0, Math.max(0, fitting)).findLast((row) => row.size === 0 && row.width === width);
  const size = data.reduce((sum, row) => sum + row.size, 0);
  if (dialect === ONE_COLUMN) {
    // A time and a number with a comma between them also read as a time with a fraction.
    const isPair = shareOf(data, ({ text }) => /^(?:\d{9,}|.*:\d\d),(?!\d{3}$)\d+$/.test(text)) > 0.2;
    return isPair ? 0 : size;
  }
  // "Duration, s" over decimal commas is one name.
  const isPhrase = /^[^,]+, [^,]+$/.test(header?.text ?? '') && data.every(({ text }) => /^\d+(,\d+)?$/.test(text));
  const agreement = shareOf(data, (row) => row.width === width);
  if (!dialect.prepare) return (size + 0.5) * (header && !isPhrase ? 1 + 2 * agreement : 1);
  return size * (header ? 0.6 : 0.5) * agreement;
}

/** A rule of dashes under the header gives each column its width, so that a blank cell shifts nothing. */
function byRule(sample: string): Dialect[] {
  const rule = /^ ?[-=]{2,}(?: +[-=]+)+ *$/m.exec(sample.slice(0, 5000))?.[0];
  if (!rule) return [];
  const starts = [0, ...[...rule.matchAll(/(?<=[-=] +)[-=]+/g)].map(({ index }) => index)];
  const prepare = (line: string): string =>
    starts.map((start, i) => line.slice(start, starts[i + 1]).trim()).join('\t');
  return [{ description: 'in columns of fixed width', separator: '\t', prepare }];
}

function findDialect(text: string): Dialect {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  return best([...byRule(sample), ...DIALECTS, ONE_COLUMN], (dialect) => merit(sample, dialect))[0];
}

/** Splits the text of a table by the separator that it declares, or else by the one that suits it best. */
export function splitText(text: string): { grid: Grid; description: string } {
  const declared = /^"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])/i.exec(text);
  if (declared) {
    const separator = declared[1];
    const known = DIALECTS.find((dialect) => dialect.separator === separator);
    const dialect =
      known ?? (separator === ' ' ? findDialect(text) : { separator, description: `separated by ${separator}` });
    return { grid: split(text.slice(declared[0].length), dialect), description: dialect.description };
  }
  const dialect = findDialect(text);
  return { grid: split(text, dialect), description: dialect.description };
}

/** A spreadsheet that opened a table with the wrong separator has each line in its first cell. */
export function unwrapLines(grid: Grid): Grid {
  const rows = Array.from({ length: Math.min(grid.height, SAMPLE_ROWS) }, (_, row) => grid.cells(row).filter(Boolean));
  const isWrapped = (cells: string[]): boolean =>
    cells.length === 1 && /[,;\t|]/.test(cells[0]) && kindOf(cells[0]) !== 'number';
  if (shareOf(rows, isWrapped) < 0.8) return grid;
  const lines = Array.from(
    grid.lines,
    (line, row) => '\n'.repeat(line - (row ? grid.lines[row - 1] : 1)) + grid.cell(row, 0).replace(/[\r\n]/g, ' '),
  );
  return splitText(lines.join('')).grid;
}
