import { expect, it } from 'vitest';
import { choose, describeInBrowser, expectAccessible, expectText, follow, openApp, press, type } from './support';

async function startCallCentre() {
  const app = await openApp();
  await press(app.page, 'New scenario');
  await app.page.getByRole('radio', { name: /Call centre/ }).check();
  return app;
}

async function typeTime(page, label, text, unit) {
  await type(page, label, text);
  await choose(page, `Unit: ${label}`, unit);
}

describeInBrowser('a support line', () => {
  it('goes from first start to its number of agents', async () => {
    const { page, main } = await startCallCentre();
    const next = () => press(page, 'Next');
    await type(page, 'Number of agents', '40');
    await next();
    await type(page, 'New callers', '360');
    await next();
    await type(page, 'Mean service time', '4.5');
    await next();
    await type(page, 'New callers who come back', '20');
    await type(page, 'Returning callers who come back again', '20');
    await typeTime(page, 'Mean time until they come back', '24', 'hours');
    await type(page, 'Give up when all agents are busy', '50');
    await type(page, 'Mean service time', '4.5');
    await press(page, 'Arrivals');
    await expectText(main, /360 first calls and 90 return calls make 450 per hour/);
    await page.getByText('My figure is the total').click();
    await type(page, 'All calls', '450');
    await expectText(main, /360 first calls and 90 return calls/);
    await expectAccessible(page);
    await press(page, 'Waiting');
    await expectText(main, /Returning callers are answered first/);
    await typeTime(page, 'Mean patience', '90', 'seconds');
    await page.getByText('Give returning callers their own answers').click();
    expect(await page.getByRole('textbox', { name: 'Mean patience, returning' }).inputValue()).toBe('90');
    await expectAccessible(page);
    await next();
    await type(page, 'Share to answer in time', '80');
    await type(page, 'Answer within', '20');
    await expectText(main, /80\s% answered within 20 seconds/);
    await page.getByRole('radio', { name: /No, skip/ }).check();
    await expectAccessible(page);
    await next();
    await expectText(main, /Line for returning callers\s+patience 1\.5 minutes/);
    await press(page, 'Save and get the recommendation');
    await follow(page, 'Capacity');
    await press(page, 'Find the number');
    // Erlang A, on the first calls and the returns of those served, gives 77.6 % with 33 agents and 81.0 % with 34.
    await expectText(main, /You need (only )?(about )?34 agents/);
  });

  it('is flagged when nobody gives up and it is overloaded, and is saved to Capacity', async () => {
    const { page, main } = await startCallCentre();
    await type(page, 'Number of agents', '8');
    await press(page, 'Waiting');
    await type(page, 'Mean patience', '');
    await expectText(main, /The line would grow without end.*9\.524 agents busy, and you have 8/);
    await press(page, 'Save and find the number of agents');
    await page.waitForURL(/capacity/);
  });

  it('keeps the steps on one row of the smallest window, in the longest nouns', async () => {
    const { page } = await startCallCentre();
    await page.getByRole('radio', { name: /Hire fleet/ }).check();
    const steps = page.getByRole('navigation', { name: 'Steps' }).getByRole('button');
    expect(new Set(await steps.evaluateAll((all) => all.map((step) => step.offsetTop))).size).toBe(1);
  });
});
