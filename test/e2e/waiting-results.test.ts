import { expect, it } from 'vitest';
import { changed, experiment1, planner } from '../support';
import {
  choose,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  openScenario,
  press,
  type,
} from './support';

describeInBrowser('the results of a line', () => {
  it('lead from an overload to the number of agents, and on to a target for the mean wait', async () => {
    const { page, main } = await openScenario({ ...planner('erlang-c'), servers: 9 });
    await expectText(main, /9 agents cannot keep up\.\s+You need 14 agents/);
    await expectAccessible(page);
    await press(page, 'Plan with 14 agents');
    await expectText(
      main,
      /Answered within 20\ss\s+88\.8\s%\s+Meets the target of 80\s%\s+Mean wait\s+7\.84\ss\s+Occupancy\s+71\.4\s%/,
    );
    expect(await main.innerText()).not.toMatch(/turned away|Hang-ups|cannot keep up/);
    await expectText(main, /How long callers wait/);
    await expectAccessible(page);

    await follow(page, 'Capacity');
    await type(page, 'Longest mean wait', '5');
    await press(page, 'Find the number');
    await expectText(main, /You need 15 agents[^]*The figures are exact[^]*agrees on 15 agents/);
    await expectAccessible(page);
    await follow(page, 'Overview');
    await expectText(main, /Misses the target of 5\ss[^]*The figures are exact/);
    const report = await download(page, () => fromMenu(page, 'Export', 'Report'));
    expect(String(report.bytes)).toMatch(/agrees on 15 agents[^]*How long callers wait/);
    await follow(page, 'Library');
    await expectText(
      main,
      /With 14 agents, 88\.8\s% of callers are answered within 20\ss and the mean wait is 7\.84\ss/,
    );
  });

  it('tell staff to queue, leave the bound to Details, and map patience in seconds', async () => {
    const changes = { name: 'With a line', 'newUsers.waiting': { patience: 0.5 }, answerWithin: 0.25 };
    const { page, main } = await openScenario(changed(experiment1(), changes));
    await follow(page, 'Policy');
    await expectText(main, /or else queue/);
    expect(await main.innerText()).not.toMatch(/upper bound/);
    await main.getByText('Details').click();
    await expectText(main, /No upper bound\. The bound does not cover/);
    await follow(page, 'What if');
    await choose(page, 'Across', 'Patience of new users');
    const ends = [/From ?, across/, /To ?, across/].map((name) => page.getByRole('textbox', { name }).inputValue());
    expect(await Promise.all(ends)).toEqual(['15', '45']);
  });
});
