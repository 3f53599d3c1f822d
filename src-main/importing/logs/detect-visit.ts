import type { VisitEvents } from '../../../src-shared/logs/events';
import { MINUTE } from '../../../src-shared/time';
import { eventsByName, eventsByOrder, pairedShare, type EventValues } from './detect-events';
import type { Findings } from './findings';
import { means, numbersIn, type ColumnProfile } from './profiles';
import type { Survey } from './survey';
import { best, median } from './tally';
import { readVisitIds, recurrencesOf, type Recurrences } from './visit-ids';

/** The first rows in time show the pattern, and the first columns hold the id. Both bound the search over pairs of columns. */
const ROWS_SEARCHED = 3000;
const COLUMNS_SEARCHED = 40;
/** A value with more rows than this names an agent or a site, and not a visit. */
const MOST_LEGS = 12;
const MOST_KINDS_OF_EVENT = 40;
/** One leg begins within this many seconds of another's start or end. */
const HANDOVER = 2;

interface Candidate extends Recurrences {
  column: ColumnProfile;
}

export interface SeveralRows {
  /** Null where rows are events, but no column says whose. */
  id: number | null;
  events?: EventValues & { column: string };
  /** False where nothing but its name says that the column identifies visits. */
  isShown: boolean;
}

function isNamedAsVisit(column: ColumnProfile): boolean {
  return (
    means(column, 'id') && !means(column, 'user') && (means(column, 'visit') || /^(?:id|number)$/i.test(column.name))
  );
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

const named = (ids: Candidate[]): Candidate[] => best(ids, ({ column }) => Number(isNamedAsVisit(column)));

function findEvents(
  { table, reading }: Findings,
  rows: Int32Array,
  all: Candidate[],
  recurring: Candidate[],
  visits: VisitEvents,
): SeveralRows | null {
  // The events of a visit come one after another, unless its id was taken for the time.
  const ids = recurring.filter(
    (id) =>
      id.repeats >= 5 &&
      2 * id.firsts.length >= id.size &&
      (reading.roles.time?.includes(id.column.name) || legShare(id, visits, false) < 0.8),
  );
  const kinds = all
    .filter(({ size }) => size > 1 && size <= MOST_KINDS_OF_EVENT)
    .sort((a, b) => Number(b.column.kind === 'text') - Number(a.column.kind === 'text'));
  let unpaired: SeveralRows | null = null;
  for (const { column } of kinds) {
    const values = Array.from(rows, (row) => table.grid.cell(row, column.index));
    const byName = eventsByName(values);
    const eventsOf = (id: Candidate): EventValues | null =>
      eventsByOrder(id, values) ?? (byName && pairedShare(id, values, byName) >= 0.9 ? byName : null);
    const id = best(named(ids.filter(eventsOf)), ({ size }) => size).at(-1);
    const events = id ? eventsOf(id) : byName;
    const found = events && { id: id?.column.index ?? null, events: { ...events, column: column.name }, isShown: true };
    if (id) return found;
    if (!visits.durations) unpaired ??= found;
  }
  return unpaired;
}

function findLegs({ table }: Findings, recurring: Candidate[], visits: VisitEvents, rows: number): SeveralRows | null {
  // In a log that is short beside its visits, any two of them overlap.
  const isLong =
    visits.times[rows - 1] - visits.times[0] > 10 * (median(visits.durations?.subarray(0, rows) ?? []) || 0);
  const shareOfLegs = (id: Candidate): number =>
    id.hasSteps
      ? 1
      : visits.resolution > MINUTE
        ? 0
        : legShare(id, visits, isLong && (!table.hasHeader || means(id.column, 'id')));
  const shown = recurring
    .filter(
      ({ column, firsts, repeats }) =>
        !means(column, 'user', 'category', 'count') && repeats < MOST_LEGS * firsts.length,
    )
    .filter((id) => shareOfLegs(id) >= 0.8);
  const id = best(named(best(shown, (each) => Math.round(20 * shareOfLegs(each)))), ({ repeats }) => repeats).at(-1);
  return id ? { id: id.column.index, isShown: true } : null;
}

/** Whether several of these rows belong to one visit, and by which column. `allRows` are those of the events. */
export function detectSeveralRows(
  findings: Findings,
  survey: Survey,
  allRows: Int32Array,
  visits: VisitEvents,
): SeveralRows | null {
  const { table, reading } = findings;
  const rows = allRows.subarray(0, ROWS_SEARCHED);
  const gaps = visits.times.subarray(1, rows.length).map((time, k) => time - visits.times[k] || NaN);
  // An id may be made of a Unix time and a serial number, but not where rows share a time by chance.
  const isTimedId = (column: ColumnProfile): boolean =>
    median(gaps) > 5 * visits.resolution && numbersIn(column).some((value) => value % 1 > 0);
  const all = survey.columns
    .filter(
      (column) =>
        ![reading.roles.duration, reading.roles.wait].includes(column.name) && !means(column, 'time', 'notTime'),
    )
    .filter((column) => ['text', 'number'].includes(column.kind) || isTimedId(column))
    .sort((a, b) => Number(isNamedAsVisit(b)) - Number(isNamedAsVisit(a)))
    .slice(0, COLUMNS_SEARCHED)
    .map((column) => ({ column, ...recurrencesOf(readVisitIds(table.grid, rows, [column.index])) }));
  const recurring = all.filter(({ firsts, repeats }) => firsts.length >= 3 && repeats >= rows.length / 10);
  // A row with a named duration or end is no event.
  const events = table.hasHeader && visits.durations ? null : findEvents(findings, rows, all, recurring, visits);
  const ids = all.filter(({ column, size }) => isNamedAsVisit(column) && size > rows.length / MOST_LEGS);
  // A row that lasts, overlaps no other and has a reference of its own is a whole visit.
  const [id] = visits.durations ? best(ids, ({ size }) => size) : ids;
  return (
    events ??
    findLegs(findings, recurring, visits, rows.length) ??
    (id ? { id: id.column.index, isShown: false } : null)
  );
}
