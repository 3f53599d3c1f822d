import type { LogOptions, LogReading, Question } from '../../../src-shared/logs/reading';
import { formatNumber, formatPercent, listInWords, plural, quote } from '../../../src-shared/words/format';
import type { Table } from './read-table';

/** Thrown where reading cannot go on without an answer. `readLog` returns it as the reading's question. */
export class OpenQuestion extends Error {
  constructor(readonly question: Question) {
    super(question.message);
  }
}

export function ask(option: keyof LogOptions, message: string): never {
  throw new OpenQuestion({ option, message });
}

/** "line 4", or "lines 4, 9, 11 and 25 more". */
export function describeLines(lines: readonly number[]): string {
  const first = lines.slice(0, 3).map(String);
  if (lines.length > 3) first.push(`${formatNumber(lines.length - 3)} more`);
  return `${lines.length === 1 ? 'line' : 'lines'} ${listInWords(first)}`;
}

export function listNames(names: readonly string[], conjunction = 'and'): string {
  const shown = names.slice(0, 30).map(quote);
  return listInWords(names.length > 30 ? [...shown, `${names.length - 30} more`] : shown, conjunction);
}

/** Above this share of unreadable rows, the rest cannot be trusted either. */
const MOST_UNREADABLE = 0.2;
/** A fault in a smaller share of the chosen rows hardly changes the answer. */
const MINOR_SHARE = 0.02;

/** One attempt at reading a table: what was asked for, and what has been found so far. Rows are those of the grid. */
export class Findings {
  private readonly skipped = new Map<string, number[]>();
  /** 1 for a row whose time is known, and lies outside the chosen dates or window. */
  private unchosen: Uint8Array | null = null;
  private chosenCount: number;

  constructor(
    readonly table: Table,
    readonly options: LogOptions,
    readonly reading: LogReading,
    private readonly isChosenTime: (clock: number) => boolean = () => true,
  ) {
    this.chosenCount = table.rows.length;
  }

  /** From here on, warnings count only those of `rows` whose time in `clocks` is chosen or unknown. */
  narrowTo(rows: Int32Array, clocks: Float64Array): void {
    const unchosen = (this.unchosen = new Uint8Array(this.table.grid.lines.length));
    this.chosenCount = 0;
    for (let i = 0; i < rows.length; i++) {
      if (Number.isNaN(clocks[i]) || this.isChosenTime(clocks[i])) this.chosenCount++;
      else unchosen[rows[i]] = 1;
    }
  }

  isChosen(row: number): boolean {
    return !this.unchosen?.[row];
  }

  nameOf(columns: readonly number[]): string {
    return listNames(columns.map((column) => this.table.columns[column]));
  }

  textOf(row: number, columns: readonly number[]): string {
    return quote(columns.map((column) => this.table.grid.cell(row, column)).join(' '));
  }

  warn(message: string): void {
    if (!this.reading.warnings.includes(message)) this.reading.warnings.push(message);
  }

  /** A warning that hardly changes the answer, and so is listed last. */
  note(message: string): void {
    this.warn(message);
    (this.reading.minorWarnings ??= []).push(message);
  }

  /** Warns of the chosen rows, if there are any: "3 rows have `what` (lines 2, 5 and 9). `outcome`" */
  warnOfRows(all: readonly number[], what: string, outcome: string): void {
    const rows = all.filter((row) => this.isChosen(row));
    if (!rows.length) return;
    const lines = describeLines([...new Set(Int32Array.from(rows, (row) => this.table.grid.lines[row]).sort())]);
    const message = `${plural(rows.length, 'row has', 'rows have')} ${what} (${lines}). ${outcome}`;
    if (rows.length < MINOR_SHARE * this.chosenCount) this.note(message);
    else this.warn(message);
  }

  skip(row: number, reason: string): void {
    const rows = this.skipped.get(reason);
    if (rows) rows.push(row);
    else this.skipped.set(reason, [row]);
  }

  skippedFor(reason: string): number[] {
    return this.skipped.get(reason) ?? [];
  }

  /** Asks for another column if too many of `total` rows could not be read as `what`, and warns otherwise. */
  checkUnreadable(
    rows: readonly number[],
    total: number,
    source: { option: keyof LogOptions; columns: number[]; what: string; outcome: string },
  ): void {
    if (!rows.length) return;
    const shown = rows.find((row) => this.isChosen(row)) ?? rows[0];
    const [name, example] = [this.nameOf(source.columns), this.textOf(shown, source.columns)];
    if (rows.length === total || (rows.length > 2 && rows.length > MOST_UNREADABLE * total)) {
      const place = `such as ${example} on line ${this.table.grid.lines[shown]}`;
      const fault = `${formatPercent(rows.length / total)} of the values in ${name} cannot be read as ${source.what}`;
      ask(source.option, `${fault}, ${place}. Choose another column, or mend the file.`);
    }
    this.warnOfRows(
      rows,
      `a value in ${name} that cannot be read as ${source.what}, such as ${example}`,
      source.outcome,
    );
  }

  /** Writes the account of the rows into the reading. */
  settle(): void {
    const account = this.reading.rows;
    account.used = account.read;
    for (const [reason, rows] of this.skipped) {
      const runs: [number, number][] = [];
      for (const row of Int32Array.from(rows).sort()) {
        const [line, run] = [this.table.grid.lines[row], runs.at(-1)];
        if (run && run[1] >= line - 1) run[1] = line;
        else runs.push([line, line]);
      }
      account.skipped[reason] = rows.length;
      account.skippedLines[reason] = runs;
      account.used -= rows.length;
    }
  }
}
