import { describe, expect, it } from 'vitest';
import { changed, holdback, planner, scratchFile } from '../support';

function run(command, changes, ...options) {
  const { stdout, stderr } = holdback(
    command,
    scratchFile('plan.json', changed(planner('erlang-c'), changes)),
    ...options,
  );
  return stdout + stderr;
}
const BUSY_SIGNAL = { 'newUsers.waiting': undefined, 'newUsers.redial': { probability: 0.7, delay: 0.05 } };

describe('the summary of a sizing', () => {
  it('agrees with Erlang C on its own case, and gives an overloaded number no figures', () => {
    const text = run('size', { servers: 9 });
    expect(text).toContain('With 14, 88.8 % of callers are answered within 20 s.');
    expect(text).toContain('agrees on 14 agents. Its assumptions hold here.');
    expect(text).toMatch(/Holdback +14 +88\.8 % +7\.84 s\n +Erlang C +14 +88\.8 % +7\.84 s/);
    expect(text).toMatch(/\n +9 +overloaded, today\n +13 +79\.6 % +17\.1 s +misses a target/);
    expect(text).not.toMatch(/lost|turned away|loss target/);
  });

  it.each([
    [
      { 'newUsers.waiting': { patience: 0.01 } },
      /more than Holdback/,
      'some callers hang up, which shortens the wait of the rest',
    ],
    [{ 'newUsers.waiting': { places: 2 } }, /two more than Holdback/, 'the line has limited places'],
    [{ 'arrivals.scv': 4 }, /fewer than Holdback/, 'arrivals come in bursts, which lengthens waits'],
    [{ 'newUsers.service.scv': 0.5 }, /14 agents/, 'calls vary less in length than it assumes'],
    [
      BUSY_SIGNAL,
      /14 agents/,
      'new callers who find no agent free do not wait; that callers who fail try again, which adds to the load',
    ],
  ])('names just what Erlang C leaves out: %j', (changes, verdict, reasons) => {
    const line = /Erlang C, .*/.exec(run('size', changes))[0];
    expect(line).toMatch(verdict);
    expect(line.split('leaves out that ')[1]).toBe(`${reasons}.`);
  });

  it('gives the mean wait where that is the target', () => {
    expect(run('size', { targets: {} }, '--max-mean-wait', '5s')).toMatch(/With 15, .* and the mean wait is 3\.67 s/);
  });

  it('warns that a mean wait ignores those who hang up', () => {
    const texts = [{}, { patience: 0.01 }].map((waiting) =>
      run('size', { 'newUsers.waiting': waiting, targets: { maxMeanWait: 0.002 } }),
    );
    expect(texts.map((text) => text.includes('short while many are lost'))).toEqual([false, true]);
  });

  it('says that a loss target is no service level', () => {
    const text = run('size', { ...BUSY_SIGNAL, targets: { maxLossNew: 0.02 } });
    expect(text).toMatch(/of callers are lost and .* of tries are answered at once[^]*is not a service level/);
    expect(text).not.toContain('Erlang C');
  });
});

it('compares the service level where there is no money', () => {
  expect(run('compare', { 'arrivals.scv': 4, servers: 14 })).toMatch(
    /Poisson arrivals puts "Answered within 20 s" at 88\.8 %, where it is really \d\d(\.\d)? %, and so hides a missed target/,
  );
});

it('varies patience, and refuses to vary redials that are not there', () => {
  const map = (input) =>
    run('what-if', { 'newUsers.waiting.patience': 1 }, '--across', input, '--up', 'servers=13:14:2');
  expect(map('patience=0.01:0.02:2')).toMatch(/36 seconds; Agents: 13 +92 %[^]*1\.2 minutes; Agents: 13 +90\.4 %/);
  expect(map('redialProbability=0:1:2')).toContain('newUsers.redial: is not in this scenario');
});
