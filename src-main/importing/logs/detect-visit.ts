import type { VisitEvents } from '../../../src-shared/logs/events';
import type { LogOptions } from '../../../src-shared/logs/reading';
import { MINUTE } from '../../../src-shared/time';
import { isMissing } from './cells';
import type { Findings } from './findings';
import { means, numbersIn, type ColumnProfile, type Survey } from './survey';
import { best, median, shareOf, tally } from './tally';
import { readVisitIds, type VisitIds } from './visit-ids';

/** The first rows in time show the pattern, and the first columns hold the id. Both bound the search over pairs of columns. */
const ROWS_SEARCHED = 3000;
const COLUMNS_SEARCHED = 40;
/** A value with more rows than this names an agent or a site, and not a visit. */
const MOST_LEGS = 12;
const MOST_KINDS_OF_EVENT = 40;
/** One leg begins within this many seconds of another's start or end. */
const HANDOVER = 2;

/** A column whose values recur. */
interface Candidate extends VisitIds {
  column: ColumnProfile;
  /** For each row, the next with the same value, or −1. */
  next: Int32Array;
  /** The first row of each value that has several. */
  firsts: number[];
  repeats: number;
}

export interface SeveralRows {
  column: number;
  /** The rows that begin and end a visit, where rows are events. */
  events: Required<Pick<LogOptions, 'startWhen' | 'endWhen'>> | null;
  /** False where nothing but its name says that the column identifies visits. */
  isShown: boolean;
}

export function isNamedAsVisit(column: ColumnProfile): boolean {
  return (
    means(column, 'id') && !means(column, 'user') && (means(column, 'visit') || /^(?:id|number)$/i.test(column.name))
  );
}

function candidateOf({ table }: Findings, rows: Int32Array, column: ColumnProfile): Candidate {
  const visitIds = readVisitIds(table.grid, rows, [column.index]);
  const [next, latest] = [new Int32Array(rows.length).fill(-1), new Int32Array(visitIds.size).fill(-1)];
  const [firsts, isRepeat] = [[] as number[], new Uint8Array(rows.length)];
  visitIds.ids.forEach((id, k) => {
    const before = latest[id];
    if (before >= 0 && !isRepeat[before]) firsts.push(before);
    if (before >= 0) [next[before], isRepeat[k]] = [k, 1];
    if (id >= 0) latest[id] = k;
  });
  return { ...visitIds, column, next, firsts, repeats: isRepeat.reduce((a, b) => a + b, 0) };
}

/** The share of a value's further rows that begin with its first or, with `mayOverlap`, before the earlier ones are over. */
function legShare(
  { next, firsts, repeats }: Candidate,
  { times, durations }: VisitEvents,
  mayOverlap: boolean,
): number {
  let legs = 0;
  for (const first of firsts) {
    let until = times[first];
    for (let k = first; next[k] >= 0; k = next[k]) {
      if (mayOverlap) until = Math.max(until, times[k] + (durations?.[k] || 0));
      legs += Number(times[next[k]] <= until + HANDOVER);
    }
  }
  return legs / repeats;
}

/** Rows are events if one value of a column opens nearly every id, and after certain others the id rests or opens again. */
function eventsIn({ ids, next, firsts }: Candidate, values: string[], column: string): SeveralRows['events'] {
  const [[start, opened]] = tally(firsts.map((k) => values[k]));
  if (opened < 0.7 * firsts.length || isMissing(start)) return null;
  const rowsOf = new Map(values.map((value): [string, number[]] => [value, []]));
  ids.forEach((id, k) => id >= 0 && rowsOf.get(values[k])?.push(k));
  const [starts, followers] = [rowsOf.get(start) ?? [], new Set(next)];
  const ends = [...rowsOf].filter(
    ([value, rows]) =>
      value !== start &&
      shareOf(rows, (k) => next[k] < 0 || values[next[k]] === start) >= 0.8 &&
      rows.some((k) => followers.has(k)),
  );
  const closed = ends.reduce((sum, [, rows]) => sum + rows.length, 0) / starts.length;
  if (
    rowsOf.size > starts.length ||
    shareOf(starts, (k) => values[next[k]] === start) > 0.4 ||
    closed < 0.5 ||
    closed > 1.25
  )
    return null;
  return { startWhen: [{ column, value: start }], endWhen: ends.map(([value]) => ({ column, value })) };
}

/** The column, if any, by which several of these `rows` belong to one visit. `rows` are those of the events. */
export function detectSeveralRows(
  findings: Findings,
  survey: Survey,
  allRows: Int32Array,
  visits: VisitEvents,
): SeveralRows | null {
  const { table, reading } = findings;
  const rows = allRows.subarray(0, ROWS_SEARCHED);
  const { duration, wait } = reading.roles;
  // An id may be made of a Unix time and a serial number, but not where rows share a time by chance.
  const isFineClock =
    median(visits.times.subarray(1, rows.length).map((time, k) => time - visits.times[k] || NaN)) >
    5 * visits.resolution;
  const columns = survey.columns
    .filter((column) => ![duration, wait].includes(column.name) && !means(column, 'time', 'notTime'))
    .filter(
      (column) =>
        ['text', 'number'].includes(column.kind) || (isFineClock && numbersIn(column).some((value) => value % 1 > 0)),
    )
    .sort((a, b) => Number(isNamedAsVisit(b)) - Number(isNamedAsVisit(a)))
    .slice(0, COLUMNS_SEARCHED);
  const all = columns.map((column) => candidateOf(findings, rows, column));
  const recurring = all.filter(({ firsts, repeats }) => firsts.length >= 3 && repeats >= rows.length / 10);
  const likeliest = <T extends { id: Candidate }>(found: T[]): T | undefined =>
    best(
      best(found, ({ id }) => Number(isNamedAsVisit(id.column))),
      ({ id }) => id.repeats,
    ).at(-1);

  // A row with a duration of its own is a whole visit, unless an id says otherwise.
  const isWhole = table.hasHeader && visits.durations !== null;
  const kinds = all
    .filter(({ size }) => size > 1 && size <= MOST_KINDS_OF_EVENT)
    .map(({ column }) => ({ column, values: Array.from(rows, (row) => table.grid.cell(row, column.index)) }))
    .sort((a, b) => Number(b.column.kind === 'text') - Number(a.column.kind === 'text'));
  const paired = likeliest(
    recurring
      .filter((id) => !isWhole && id.repeats >= 5 && 2 * id.firsts.length >= id.size)
      .filter((id) => reading.roles.time?.includes(id.column.name) || legShare(id, visits, false) < 0.8)
      .map((id) => ({
        id,
        events: kinds.map(({ column, values }) => eventsIn(id, values, column.name)).find(Boolean),
      }))
      .filter(({ events }) => events),
  );
  if (paired?.events) return { column: paired.id.column.index, events: paired.events, isShown: true };

  const shown = recurring
    .filter(
      ({ column, firsts, repeats }) =>
        !means(column, 'user', 'category', 'count') && repeats < MOST_LEGS * firsts.length,
    )
    .map((id) => ({ id, share: id.hasSteps ? 1 : legShare(id, visits, !table.hasHeader || means(id.column, 'id')) }))
    .filter(({ share }) => share >= 0.8 && visits.resolution <= MINUTE);
  const legs = likeliest(best(shown, ({ share }) => Math.round(20 * share)));
  const id = legs?.id ?? all.find(({ column, size }) => isNamedAsVisit(column) && size > rows.length / MOST_LEGS);
  return id ? { column: id.column.index, events: null, isShown: legs !== undefined } : null;
}
