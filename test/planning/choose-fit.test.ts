import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runFit } from '../../src-main/jobs/fit-job';
import { findTask } from '../../src-main/jobs/tasks';
import { areClose } from '../../src-shared/logs/replay';
import { DEFAULT_SOLVING } from '../../src-shared/results/engines';
import { describeOverturn } from '../../src-shared/words/overturn';
import { hasSharedLogs, holdbackJson, scratchFile, sharedLog } from '../support';
import { eveningGroups, eveningRush, regularBursts, slightSwell, triples, wholeDays } from './made-up-logs';

let lastFile = 0;

/** Runs the tasks in this thread, to see what was asked. None may be the simulation that a clock can stop. */
async function fitOf(bytes, selection, settings = {}) {
  const tasks = [];
  async function run(name, input) {
    const answer = await (await findTask(name))(structuredClone(input), () => undefined);
    tasks.push({ name, answer });
    return answer;
  }
  const fit = await runFit(
    {
      pool: { size: 2, run },
      solving: { ...DEFAULT_SOLVING, timeLimit: 20 },
      signal: new AbortController().signal,
      onProgress: () => undefined,
    },
    {
      file: { id: ++lastFile, bytes },
      selection: { options: {}, window: null, horizon: null, ...selection },
      settings: { method: 'em', arrivalPhases: null, servicePhases: 1, servers: null, ...settings },
      withOverall: false,
    },
  );
  const answersOf = (task) => tasks.filter(({ name }) => name === task).map(({ answer }) => answer);
  expect(answersOf('runStretches')).toEqual([]);
  const [replay, estimated] = [answersOf('replayNeed'), answersOf('estimateNeed')];
  const { candidates, suggested } = fit.laws.arrivals;
  return {
    fit,
    demand: fit.week ? 'week' : 'steady',
    phases: candidates[suggested].phases,
    isEstimateOff: replay.some((servers, loss) => !areClose(servers, estimated[loss])),
    fitsMade: answersOf('sampleLog').length,
    solves: answersOf('chooseMethod').length,
  };
}

const POISSON = { arrivalPhases: 1 };

describe('the choice between steady demand and a week', () => {
  it('keeps a week that only the estimate speaks against, and fits no other', async () => {
    const found = await fitOf(eveningRush(), { demand: 'auto' }, POISSON);
    expect(found).toMatchObject({ demand: 'week', isEstimateOff: true, fitsMade: 1 });
    expect(found.fit.overturned).toBeUndefined();
  });

  it('drops a week that simulation too finds far off, and says by which numbers', async () => {
    const { fit, demand } = await fitOf(wholeDays(), { demand: 'auto' }, POISSON);
    expect([fit.hasPattern, demand, fit.overturned.length]).toEqual([true, 'steady', 1]);
    expect(describeOverturn(fit.overturned[0]).replaceAll('\u00a0', ' ')).toBe(
      'Holdback took the fit with one steady level, because it comes nearer to your log. ' +
        'To lose at most 5 % and 1 % of visits, the log needs 56 and 64 servers. ' +
        'This fit says 55 and 63; the fit that follows the clock says 68 and 77 (simulated).',
    );
  });

  it('keeps that week where the planner chose it', async () => {
    expect(await fitOf(wholeDays(), { demand: 'week' }, POISSON)).toMatchObject({ demand: 'week', fitsMade: 1 });
  });

  it('takes a week where steady demand falls short', async () => {
    const { fit, demand } = await fitOf(slightSwell(), { demand: 'auto' }, POISSON);
    expect([fit.hasPattern, demand]).toEqual([false, 'week']);
    expect(fit.overturned).toMatchObject([
      {
        of: 'demand',
        replay: [68, 79],
        dropped: { demand: 'steady', servers: [65, 74], method: 'exact' },
        taken: { demand: 'week', servers: [67, 78], method: 'simulate' },
      },
    ]);
  });

  it('keeps steady demand that is off, where a week is no nearer', async () => {
    const found = await fitOf(triples(), { demand: 'auto' }, POISSON);
    expect(found).toMatchObject({ demand: 'steady', isEstimateOff: true, fitsMade: 2 });
    expect(found.fit.overturned).toBeUndefined();
  });

  it.skipIf(!hasSharedLogs)('keeps the week of the charging log', async () => {
    const bytes = readFileSync(sharedLog('ev-charging-norway.csv'));
    const found = await fitOf(bytes, { demand: 'auto', dates: { from: '2019-10-26' } }, { servicePhases: null });
    expect(found).toMatchObject({ demand: 'week', isEstimateOff: true, fitsMade: 1 });
  });
});

describe('the choice of arrival phases', () => {
  it('keeps phases that only the estimate speaks against', async () => {
    const found = await fitOf(eveningGroups(), { demand: 'week' });
    expect(found).toMatchObject({ phases: 3, isEstimateOff: true });
    expect(found.fit.overturned).toBeUndefined();
  });

  it('solves nothing where the estimate finds no gap', async () => {
    expect(await fitOf(triples(), { demand: 'auto' })).toMatchObject({ demand: 'steady', fitsMade: 1, solves: 0 });
  });

  it('simulates a steady fit that would be slow to solve exactly', async () => {
    const { fit, phases } = await fitOf(regularBursts(), { demand: 'steady' });
    expect(phases).toBe(1);
    expect(fit.overturned).toMatchObject([{ dropped: { arrivalPhases: 2, method: 'simulate' } }]);
  });

  it('takes other phases that come nearer, and the command line says how to undo that', () => {
    const file = scratchFile('log.csv', regularBursts());
    const { arrivals, overturned, notes } = holdbackJson('fit', file, '--service-phases', '1');
    expect(arrivals.phases).toBe(1);
    expect(overturned).toEqual([
      {
        of: 'arrivalPhases',
        losses: [0.05, 0.01],
        replay: [95, 105],
        dropped: { demand: 'steady', arrivalPhases: 2, servers: [116, 140], method: 'simulate' },
        taken: { demand: 'steady', arrivalPhases: 1, servers: [96, 107], method: 'exact' },
      },
    ]);
    expect(notes[0]).toMatch(
      /more detailed arrivals says 116 and 140 \(simulated\)\. To use that one, add --arrival-phases 2\.$/,
    );
    const undone = holdbackJson('fit', file, '--service-phases', '1', '--arrival-phases', '2');
    expect([undone.arrivals.phases, undone.overturned]).toEqual([2, []]);
  });
});
