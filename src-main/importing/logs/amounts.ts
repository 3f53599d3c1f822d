import { quote } from '../../../src-shared/words/format';
import { isMissing, markOf, parseNumber, parseSpan, parseTwoParts, type DecimalMark } from './cells';
import { ask, type Findings } from './findings';
import type { Table } from './read-table';
import { sampleOf } from './tally';

/** How a cell is written: `bare` is a number, `twoParts` is like 3:30, and `seconds` came with its own units. */
export const FORM = { missing: 0, unreadable: 1, bare: 2, twoParts: 3, seconds: 4 } as const;

/** A column of numbers or durations, before their unit is known. */
export interface Amounts {
  column: number;
  values: Float64Array;
  forms: Uint8Array;
}

/** A row of −1 has no value. */
export function readAmounts({ grid }: Table, rows: Int32Array, column: number, mark: DecimalMark): Amounts {
  const [values, forms] = [new Float64Array(rows.length), new Uint8Array(rows.length)];
  for (let i = 0; i < rows.length; i++) {
    const text = rows[i] < 0 ? '' : grid.cell(rows[i], column);
    if (!Number.isNaN((values[i] = parseNumber(text, mark)))) forms[i] = FORM.bare;
    else if (isMissing(text)) forms[i] = FORM.missing;
    else if (!Number.isNaN((values[i] = parseTwoParts(text)))) forms[i] = FORM.twoParts;
    else forms[i] = Number.isNaN((values[i] = parseSpan(text))) ? FORM.unreadable : FORM.seconds;
  }
  return { column, values, forms };
}

/** For each mark that the columns show, the first row that does. */
function marksIn({ grid }: Table, rows: Int32Array, columns: number[]): Map<DecimalMark | 'either', number> {
  const marks = new Map<DecimalMark | 'either', number>();
  for (const column of columns) {
    for (const row of rows) {
      const text = grid.cell(row, column);
      const mark = markOf(text);
      if (mark && !marks.has(mark) && !Number.isNaN(parseNumber(text, '.'))) marks.set(mark, row);
    }
  }
  return marks;
}

/** The mark by which to read 1,234 or 1.234: from the rest of the column, else from the rest of the file. */
export function decideMark(findings: Findings, column: number, isWhole = false): DecimalMark {
  const { table, options } = findings;
  if (options.decimalMark) return options.decimalMark;
  const inColumn = marksIn(table, table.rows, [column]);
  const doubtful = inColumn.get('either');
  if (doubtful === undefined) return '.';
  const text = table.grid.cell(doubtful, column);
  const showsMark = inColumn.size > 1;
  if (isWhole && !showsMark) return text.includes(',') ? '.' : ',';
  const marks = showsMark ? inColumn : marksIn(table, sampleOf(table.rows), [...table.columns.keys()]);
  if (marks.has('.') !== marks.has(',')) return marks.has('.') ? '.' : ',';
  if (table.favoursPoint && text.includes('.') && !marks.has(',')) return '.';
  const place = `${quote(text)} in ${findings.nameOf([column])}, on line ${table.grid.lines[doubtful]},`;
  const readings = `${text.replace(/[.,]/, '')} or ${Number(text.replace(',', '.'))}`;
  return ask('decimalMark', `Is ${place} ${readings}? Say whether the decimal mark is a point or a comma.`);
}

export function rowsOfForm({ forms }: Amounts, rows: Int32Array, form: number): number[] {
  const found: number[] = [];
  forms.forEach((other, i) => other === form && found.push(rows[i]));
  return found;
}
