import { describe, expect, it } from 'vitest';
import { select } from '../../src-main/fitting/select';
import { Random } from '../../src-shared/laws/random';
import { eventsOf, read } from '../importing/logs/support';
import { expectClose, hasSharedLogs, holdback, holdbackJson, scratchFile, sharedLog } from '../support';

const CALLS = `Arrived,Ended,Wait (s),Result,Caller
2024-03-13 10:00:00,2024-03-13 10:02:00,0,answered,a
2024-03-13 10:01:00,2024-03-13 10:05:30,90,answered,b
2024-03-13 10:03:00,2024-03-13 10:03:40,40,abandoned,c
2024-03-13 10:04:10,2024-03-13 10:04:10,0,abandoned,d
2024-03-13 10:05:00,2024-03-13 10:10:30,30,answered,c
2024-03-13 10:10:00,2024-03-13 10:10:20,20,abandoned,e
`;
const hungUp = [{ column: 'Result', value: 'abandoned' }];
const BOTH = { wait: 'Wait (s)', hungUp };
const [WAIT, HUNG_UP] = [
  ['--wait', 'Wait (s)'],
  ['--hung-up', 'Result=abandoned'],
];
const fitCalls = (...options) => holdbackJson('fit', scratchFile('calls.csv', CALLS), ...options);
const logOf = (header, ...rows) => [header, ...rows.map((row, i) => `2024-03-13 1${i}:0${i * i}:07,${row}`)].join('\n');

describe('reading waits and hang-ups', () => {
  it('takes the wait out of end minus start, and gives a hang-up no service', async () => {
    expect((await eventsOf(CALLS, BOTH)).durations).toEqual([120, 180, NaN, NaN, 300, NaN]);
  });

  it('leaves the wait in where the start is that of service', async () => {
    const options = { wait: BOTH.wait, time: ['1'], end: ['2'] };
    expect((await eventsOf(CALLS.replace('Arrived', 'Answered'), options)).durations[1]).toBe(270);
    expect((await eventsOf(CALLS.replace(',90,', ',900,'), options)).durations[1]).toBe(270);
  });

  it('takes the wait out of a duration only if it includes it', async () => {
    const durations = async (left) => {
      const log = logOf('Start,Duration (s),Wait (s),Result', '101,31,ok', `${left},41,abandoned`, '53,0,ok');
      return (await eventsOf(log, BOTH)).durations;
    };
    expect([await durations(41), await durations(0)]).toEqual([
      [70, NaN, 53],
      [101, NaN, 53],
    ]);
  });

  it('never takes the wait for the service', async () => {
    const log = logOf('Start,Duration (s)', '5', '7', '9');
    expect(await eventsOf(log, { wait: '2' })).toMatchObject({ durations: null, waits: [5, 7, 9] });
    expect((await read(log, { wait: '2', duration: '2' })).question.option).toBe('wait');
    expect((await read(log, { wait: '2', shape: 'gaps' })).question.option).toBe('wait');
  });

  it('asks for the unit of the waits apart from that of the durations', async () => {
    const log = logOf('Start,Talk (min),Wait', '2,30', '3,1m 5s', '4,-1');
    expect((await read(log, { wait: 'Wait' })).question.option).toBe('waitUnit');
    expect(await eventsOf(log, { wait: 'Wait', waitUnit: 's' })).toMatchObject({
      durations: [120, 180, 240],
      waits: [30, 65, NaN],
    });
  });

  it.each([
    ['Start,Wartezeit,Status', 'Aufgelegt', 'Bedient', 'Wartezeit', ['Aufgelegt']],
    ['Start,Time in queue,Abandoned', 'Y', 'N', 'Time in queue', ['Y']],
    ['Start,Queue,Result', 'not abandoned', 'ok', null, []],
    ['Start,Calls waiting,Paid', 'Y', 'N', null, []],
  ])('suggests from %s, and applies nothing', async (header, left, served, wait, values) => {
    const reading = await read(logOf(header, `3,${left}`, `8,${served}`, `2,${served}`));
    expect([reading.suggestedWait, reading.suggestedHungUp.map(({ value }) => value)]).toEqual([wait, values]);
    expect(reading.events).toMatchObject({ waits: null, hungUp: null });
  });

  it.each([BOTH, { wait: BOTH.wait }])('warns of a filter that drops the hang-ups', async (options) => {
    const { said } = await read(CALLS, { ...options, where: [{ column: 'Result', value: 'answered' }] });
    expect(said).toMatch(/leaves out every row that hung up/);
  });
});

describe('a simulated log', () => {
  it('gives back the patience, the redials, the returns and the demand', async () => {
    const random = new Random(12);
    const after = (mean) => mean * random.exponential();
    const rows = ['Start,Talk (s),Wait (s),Result,User'];
    for (let user = 1, first = 1.7e9; user <= 20_000; user++, first += after(100)) {
      for (let [time, isNew, goesOn] = [first, true, true]; goesOn;) {
        const [offered, patience] = [random.uniform() < 0.3 ? 0 : after(80), after(120)];
        const isServed = offered < patience;
        const [wait, talk] = isServed ? [offered, after(200)] : [patience, 0];
        const start = new Date(1000 * time).toISOString();
        rows.push([start, talk.toFixed(4), wait.toFixed(4), isServed ? 'ok' : 'abandoned', `u${user}`].join());
        goesOn = random.uniform() < (isServed ? (isNew ? 0.3 : 0.5) : isNew ? 0.6 : 0.8);
        isNew &&= !isServed;
        time += wait + talk + after(isNew ? 300 : 7200);
      }
    }
    const options = { ...BOTH, user: 'User' };
    const { events, ...reading } = await read(rows.join('\n'), options);
    const { summary, samples } = select(reading, events, { options, window: null, horizon: 86_400 });
    const { waiting, returns } = summary;
    const gaps = samples.firstVisits.values;
    for (const [label, actual, expected] of [
      ['patience', waiting.patience, 120],
      ['redial', waiting.redials.redial.probability, 0.6],
      ['delay', waiting.redials.redial.delay, 300],
      ['try again', 1 - waiting.redials.giveUpProbability, 0.8],
      ['new return', returns.returnProbabilityNew, 0.3],
      ['return again', returns.returnProbabilityReturning, 0.5],
      ['gap', gaps.reduce((a, b) => a + b) / gaps.length, 100],
    ])
      expectClose(actual, expected, 0.04, label);
  });
});

describe('holdback fit with a line', () => {
  it('matches the figures worked out by hand', () => {
    const { waiting, arrivals, service, scenario } = fitCalls(...WAIT, ...HUNG_UP, '--time-unit', 'minute');
    // 180 s were waited in all, 120 s of them by the three who were served.
    expect(waiting).toMatchObject({ observed: { hangUps: 2, hangUpsBeforeLine: 1, meanWait: 40 }, patience: 90 });
    expect([arrivals.observed.count, service.observed.count, service.observed.mean]).toEqual([6, 3, 200]);
    for (const users of [scenario.newUsers, scenario.returningUsers]) expectClose(users.waiting.patience, 1.5, 1e-12);
    expect(scenario.source.assumed.filter((path) => /answerWithin|waiting/.test(path))).toEqual(['answerWithin']);
  });

  it.each([
    [WAIT, { hangUps: null, meanWait: 30 }, /add --hung-up "Result=abandoned"/],
    [HUNG_UP, { hangUps: 3, meanWait: null }, /add --wait "Wait \(s\)"/],
  ])('leaves patience a placeholder with %j alone', (option, observed, note) => {
    const { waiting, scenario, notes } = fitCalls(...option);
    expect(waiting).toMatchObject({ observed, patience: null });
    expect(scenario.source.assumed).toContain('newUsers.waiting.patience');
    expect(notes.join()).toMatch(note);
  });

  it('lists the values present when none matches', () => {
    expect(holdback('fit', scratchFile('calls.csv', CALLS), '--hung-up', 'Result=HANG')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/"HANG".*"answered" and "abandoned".*--hung-up/),
    });
  });

  it.skipIf(!hasSharedLogs)("gives the patience of the bank's callers", () => {
    const options = '--where outcome!=PHANTOM --wait q_time --hung-up outcome=HANG --method moments'.split(' ');
    const { waiting, arrivals, service } = holdbackJson('fit', sharedLog('bank-calls-1999-02.txt'), ...options);
    expect(waiting.observed).toMatchObject({ hangUps: 3932, hangUpsBeforeLine: 1972 });
    expectClose(waiting.patience, 1_367_207 / 3932, 1e-12);
    expect([arrivals.observed.count, service.observed.count]).toEqual([33_066, 27_077]);
  });
});
