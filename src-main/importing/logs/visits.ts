import { pick, pickIntegers, placesWhere } from '../../../src-shared/logs/arrays';
import type { VisitEvents } from '../../../src-shared/logs/events';
import { DAY, HOUR, UNIT_SECONDS } from '../../../src-shared/time';
import { FORM } from './amounts';
import { isPlaceholderTime, readArrivals, type Arrivals } from './arrivals';
import type { Findings } from './findings';
import { mergeRows, type VisitRows } from './merge-rows';
import type { Moment } from './moments';
import { checkRepeats } from './repeats';
import type { VisitPlan } from './roles';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { commonestStep, tally } from './tally';
import { MISSING, NO_DATE, readWrittenTimes, resolutionOf, wallTimes, type WrittenTimes } from './time-column';
import { readUsers } from './users';
import { isNamedAsAnswer, readHungUp, readWaits, takeOutWaits, type LineRows } from './waits';

const STILL_ARRIVALS = 'Such rows count as arrivals, and are left out of the service times.';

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
  const overnight: number[] = [];
  const spans = wallTimes(ends, arrivals.dateOrder);
  let present = 0;
  for (let i = 0; i < spans.length; i++) {
    const end = spans[i];
    if (ends.dateIndices[i] !== MISSING) present++;
    if (Number.isNaN(end) && ends.dateIndices[i] !== MISSING && !Number.isNaN(wall[i])) unreadable.push(rows[i]);
    let span = end - wall[i] - (ends.offsets[i] - written.offsets[i] || 0);
    if (ends.dateIndices[i] === NO_DATE || sharesDate) {
      span = ((span % DAY) + DAY) % DAY;
      const passesMidnight = Math.floor(wall[i] / DAY) < Math.floor((wall[i] + span) / DAY);
      // An end just before its start is a fault of the clocks, not a visit of nearly a day.
      if (passesMidnight && span >= DAY - HOUR) span -= DAY;
      else if (passesMidnight && span > DAY / 2) overnight.push(rows[i]);
    } else if (isPlaceholderTime(end) && !isPlaceholderTime(wall[i])) span = NaN;
    spans[i] = Math.round(span * 1e6) / 1e6;
  }
  if (isOnlyCheck) return spans;
  const source = { option: 'end' as const, columns: ends.columns, what: 'a time', outcome: STILL_ARRIVALS };
  findings.checkUnreadable(unreadable, present, source);
  findings.warnOfRows(overnight, 'an end some hours before the start', 'Such visits are taken to end on the next day.');
  return spans;
}

/** A column that is chosen as the wait may be a duration after all, if its clock stays in the small hours. */
const isTimeOfAnswer = ({ label, times }: Moment, { wait }: VisitPlan): boolean =>
  label.index === wait && (label.kind !== 'clock' || times.some((time) => time % DAY > 6 * HOUR));

/** The wait in each row of the grid, from the time at which service began. Without one, a visit had no service, and a hang-up waited to its end. */
function waitsUntil(
  findings: Findings,
  answer: number[],
  arrivals: Arrivals,
  { rows, spans, hungUp }: VisitRows,
): Float64Array {
  const waits = new Float64Array(findings.table.grid.height);
  spansToEnds(findings, rows, arrivals, readWrittenTimes(findings.table, rows, answer), true).forEach((wait, i) => {
    const isUnserved = Number.isNaN(wait) && spans;
    waits[rows[i]] = isUnserved && hungUp?.[i] ? spans[i] : wait;
    if (isUnserved && !hungUp?.[i]) spans[i] = NaN;
  });
  return waits;
}

function readDurations(
  findings: Findings,
  survey: Survey,
  plan: VisitPlan,
  { rows, lasts, spans, order }: VisitRows,
  line: LineRows,
): Float64Array | null {
  const { waits, hungUp } = line;
  const column = plan.duration === null ? null : readSpans(findings, survey, lasts, plan.duration, 'duration');
  const values = column?.values ?? spans;
  if (!values) return null;
  const isTimed = new Uint8Array(rows.length);
  for (const place of order) isTimed[place] = 1;
  const warnWhere = (test: (i: number) => boolean, what: string, outcome = STILL_ARRIVALS): void => {
    const places = placesWhere(rows.length, (i) => test(i) && !hungUp?.[i] && isTimed[i] === 1);
    findings.warnOfRows([...pickIntegers(rows, places)], what, outcome);
  };
  if (column && spans) {
    const name = findings.nameOf([column.column]);
    const size = UNIT_SECONDS[findings.reading.unit ?? 's'];
    const slack = Math.max(60, resolutionOf(spans)) + (values.some((value) => value % size > 0) ? 0 : size);
    const misses = (i: number, wait: number): boolean =>
      Math.abs(values[i] + wait - spans[i]) > slack + 0.02 * spans[i];
    const isApart = (i: number): boolean => spans[i] >= 0 && misses(i, 0) && misses(i, waits?.[i] || 0);
    warnWhere((i) => spans[i] < 0, 'an end before the start', `${name} is used.`);
    warnWhere(isApart, `a value in ${name} that is not the end minus the start`, `${name} is used.`);
  }
  takeOutWaits(findings, survey, plan, line, values, spans);
  warnWhere(
    (i) => values[i] < 0,
    column ? 'a negative duration' : `an end before the start${waits ? ' of service' : ''}`,
  );
  warnWhere((i) => values[i] === 0, 'a duration of zero');
  warnWhere(
    (i) => Number.isNaN(values[i]) && column?.forms[i] !== FORM.unreadable,
    column ? 'no duration' : `no usable end${waits || plan.answer ? ' or start of service' : ''}`,
  );
  const durations = pick(values, order);
  for (let i = 0; i < durations.length; i++) if (durations[i] < 0 || hungUp?.[order[i]]) durations[i] = NaN;
  if (durations.some((value) => value > 0)) return durations;
  findings.warn('No row has a duration above zero, so only arrivals are fitted.');
  return null;
}

/** A log with one row for each visit, or with several that an id joins. */
export function readVisits(findings: Findings, survey: Survey, allRows: Int32Array, plan: VisitPlan): VisitEvents {
  const arrivals = readArrivals(findings, survey, allRows, plan.time, plan.end);
  const byRow: VisitRows = {
    ...arrivals,
    rows: allRows,
    lasts: allRows,
    spans: arrivals.ends && spansToEnds(findings, allRows, arrivals, arrivals.ends, plan.duration !== null),
    hungUp: readHungUp(findings, allRows),
  };
  const answer = plan.answer ?? survey.moments.find((moment) => isTimeOfAnswer(moment, plan))?.columns;
  const timedWaits = answer && waitsUntil(findings, answer, arrivals, byRow);
  // A chosen wait is taken out later.
  if (timedWaits && plan.answer) byRow.spans &&= byRow.spans.map((span, i) => span - timedWaits[allRows[i]]);
  const visits = plan.visit ? mergeRows(findings, survey, plan, byRow) : byRow;
  const { rows, order, hungUp } = visits;
  const waits = plan.wait === null ? null : readWaits(findings, survey, visits.lasts, plan.wait, timedWaits);
  const line = { waits, hungUp, isTimedAtAnswer: waits !== null && isNamedAsAnswer(findings, plan) };
  const events: VisitEvents = {
    shape: 'visits',
    ...visits.timed,
    resolution: resolutionOf(arrivals.wall),
    durations: readDurations(findings, survey, plan, visits, line),
    users: plan.user === null ? null : readUsers(findings, rows, order, plan.user),
    waits: waits && pick(waits, order),
    hungUp: hungUp && Uint8Array.from(order, (place) => hungUp[place]),
    isTimedAtAnswer: line.isTimedAtAnswer,
  };
  if (line.isTimedAtAnswer) {
    findings.warn(
      `${findings.nameOf(plan.time)} seems to be the start of service. If the file has the time of arrival, choose that as the start.`,
    );
  }
  if (events.resolution >= HOUR) {
    const tick = events.resolution === DAY ? 'day' : 'hour';
    findings.warn(
      `${findings.nameOf(plan.time)} tells only the ${tick} of each arrival, so the gaps between them are rough.`,
    );
  }
  const first = events.times.subarray(0, 1000);
  // Arrivals by chance are not equally many at each tick.
  const [[, alike] = [0, 0]] = tally(tally(first).map(([, rows]) => rows));
  if (alike >= Math.max(10, 0.9 * new Set(first).size) && commonestStep(first).share > 0.9) {
    findings.warn(
      'The times come at a steady step, yet each row is read as one arrival. If the rows are intervals, choose the column of counts.',
    );
  }
  if (!plan.visit) checkRepeats(findings, survey, pickIntegers(rows, order), events);
  return events;
}
