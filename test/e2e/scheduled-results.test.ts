import { expect, it } from 'vitest';
import { reference } from '../support';
import { describeInBrowser, expectAccessible, expectText, follow, openScenario, press } from './support';

describeInBrowser('the results of a day', () => {
  it('lead from a staffing by the hour to a fixed number, and to the cost of assuming steady demand', async () => {
    const { scenario, metrics } = reference('schedules')[1];
    const { page, main } = await openScenario(scenario);
    await expectText(main, /With 2 to 6 servers, the worst interval starts at [^]*Demand through the day/);
    // The schedule has 41 server-hours.
    const [, busy] = /([\d.]+) of 41 server-hours busy/.exec(await main.innerText());
    expect(Math.abs(busy / (24 * metrics.meanBusy) - 1)).toBeLessThan(0.05);
    await expectAccessible(page);

    await follow(page, 'Capacity');
    await expectText(main, /one fixed number in every interval that has any, in place of the schedule's 2 to 6/);
    expect(await main.innerText()).not.toMatch(/today|Go from/);
    await press(page, /Replace the schedule's servers/);
    await expectText(main, /, today|\ttoday/);

    await follow(page, 'Compare');
    await press(page, 'Compare assumptions');
    await expectText(main, /Steady demand[^]*Assuming steady demand, which spreads the same users evenly/);
  });
});
