import { quote } from '../../../src-shared/format';
import type { VisitEvents } from '../../../src-shared/log-events';
import { FORM } from './amounts';
import { type Arrivals, isPlaceholderTime, pick, readArrivals } from './arrivals';
import { isMissing } from './cells';
import { detectVisitId } from './detect-columns';
import { ask, type Findings } from './findings';
import { UNIT_SECONDS } from './headers';
import type { VisitPlan } from './roles';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { MISSING, NO_DATE, resolutionOf, wallTimes, type WrittenTimes } from './time-column';

const DAY = 86_400;
const STILL_ARRIVALS = 'Such rows count as arrivals, and are left out of the service times.';
const NOBODY =
  /^(?:0+|-1|unknown|unk|anon(?:ym\p{L}*|im[oa]|iem)?|guest|gast|withheld|restricted|private|blocked|unavailable|unbekannt|inconnu|desconocido|desconhecido|sconosciuto|onbekend|ukjent|ukendt|okänd|nieznany)$/iu;

/** End minus start for each row in the order of the file, with NaN where either is absent. */
function spansToEnds(
  findings: Findings,
  rows: Int32Array,
  arrivals: Arrivals,
  ends: WrittenTimes,
  isOnlyCheck: boolean,
): Float64Array {
  const { wall, written } = arrivals;
  const unreadable: number[] = [];
  const sharesDate = ends.columns.length === 2 && ends.columns.some((column) => written.columns.includes(column));
  const spans = wallTimes(ends, arrivals.dateOrder).map((end, i) => {
    if (Number.isNaN(end) && ends.dateIndices[i] !== MISSING && !Number.isNaN(wall[i])) unreadable.push(rows[i]);
    const span = end - wall[i] - (ends.offsets[i] - written.offsets[i] || 0);
    if (ends.dateIndices[i] !== NO_DATE && !sharesDate)
      return isPlaceholderTime(end) && !isPlaceholderTime(wall[i]) ? NaN : span;
    // An end just before its start is a fault of the clocks, not a visit of nearly a day.
    const withinDay = ((span % DAY) + DAY) % DAY;
    return withinDay > DAY - 3600 && Math.floor(wall[i] / DAY) !== Math.floor((wall[i] + withinDay) / DAY)
      ? withinDay - DAY
      : withinDay;
  });
  const source = { option: 'end' as const, columns: ends.columns, what: 'a time', outcome: STILL_ARRIVALS };
  if (!isOnlyCheck)
    findings.checkUnreadable(unreadable, ends.dateIndices.filter((index) => index !== MISSING).length, source);
  return spans.map((span) => Math.round(span * 1e6) / 1e6);
}

function readDurations(
  findings: Findings,
  survey: Survey,
  rows: Int32Array,
  plan: VisitPlan,
  arrivals: Arrivals,
): Float64Array | null {
  const { ends, order } = arrivals;
  const column = plan.duration === null ? null : readSpans(findings, survey, rows, plan.duration, 'duration');
  const spans = ends && spansToEnds(findings, rows, arrivals, ends, column !== null);
  const values = column?.values ?? spans;
  if (!values) return null;
  const rowsWhere = (test: (i: number) => boolean): number[] => Array.from(order.filter(test), (i) => rows[i]);
  if (spans) {
    const outcome = column ? 'The duration column is used all the same.' : STILL_ARRIVALS;
    findings.warnOfRows(
      rowsWhere((i) => spans[i] < 0),
      'an end before the start',
      outcome,
    );
  }
  if (column)
    findings.warnOfRows(
      rowsWhere((i) => values[i] < 0),
      'a negative duration',
      STILL_ARRIVALS,
    );
  if (column && spans) {
    const isWhole =
      findings.reading.unit && values.every((value) => !(value % UNIT_SECONDS[findings.reading.unit ?? 's']));
    const slack = Math.max(60, resolutionOf(spans)) + (isWhole ? UNIT_SECONDS[findings.reading.unit ?? 's'] : 0);
    const apart = rowsWhere((i) => spans[i] >= 0 && Math.abs(values[i] - spans[i]) > slack + 0.02 * spans[i]);
    const name = findings.nameOf([column.column]);
    findings.warnOfRows(apart, `a value in ${name} that is not the end minus the start`, `${name} is used.`);
  }
  findings.warnOfRows(
    rowsWhere((i) => values[i] === 0),
    'a duration of zero',
    STILL_ARRIVALS,
  );
  const absent = rowsWhere((i) => Number.isNaN(values[i]) && column?.forms[i] !== FORM.unreadable);
  findings.warnOfRows(absent, column ? 'no duration' : 'no usable end', STILL_ARRIVALS);
  const durations = pick(values, order).map((value) => (value > 0 ? value : NaN));
  if (durations.some((value) => value > 0)) return durations;
  findings.warn('No row has a duration above zero, so only arrivals are fitted.');
  return null;
}

function readUsers(findings: Findings, rows: Int32Array, column: number): Int32Array {
  const numbers = new Map<string, number>();
  const [placeholders, unknown] = [[] as string[], [] as number[]];
  let known = 0;
  const users = rows.map((row) => {
    const text = findings.table.grid.cell(row, column);
    let user = numbers.get(text);
    if (user === undefined) {
      user = isMissing(text) || NOBODY.test(text) ? -1 : known++;
      if (user < 0) placeholders.push(text);
      numbers.set(text, user);
    }
    if (user < 0) unknown.push(row);
    return user;
  });
  const name = findings.nameOf([column]);
  if (!known) ask('user', `${name} identifies no user in any row. Choose another column.`);
  const written = placeholders.filter(Boolean).slice(0, 3).map(quote).join(' or ');
  findings.warnOfRows(
    unknown,
    `${written ? `${written} or nothing` : 'nothing'} in ${name}`,
    'Their user is taken as unknown.',
  );
  if ([...numbers.keys()].some((text) => /^\d[.,]\d+E\+\d+$/.test(text))) {
    findings.warn(`A spreadsheet has rounded long numbers in ${name}, so different users may look the same.`);
  }
  return users;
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

function checkRepeats(findings: Findings, survey: Survey, rows: Int32Array, { times, users }: VisitEvents): void {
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
  if (!id) return;
  // Systems reuse their numbers in time, so only those of the last day or two are remembered.
  let [recent, older, since] = [new Set<string>(), new Set<string>(), times[0]];
  const repeats = Array.from(
    rows.filter((row, i) => {
      if (times[i] - since > DAY) [recent, older, since] = [new Set(), recent, times[i]];
      const text = grid.cell(row, id.index);
      const isRepeat = recent.size === recent.add(text).size || older.has(text);
      return isRepeat && !isMissing(text);
    }),
  );
  warnOfOthers(repeats, `the same ${quote(id.name)} as an earlier row`);
}

/** A log with one row for each visit. */
export function readVisits(findings: Findings, survey: Survey, rows: Int32Array, plan: VisitPlan): VisitEvents {
  const arrivals = readArrivals(findings, survey, rows, plan.time, plan.end);
  const used = arrivals.order.map((i) => rows[i]);
  const events: VisitEvents = {
    shape: 'visits',
    ...arrivals.timed,
    resolution: resolutionOf(arrivals.wall.filter((time) => !Number.isNaN(time))),
    durations: readDurations(findings, survey, rows, plan, arrivals),
    users: plan.user === null ? null : readUsers(findings, used, plan.user),
  };
  if (events.resolution >= 3600) {
    const tick = events.resolution === DAY ? 'day' : 'hour';
    findings.warn(
      `${findings.nameOf(plan.time)} tells only the ${tick} of each arrival, so the gaps between them are rough.`,
    );
  }
  checkRepeats(findings, survey, used, events);
  return events;
}
