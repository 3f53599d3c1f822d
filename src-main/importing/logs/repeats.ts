import type { VisitEvents } from '../../../src-shared/logs/events';
import { DAY } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { isMissing } from './cells';
import { detectVisitId } from './detect-columns';
import type { Findings } from './findings';
import type { Survey } from './survey';

/** Whether each value is above the one before, as serial numbers are. That rules out repeats at little cost. */
function isSerial({ table: { grid, rows } }: Findings, column: number): boolean {
  let last = '';
  return rows.every((row) => {
    const before = last;
    last = grid.cell(row, column);
    return last.length > before.length || (last.length === before.length && last > before);
  });
}

/** The rows whose id an earlier row has too. Where most such rows are days apart, the system reuses its numbers. */
function repeatedIds(findings: Findings, rows: Int32Array, times: Float64Array, column: number): number[] {
  if (isSerial(findings, column)) return [];
  const lastPlaces = new Map<string | number, number>();
  const repeats: { row: number; apart: number }[] = [];
  rows.forEach((row, i) => {
    const text = findings.table.grid.cell(row, column);
    const key = text.length < 10 && text[0] > '0' ? Number(text) || text : text;
    const last = lastPlaces.get(key);
    if (last !== undefined && text !== '0' && !isMissing(text)) repeats.push({ row, apart: times[i] - times[last] });
    lastPlaces.set(key, i);
  });
  const isReused = repeats.filter(({ apart }) => apart > DAY).length > repeats.length / 2;
  return repeats.filter(({ apart }) => !isReused || apart <= 600).map(({ row }) => row);
}

/** The rows whose key an earlier row at the same time has too. `rows` are in the order of `times`. */
function repeatsAtOneTime(rows: Int32Array, times: Float64Array, keyOf: (i: number) => unknown): number[] {
  const repeats: number[] = [];
  let seen = new Set<unknown>();
  for (let i = 1; i < rows.length; i++) {
    if (times[i] !== times[i - 1]) continue;
    if (times[i] !== times[i - 2]) seen = new Set([keyOf(i - 1)]);
    const key = keyOf(i);
    if (key !== null && seen.has(key)) repeats.push(rows[i]);
    seen.add(key);
  }
  return repeats;
}

/** Warns of several rows that seem to be one visit. */
export function checkRepeats(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  { times, users }: VisitEvents,
): void {
  const { grid, columns } = findings.table;
  const outcome = 'Each row counts as an arrival; if they are one visit, remove the extra rows or filter them out.';
  // Rows that hold nothing but a time are bound to repeat.
  const hasMore = columns.length > (findings.reading.roles.time?.length ?? 1);
  const copies = hasMore ? repeatsAtOneTime(rows, times, (i) => grid.rowText(rows[i])) : [];
  findings.warnOfRows(copies, 'the same cells as an earlier row', outcome);
  const reported = new Set(copies);
  const warnOfOthers = (repeats: number[], what: string): void =>
    findings.warnOfRows(
      repeats.filter((row) => !reported.has(row)),
      what,
      outcome,
    );
  if (users) {
    warnOfOthers(
      repeatsAtOneTime(rows, times, (i) => (users[i] < 0 ? null : users[i])),
      'the same user and start as an earlier row',
    );
  }
  const id = detectVisitId(survey);
  if (id) warnOfOthers(repeatedIds(findings, rows, times, id.index), `the same ${quote(id.name)} as an earlier row`);
}
