import { Random } from '../../src-shared/laws/random';
import type { VisitEvents } from '../../src-shared/logs/events';
import { emptyColumns, type LoggedVisits } from '../../src-shared/logs/logged-visits';
import { clockOf, type OpenTime } from './open-time';

/**
 * The visits in `rows`, for replay. One that lasted no time took no server, and is left out. One without a duration, such as a
 * hang-up, draws one from the rest. Null where too few are left.
 */
export function loggedVisits(
  events: VisitEvents,
  rows: number[],
  { returning, open, ceiling }: { returning: number[]; open: OpenTime | null; ceiling: number | null },
): LoggedVisits | null {
  const { times, offsets, durations, waits, isTimedAtAnswer } = events;
  const known = durations ? rows.filter((row) => durations[row] > 0) : [];
  if (!durations || known.length < 2) return null;
  const arrivalOf = (row: number): number => times[row] - ((isTimedAtAnswer && waits?.[row]) || 0);
  const kept = rows.filter((row) => durations[row] !== 0);
  if (isTimedAtAnswer) kept.sort((a, b) => arrivalOf(a) - arrivalOf(b));
  const isReturn = new Uint8Array(times.length);
  for (const row of returning) isReturn[row] = 1;
  const [columns, random] = [emptyColumns(kept.length), new Random(1)];
  kept.forEach((row, visit) => {
    columns.times[visit] = arrivalOf(row);
    columns.offsets[visit] = offsets?.[row] ?? 0;
    columns.durations[visit] = durations[row] || durations[known[Math.floor(random.uniform() * known.length)]];
    columns.isReturn[visit] = isReturn[row];
  });
  const [from, to] = [kept[0], kept[kept.length - 1]].map((row) => open?.upTo(clockOf(events, row)) ?? times[row]);
  return to > from ? { ...columns, openSeconds: to - from, drawn: kept.length - known.length, ceiling } : null;
}
