import { describe, expect, it } from 'vitest';
import { exampleScenarios } from '../../src-main/service/examples';
import { checkScenario } from '../../src-shared/scenario/check';
import { describeOddLoad } from '../../src-shared/words/load';
import { changed } from '../support';

const line = {
  timeUnit: 'minute',
  trade: 'call centre',
  servers: 40,
  arrivals: { rate: 6 },
  newUsers: { service: { mean: 4.5 }, returnProbability: 0.2 },
  returningUsers: {
    service: { mean: 4.5 },
    returnProbability: 0.2,
    retryRate: 0.01,
    giveUpProbability: 0.5,
    impatienceRate: 0,
  },
};
const described = (changes) => describeOddLoad(checkScenario(changed(line, changes)));

describe('an odd load', () => {
  it('is found in no example, nor in a line that is merely short of agents or has many to spare', () => {
    for (const scenario of exampleScenarios()) expect(describeOddLoad(checkScenario(scenario))).toBeNull();
    expect([20, 40, 400].map((servers) => described({ servers }))).toEqual([null, null, null]);
  });

  it.each([
    [
      { 'newUsers.service.mean': 270 },
      /overloaded: .* 1,600 agents busy, and you have 40\. Should the mean service time be 270 seconds, not 270 minutes\?/,
    ],
    [{ 'returningUsers.service.mean': 270 }, /Should the mean service time of return calls be 270 seconds/],
    [
      { 'newUsers.service.mean': 270, 'returningUsers.service.mean': 300 },
      /be 270 seconds.* and .* return calls be 300 seconds/,
    ],
    [{ 'arrivals.rate': 360 }, /new callers be 360 per hour, not 360 per minute\?$/],
    [
      { 'newUsers.service.mean': 0.075, 'newUsers.returnProbability': 0 },
      /nearly idle.*be 4\.5 minutes, not 4\.5 seconds/,
    ],
    [{ servers: 8 }, /overloaded.*Check the arrivals, .*how often callers come back and the number of agents/],
  ])('names the likely slip in %j', (changes, message) => expect(described(changes)).toMatch(message));

  it('is judged by the first two visits where users return for ever', () => {
    const endless = { 'returningUsers.returnProbability': 1 };
    expect([described(endless), described({ ...endless, servers: 2000 })]).toEqual([null, null]);
    expect(described({ ...endless, 'newUsers.service.mean': 270 })).toMatch(/at least 1,600 agents.*270 seconds/);
  });
});
