import type { VisitEvents } from '../../../src-shared/logs/events';
import type { LogOptions, Marks, RowFilter } from '../../../src-shared/logs/reading';
import { DAY } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { VISIT_OFFER } from '../../../src-shared/words/row';
import { detectSeveralRows, type SeveralRows } from './detect-visit';
import { listNames, type Findings } from './findings';
import { meaningsOf } from './headers';
import type { Survey } from './survey';
import { readVisitIds } from './visit-ids';

const OUTCOME = 'Each row counts as an arrival; if they are one visit, remove the extra rows or filter them out.';

/** As an event, a plain "hang-up" ends served calls too. */
const isUnserved = (value: string): boolean => meaningsOf(value).has('hungUp') && !/h[au]ng/i.test(value);

/** The options that pair these events. Those who gave up are marked apart, unless no other end is left. */
function marksOf({ column, start, ends }: NonNullable<SeveralRows['events']>): Pick<LogOptions, Marks> {
  const filters = (values: string[]): RowFilter[] => values.map((value) => ({ column, value }));
  const [unserved, served] = [ends.filter(isUnserved), ends.filter((value) => !isUnserved(value))];
  const startWhen = filters([start]);
  return served.length && unserved.length
    ? { startWhen, endWhen: filters(served), hungUp: filters(unserved) }
    : { startWhen, endWhen: filters(ends) };
}

/** Whether each value is above the one before, as serial numbers are. That rules out repeats at little cost. */
function isSerial({ table: { grid, rows } }: Findings, column: number): boolean {
  let last = '';
  return rows.every((row) => {
    const before = last;
    last = grid.cell(row, column);
    return last.length > before.length || (last.length === before.length && last > before);
  });
}

/** The rows whose id an earlier row has too. Where they are whole visits and most are days apart, the system reuses its numbers. */
function repeatedIds(
  findings: Findings,
  rows: Int32Array,
  { times, durations }: VisitEvents,
  column: number,
  isShown: boolean,
): number[] {
  if (!isShown && isSerial(findings, column)) return [];
  const { ids, size } = readVisitIds(findings.table.grid, rows, [column]);
  const latest = new Float64Array(size);
  const repeats: { row: number; apart: number }[] = [];
  const isSeen = new Uint8Array(size);
  ids.forEach((id, i) => {
    if (isSeen[id] && (isShown || findings.table.grid.cell(rows[i], column) !== '0'))
      repeats.push({ row: rows[i], apart: times[i] - latest[id] });
    if (id >= 0) [latest[id], isSeen[id]] = [times[i], 1];
  });
  const isReused = !isShown && durations && repeats.filter(({ apart }) => apart > DAY).length > repeats.length / 2;
  return repeats.filter(({ apart }) => !isReused || apart <= 600).map(({ row }) => row);
}

/** Names the cause where an id joins several rows, and offers to make one visit of them. */
function offerToJoin(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  visits: VisitEvents,
  isNew: (row: number) => boolean,
): void {
  const found = findings.options.visit === undefined && detectSeveralRows(findings, survey, rows, visits);
  if (!found) return;
  const { id, events, isShown } = found;
  const cause = events
    ? `events of one visit, from ${quote(events.start)} to ${listNames(events.ends, 'or')} in ${quote(events.column)}`
    : 'legs, steps or events of one visit';
  const effect = `seem to be ${cause}. Each counts as an arrival, which overstates demand.`;
  if (id === null)
    return findings.warn(
      `Some rows ${effect} No column says which belong together, so keep only the starts, with a filter.`,
    );
  const repeats = repeatedIds(findings, rows, visits, id, isShown).filter(isNew);
  const same = `the same ${findings.nameOf([id])} as an earlier row`;
  // Merging by an id that is mostly distinct, or used again, would do more harm than these few rows.
  if (repeats.length < rows.length / 50) return findings.warnOfRows(repeats, same, OUTCOME);
  findings.reading.suggestedVisit = { visit: [findings.table.columns[id]], ...(events && marksOf(events)) };
  findings.warnOfRows(repeats, same, `They ${effect} ${VISIT_OFFER}`);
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
export function checkRepeats(findings: Findings, survey: Survey, rows: Int32Array, visits: VisitEvents): void {
  const [{ grid, columns }, { times, users }] = [findings.table, visits];
  // Rows that hold nothing but a time are bound to repeat.
  const hasMore = columns.length > (findings.reading.roles.time?.length ?? 1);
  const copies = hasMore ? repeatsAtOneTime(rows, times, (i) => grid.rowText(rows[i])) : [];
  findings.warnOfRows(copies, 'the same cells as an earlier row', OUTCOME);
  const reported = new Set(copies);
  const isNew = (row: number): boolean => !reported.has(row);
  offerToJoin(findings, survey, rows, visits, isNew);
  if (!users) return;
  const ofUser = repeatsAtOneTime(rows, times, (i) => (users[i] < 0 ? null : users[i]));
  findings.warnOfRows(ofUser.filter(isNew), 'the same user and start as an earlier row', OUTCOME);
}
