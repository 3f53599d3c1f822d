import { describe, expect, it } from 'vitest';
import { runPlan, runStaffing } from '../../src-main/planning/plan';
import { runSearch } from '../../src-main/planning/search';
import { simplified } from '../../src-main/planning/simplify';
import { runVariant } from '../../src-main/planning/what-if';
import { filled, range, sum } from '../../src-shared/laws/matrix';
import { withStaffing } from '../../src-shared/scenario/schedule';
import { solveScenario } from '../solver/support';
import { changed, expectClose, holdback, modelOf, readJson, reference, scratchFile } from '../support';
import { inThisThread } from './support';

const CASES = reference('plans').map((each) => [each.scenario.name, each]);
const [[, BAYS]] = CASES;
const WEEK = readJson('examples/support-week.json');

const plan = (scenario, solving = { method: 'estimate' }) =>
  runPlan(inThisThread(solving), modelOf(scenario), { reserve: 2, targets: scenario.targets ?? {} }, []);
const serversOf = ({ byInterval }) => byInterval.map(({ servers }) => servers);

/** The loss in each hour with exponential stays and no line, by small steps of the forward equations, on the fifth day. */
function lossesOf({ arrivals, newUsers, schedule }, servers) {
  const [steps, top] = [4000, Math.max(...servers)];
  let busy = Float64Array.from(range(top + 2), (count) => Number(count === 0));
  return range(5 * 24)
    .map((time) => {
      const [rate, open] = [(arrivals.rate * schedule.demand[time % 24]) / steps, servers[time % 24]];
      let lost = 0;
      for (let step = 0; step < steps; step++) {
        const next = busy.slice();
        for (let count = 0; count <= top; count++) {
          const net =
            (count < open ? rate * busy[count] : 0) - ((count + 1) * busy[count + 1]) / newUsers.service.mean / steps;
          next[count] -= net;
          next[count + 1] += net;
          if (count >= open) lost += busy[count] / steps;
        }
        busy = next;
      }
      return lost;
    })
    .slice(-24);
}

describe.each(CASES)('the plan for %s', (_, { scenario, knownPlan, erlangByInterval }) => {
  it.each([[{ method: 'estimate' }], [{ timeLimit: 12 }]])(
    'is about as lean as the known one, and holds, with %o',
    async (solving) => {
      const found = await plan(scenario, solving);
      expect([found.meetsTargets, found.method]).toEqual([true, solving.method ?? 'simulate']);
      expect(found.serverHours).toBeLessThanOrEqual(1.02 * knownPlan.serverHours);
      expect(Math.max(...lossesOf(scenario, serversOf(found)))).toBeLessThanOrEqual(1.1 * scenario.targets.maxLossNew);
      expect(serversOf(found.erlang)).toEqual(erlangByInterval.servers);
    },
  );

  it('is priced here as the reference prices it', () =>
    expectClose(Math.max(...lossesOf(scenario, erlangByInterval.servers)), erlangByInterval.worstLoss, 0.005));
});

describe('the search on a flat schedule', () => {
  it('finds a rule that earns what the steady optimum does', async () => {
    const steady = readJson('examples/call-centre.json');
    const flat = modelOf({ ...steady, schedule: { intervalMinutes: 60, demand: filled(24, 1) } });
    const { recommended } = await runSearch(inThisThread(), flat, { reserve: 2, targets: {} });
    // Holding one back from 9 earns 387.1, and always holding one back 382.
    expect(solveScenario({ ...steady, thresholds: recommended.thresholds }).metrics.profit).toBeGreaterThan(385.5);
  });
});

describe('one fixed number of servers', () => {
  it("takes the place of a schedule's own, even where it is the scenario's number", async () => {
    const model = modelOf(reference('schedules')[1].scenario);
    const variant = (servers) =>
      runVariant(inThisThread({ method: 'estimate' }), model, { reserve: 0, targets: {} }, { servers });
    const [five, six, seven] = (await Promise.all([5, 6, 7].map(variant))).map(({ metrics }) => metrics.lossNew);
    expect([five > six, six > seven]).toEqual([true, true]);
  });

  it('is not what steady demand comes to, which keeps the server-hours', () => {
    const { schedule } = simplified(modelOf(reference('schedules')[1].scenario), { demand: 'steady' });
    expect(sum(schedule.servers)).toBe(41);
  });
});

describe('a plan', () => {
  it("shows that Erlang's staffing misses 15 of 24 hours when stays are long", async () => {
    const { byInterval, meetsTargets } = (await plan(BAYS.scenario)).erlang;
    expect([meetsTargets, byInterval.filter((each) => !each.meetsTargets).length]).toEqual([false, 15]);
    expectClose(Math.max(...byInterval.map(({ metrics }) => metrics.lossNew)), 0.6327, 0.02);
  });

  it('for flat demand is the steady answer: 14 agents for 100 calls a half hour', async () => {
    const scenario = {
      timeUnit: 'minute',
      servers: 3,
      arrivals: { rate: 100 / 30 },
      newUsers: { service: { mean: 3 }, waiting: {} },
      answerWithin: 1 / 3,
      schedule: { intervalMinutes: 30, demand: filled(48, 1) },
    };
    // 13 agents give 79.6 %, and 14 give 88.8 %.
    expect(serversOf(await plan({ ...scenario, targets: { minServiceLevel: 0.85 } }))).toEqual(filled(48, 14));
  });

  it('without targets earns more than with one server more or fewer throughout', async () => {
    const scenario = changed(CASES[1][1].scenario, { targets: undefined });
    const profitOf = (servers) =>
      sum(
        lossesOf(scenario, servers).map(
          (loss, hour) => 120 * scenario.schedule.demand[hour] * (10 - 15 * loss) - servers[hour],
        ),
      );
    const servers = serversOf(await plan(scenario));
    for (const change of [-1, 1])
      expect(profitOf(servers)).toBeGreaterThan(profitOf(servers.map((count) => count + change)));
  });

  it('staffs no closed interval, and holds back only for a reason', async () => {
    const [plain, caring] = await Promise.all(
      [WEEK.targets, { maxLossNew: 0.1, maxLossReturning: 0.005 }].map((targets) => plan({ ...WEEK, targets })),
    );
    expect(serversOf(plain).map(Boolean)).toEqual(WEEK.schedule.demand.map(Boolean));
    expect(
      [plain, caring].map(({ meetsTargets, byInterval }) => [
        meetsTargets,
        byInterval.some(({ reserved }) => reserved),
      ]),
    ).toEqual([
      [true, false],
      [true, true],
    ]);
  });

  it("of the planner's own is judged interval by interval", async () => {
    const servers = BAYS.knownPlan.servers.with(10, 30);
    const model = withStaffing(modelOf(BAYS.scenario), { servers, reserved: filled(24, 0) });
    const { byInterval, serverHours } = await runStaffing(
      inThisThread({ timeLimit: 12 }),
      model,
      BAYS.scenario.targets,
      [],
    );
    expect([serverHours, byInterval.filter((each) => !each.meetsTargets).map(({ start }) => start)]).toEqual([
      723,
      ['10:00'],
    ]);
  });

  it.each([
    ['no schedule', { schedule: undefined }, /schedule.*is missing/],
    ['a target of 0', { targets: { maxLossNew: 0 } }, /No plan meets the targets/],
    ['nothing to aim at', { targets: undefined, 'economics.serverCost': 0 }, /target|cost/],
  ])('is refused in words with %s', (_, changes, message) => {
    expect(holdback('plan', scratchFile('scenario.json', changed(BAYS.scenario, changes)))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
