import { refuse } from '../../src-shared/errors';
import type { Origin } from '../../src-shared/results/engines';
import { followsUsers } from '../../src-shared/scenario/parts';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { SECONDS_IN } from '../../src-shared/time';
import type { PlanningContext } from './tasks';

/** A Monday. */
const FIRST_DAY = Date.UTC(2024, 0, 1);
const LAST_DAY = Date.UTC(2060, 0, 1);

/** A simulated log as CSV, in the form that the log reader takes, and the time that it spans. */
export async function simulateLog(
  { pool, signal, solving: { seed }, onProgress }: PlanningContext,
  { scenario: { thresholds, timeUnit }, model }: CheckedScenario,
  visits: number,
): Promise<Origin & { csv: string; span: number }> {
  if (followsUsers(model))
    refuse(
      '',
      'A simulated log cannot hold waits, redials or a schedule. Remove `waiting`, `redial` and `schedule` from a copy of the scenario.',
    );
  const onReport = (share: number): void => onProgress({ share });
  const { starts, durations, users, method, algorithm } = await pool.run(
    'simulateVisits',
    { model, thresholds, visits, seed },
    { signal, onReport },
  );
  const milliseconds = 1000 * SECONDS_IN[timeUnit];
  const span = starts[starts.length - 1];
  // A long log starts earlier, so that its years stay plausible.
  const origin = Math.max(Date.UTC(1000, 0, 1), Math.min(FIRST_DAY, LAST_DAY - span * milliseconds));
  const rows = starts.map((start, row) => {
    const time = new Date(origin + start * milliseconds).toISOString().replace('T', ' ').slice(0, -1);
    return `${time},u${users[row]},${Number((durations[row] * SECONDS_IN[timeUnit]).toPrecision(6))}`;
  });
  const head = [`# Simulated by Holdback with seed ${seed}. These are not real visits.`, 'time,user,duration (s)'];
  return { method, algorithm, csv: [...head, ...rows, ''].join('\n'), span };
}
