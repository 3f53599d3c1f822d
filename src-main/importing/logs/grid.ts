import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { formatNumber } from '../../../src-shared/words/format';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const EQUALS = 61;
const BACKSLASH = 92;
const BATCH_ROWS = 500;

/** A growing list of 32-bit integers. */
export class IntegerList {
  private items = new Int32Array(1024);
  length = 0;

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  toArray(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** Cells as places in one text. A string for each cell, as CSV libraries give, takes ten times the memory. */
export class Grid {
  constructor(
    private readonly text: string,
    /** Where each cell starts, and after each row where one more would. */
    private readonly starts: Int32Array,
    private readonly firstCells: Int32Array,
    readonly lines: Int32Array,
    /** Lines on which a quoted cell opens that seems to hold whole rows. */
    readonly runawayQuotes: number[],
  ) {}

  get height(): number {
    return this.lines.length;
  }

  width(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row] - 1;
  }

  /** Trimmed and unquoted. Empty past the end of the row. */
  cell(row: number, column: number): string {
    if (column >= this.width(row)) return '';
    const at = this.firstCells[row] + column;
    const cell = this.text.slice(this.starts[at], this.starts[at + 1] - 1).trim();
    const first = cell.charCodeAt(0);
    if (first === QUOTE)
      return cell
        .slice(1, cell.endsWith('"') ? -1 : undefined)
        .replaceAll('""', '"')
        .trim();
    // Two ways of keeping a spreadsheet from converting a value.
    if (first === APOSTROPHE) return cell.slice(1, cell.endsWith("'") ? -1 : undefined);
    return first === EQUALS && cell[1] === '"' ? cell.slice(2, -1) : cell;
  }

  cells(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, column) => this.cell(row, column));
  }

  rowText(row: number): string {
    return this.text.slice(this.starts[this.firstCells[row]], this.starts[this.firstCells[row + 1] - 1] - 1);
  }
}

/** Where the quoted cell that opens at `open` ends, or −1 if the quote is a stray one. */
function endOfQuoted(text: string, open: number, separator: number): number {
  for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let next = at + 1;
    const escaped = text.charCodeAt(at - 1) === BACKSLASH;
    if (text.charCodeAt(next) === QUOTE && !escaped) {
      at++;
      continue;
    }
    while (text.charCodeAt(next) === SPACE) next++;
    const code = text.charCodeAt(next);
    if (next === text.length || code === separator || code === LF || code === CR) return next;
    if (!escaped) break;
  }
  return -1;
}

/** Finds a character again and again from rising places, searching no stretch of the text twice. */
class Finder {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly char: string,
  ) {}

  /** The length of the text if there is none. */
  from(start: number): number {
    if (this.found < start) {
      const at = this.char ? this.text.indexOf(this.char, start) : -1;
      this.found = at < 0 ? this.text.length : at;
    }
    return this.found;
  }
}

export function refuseSize(limit: 'rows' | 'columns' | 'cells', line: number): never {
  const remedy = limit === 'rows' ? 'Export a shorter period.' : 'Export only the columns that are needed.';
  return refuse(`line ${line}`, `A log may have at most ${formatNumber(LIMITS.log[limit])} ${limit}. ${remedy}`);
}

/** East Asian keyboards type digits, and the marks between them, at full width. */
const narrowDigits = (text: string): string => text.replace(/[\uff0d-\uff1a]/g, (char) => char.normalize('NFKC'));

/** Splits text into rows and cells. With an empty separator, each line is one cell. */
export function splitCells(source: string, separatorText: string, maxColumns: number = LIMITS.log.columns): Grid {
  const text = narrowDigits(source);
  const separator = separatorText ? separatorText.charCodeAt(0) : -1;
  const [starts, firstCells, lines] = [new IntegerList(), new IntegerList(), new IntegerList()];
  const runawayQuotes: number[] = [];
  const [nextSeparator, nextLf, nextCr] = [separatorText, '\n', '\r'].map((char) => new Finder(text, char));
  const size = text.length;
  let line = 1;
  let width = 0;
  let lineEnd = -1;
  for (let at = 0; at < size; at++, line++) {
    let code = text.charCodeAt(at);
    if (code !== LF && code !== CR) {
      const first = starts.length;
      firstCells.push(first);
      lines.push(line);
      for (; ; at++) {
        starts.push(at);
        if (starts.length - first > maxColumns) refuseSize('columns', line);
        while (at < size && (code = text.charCodeAt(at)) === SPACE) at++;
        const end = at < size && code === QUOTE ? endOfQuoted(text, at, separator) : -1;
        let breaks = 0;
        let separators = 0;
        for (; at < end; at++) {
          code = text.charCodeAt(at);
          if (code === separator) separators++;
          else if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) breaks++;
        }
        if (breaks > 0 && width > 1 && separators >= breaks * (width - 1)) runawayQuotes.push(line);
        line += breaks;
        if (lineEnd < at) lineEnd = Math.min(nextLf.from(at), nextCr.from(at));
        at = nextSeparator.from(at);
        if (at >= lineEnd) break;
      }
      at = lineEnd;
      code = at < size ? text.charCodeAt(at) : LF;
      width = starts.length - first;
      starts.push(at + 1);
      if (lines.length > LIMITS.log.rows) refuseSize('rows', line);
      if (starts.length - lines.length > LIMITS.log.cells) refuseSize('cells', line);
    }
    // A text stream on Windows turns CR LF into CR CR LF.
    if (code === CR && text.startsWith('\r\n', at + 1)) at += 2;
    else if (code === CR && text.charCodeAt(at + 1) === LF) at++;
  }
  firstCells.push(starts.length);
  return new Grid(text, starts.toArray(), firstCells.toArray(), lines.toArray(), runawayQuotes);
}

/** A cell that a grid gives back with its quotes and apostrophes as they are. */
export const quoteCell = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Makes a grid of rows that come as cells, within the limits of text. */
export class GridWriter {
  private readonly texts: string[] = [];
  private readonly starts = new IntegerList();
  private readonly firstCells = new IntegerList();
  private readonly lines = new IntegerList();
  private size = 0;

  /** `cells` has at least one cell, and may have holes. */
  add(cells: (string | undefined)[], line: number): void {
    const { starts, lines } = this;
    this.firstCells.push(starts.length);
    lines.push(line);
    starts.push(this.size);
    for (const cell of cells) starts.push((this.size += (cell?.length ?? 0) + 1));
    if (cells.length > LIMITS.log.columns) refuseSize('columns', line);
    if (lines.length > LIMITS.log.rows) refuseSize('rows', line);
    if (starts.length - lines.length > LIMITS.log.cells) refuseSize('cells', line);
    if (this.size > LIMITS.uploadBytes)
      refuse(`line ${line}`, 'The table holds too much text. Delete the columns that are not needed.');
    this.texts.push(cells.join('\t'));
    // A million small strings that stay alive keep the garbage collector busy.
    if (lines.length % BATCH_ROWS === 0) this.texts.push(this.texts.splice(-BATCH_ROWS).join('\n'));
  }

  toGrid(): Grid {
    this.firstCells.push(this.starts.length);
    const text = narrowDigits(this.texts.join('\n'));
    return new Grid(text, this.starts.toArray(), this.firstCells.toArray(), this.lines.toArray(), []);
  }
}
