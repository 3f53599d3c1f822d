import { pickIntegers, placesWhere } from '../../../src-shared/logs/arrays';
import { pickTimed, type TimedRows } from '../../../src-shared/logs/events';
import { DAY } from '../../../src-shared/time';
import { quote } from '../../../src-shared/words/format';
import { rowTest } from './filters';
import { ask, type Findings } from './findings';
import { findColumn, type VisitPlan } from './roles';
import { readSpans } from './spans';
import type { Survey } from './survey';
import { sampleOf, shareOf, tally } from './tally';
import { readVisitIds, type VisitIds } from './visit-ids';

/** The visits of a log, each by the row that starts it. */
export interface VisitRows {
  rows: Int32Array;
  /** For each of `rows`, the row that has its duration and its wait, or −1 where its end is not in the log. */
  lasts: Int32Array;
  /** End minus start, where the log has ends. */
  spans: Float64Array | null;
  hungUp: Uint8Array | null;
  /** The places in `rows` that have a time, in rising order of it, and those times. */
  order: Int32Array;
  timed: TimedRows;
}

/** A visit, by the places in time order of two of its rows. */
interface Group {
  first: number;
  last: number;
}

const MERGED = 'part of the same visit';
const NEITHER = 0;
const START = 1;
const END = 2;

/** Rows with one id are one visit. The row that lasts longest speaks for it, and one that was served before a hang-up. */
function mergeById(
  findings: Findings,
  survey: Survey,
  plan: VisitPlan,
  { ids, size }: VisitIds,
  each: VisitRows,
): Group[] {
  const { rows, order, spans, hungUp, timed } = each;
  const amounts = plan.duration === null ? null : readSpans(findings, survey, rows, plan.duration, 'duration').values;
  const lengths = amounts ?? spans;
  const lengthAt = (k: number): number => lengths?.[order[k]] || 0;
  const standing = (k: number): number => (hungUp?.[order[k]] ? 1 : lengthAt(k) > 0 ? 2 : 0);
  const reach = (k: number): number => (amounts ? lengthAt(k) : timed.times[k] + (spans?.[order[k]] ?? 0) || 0);
  const [groups, byId] = [[] as Group[], new Array<Group | undefined>(size)];
  const [unnamed, late, following]: number[][] = [[], [], []];
  ids.forEach((id, k) => {
    const [group, row] = [byId[id], rows[order[k]]];
    if (id < 0) unnamed.push(row);
    if (!group) return void groups.push(id < 0 ? { first: k, last: k } : (byId[id] = { first: k, last: k }));
    findings.skip(row, MERGED);
    const after = timed.times[k] - timed.times[group.last] - lengthAt(group.last);
    if (lengthAt(k) > 0 && after > DAY / 2) late.push(row);
    else if (amounts && standing(k) === 2 && standing(group.last) === 2 && after >= -1) following.push(row);
    if ((standing(k) - standing(group.last) || reach(k) - reach(group.last)) > 0) group.last = k;
  });
  const name = findings.nameOf(plan.visit ?? []);
  findings.warnOfRows(unnamed, `nothing in ${name}`, 'Each is a visit of its own.');
  findings.warnOfRows(
    late,
    `the same ${name} as a visit that ended long before`,
    'They are merged with it, which is wrong if ids are used again.',
  );
  const remedy = plan.end
    ? `choose ${findings.nameOf(plan.end)} as the end, and no duration column`
    : 'leave the rows apart';
  findings.warnOfRows(
    following,
    `a start after an earlier row with that ${name} has ended`,
    `Only the longest counts, which understates the work. To count all of it, ${remedy}.`,
  );
  if (groups.length === ids.length) findings.warn(`No two rows have the same ${name}, so none were merged.`);
  else if (!lengths && findings.options.duration !== null)
    findings.warn(`If each visit lasts until its last row, choose ${findings.nameOf(plan.time)} as the end too.`);
  return groups;
}

/**
 * Whether a start that comes while its id is still open is a further visit, as when one user takes two licences. It is if the
 * further ends come too, or if ids are used over and over. Otherwise it is the same visit, as when a call is put through.
 */
function isEachStartAVisit({ ids, size }: VisitIds, events: Uint8Array): boolean {
  const states = new Uint8Array(size);
  let [startsWhileOpen, endsWhileClosed, restarts] = [0, 0, 0];
  ids.forEach((id, k) => {
    if (id < 0 || events[k] === NEITHER) return;
    if (events[k] === START && states[id] === START) startsWhileOpen++;
    else if (states[id] === END && events[k] === START) restarts++;
    else if (states[id] === END) endsWhileClosed++;
    if (events[k] === START || states[id] !== NEITHER) states[id] = events[k];
  });
  return 2 * restarts >= size || Math.abs(Math.log2(endsWhileClosed / startsWhileOpen)) <= 1;
}

/** Pairs each start with an end of the same id. An end takes the latest open start, so that a lost end spoils no other pair. */
function pairEvents(
  findings: Findings,
  plan: VisitPlan,
  visitIds: VisitIds,
  { rows, order, hungUp }: VisitRows,
): Group[] {
  const { startWhen, endWhen = [] } = findings.options;
  const isStart = startWhen?.length ? rowTest(findings, 'startWhen', startWhen) : (): boolean => true;
  const isEnd = rowTest(findings, 'endWhen', endWhen);
  const events = Uint8Array.from(order, (place) =>
    isEnd(rows[place]) || hungUp?.[place] ? END : isStart(rows[place]) ? START : NEITHER,
  );
  const isApart = Boolean(startWhen?.length) && isEachStartAVisit(visitIds, events);
  const [groups, open] = [[] as Group[], new Map<number, Group[]>()];
  const [repeated, passed]: number[][] = [[], []];
  visitIds.ids.forEach((id, k) => {
    const [row, waiting] = [rows[order[k]], open.get(id) ?? []];
    if (events[k] === START && (isApart || !waiting.length)) {
      const group = { first: k, last: -1 };
      groups.push(group);
      waiting.push(group);
      if (id >= 0) open.set(id, waiting);
    } else if (events[k] === NEITHER) {
      findings.skip(row, 'neither a start nor an end');
      if (waiting.length) passed.push(row);
    } else if (waiting.length) {
      findings.skip(row, MERGED);
      if (events[k] === START) repeated.push(row);
      else (waiting.pop() as Group).last = k;
    } else findings.skip(row, 'an end without a start');
  });
  const name = findings.nameOf(plan.visit ?? []);
  if (groups.every(({ last }) => last < 0))
    ask('visit', `No start is followed by an end with the same ${name}. Choose the column that names the visit.`);
  findings.warnOfRows(
    findings.skippedFor('an end without a start'),
    'an end without a start',
    'Such rows are skipped.',
  );
  if (startWhen?.length)
    findings.warnOfRows(repeated, `a second start for the same ${name}`, 'The first start counts.');
  if (startWhen?.length && 2 * passed.length > groups.length && plan.wait === null && plan.duration === null) {
    const column = findColumn(findings, 'startWhen', startWhen[0].column);
    const [[value, times]] = tally(passed.map((row) => findings.table.grid.cell(row, column)));
    // What comes again and again within a visit, as a meter's readings do, ends no wait.
    if (times <= 1.2 * groups.length)
      findings.warn(
        `Service times run from start to end, and so include any wait before ${quote(value)}. If service begins there, make that the start.`,
      );
  }
  return groups;
}

/** In a file with the newest row first, rows with the same time are in reverse too. */
function withTiesInOrder(each: VisitRows): VisitRows {
  const { times, lines } = each.timed;
  const steps = placesWhere(times.length, (k) => times[k] > times[k - 1]);
  if (shareOf([...sampleOf(steps)], (k) => lines[k] < lines[k - 1]) < 0.9) return each;
  const places = Int32Array.from(lines.keys()).sort((a, b) => times[a] - times[b] || b - a);
  return { ...each, order: pickIntegers(each.order, places), timed: pickTimed(each.timed, places) };
}

/** Makes visits of the rows that `plan.visit` says belong together. `byRow` has each row as a visit. */
export function mergeRows(findings: Findings, survey: Survey, plan: VisitPlan, byRow: VisitRows): VisitRows {
  const each = withTiesInOrder(byRow);
  const { order, timed, spans, hungUp } = each;
  const rows = pickIntegers(each.rows, order);
  const ids = readVisitIds(findings.table.grid, rows, plan.visit ?? []);
  const isPaired = Boolean(findings.options.endWhen?.length);
  const groups = isPaired ? pairEvents(findings, plan, ids, each) : mergeById(findings, survey, plan, ids, each);
  const firsts = Int32Array.from(groups, ({ first }) => first);
  const spanOf = ({ first, last }: Group): number => {
    const [between, own] = [timed.times[last] - timed.times[first], spans?.[order[last]] ?? 0];
    // Beside a duration, the span only serves to check the row that has it.
    return !isPaired && plan.duration !== null ? own : Math.round((between + own) * 1e6) / 1e6;
  };
  return {
    rows: pickIntegers(rows, firsts),
    lasts: Int32Array.from(groups, ({ last }) => rows[last] ?? -1),
    spans: isPaired || spans ? Float64Array.from(groups, spanOf) : null,
    hungUp: hungUp && Uint8Array.from(groups, ({ last }) => hungUp[order[last]]),
    order: firsts.map((_, visit) => visit),
    timed: pickTimed(timed, firsts),
  };
}
