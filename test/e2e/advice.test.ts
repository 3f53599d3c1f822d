import { expect, it } from 'vitest';
import { changed, experiment1 } from '../support';
import {
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  fromMenu,
  giveFile,
  openApp,
  press,
} from './support';

async function openWith(changes) {
  const app = await openApp();
  const scenario = JSON.stringify(changed(experiment1(), { name: 'Our server room', ...changes }));
  await giveFile(app.page, () => fromMenu(app.page, 'Import and export', 'Import scenarios'), 'plan.json', scenario);
  await follow(app.page, 'Our server room');
  return { ...app, advice: app.page.getByRole('region', { name: 'Recommendation' }) };
}

describeInBrowser('the advice', () => {
  it("is the same everywhere, in the planner's words, and leads with the number of servers", async () => {
    const { page, main, advice } = await openWith({
      trade: 'charging site',
      currency: '€',
      'economics.serverCost': 0.3,
    });
    await page.getByRole('button', { name: /Plan with \d+ chargers/, disabled: false }).waitFor();
    const lead = await advice.getByRole('heading').innerText();
    expect(lead).toMatch(/^Go from 6 to \d+ chargers: .*more profit/);
    await expectText(advice, /once 8 drivers are due to return[^]*€3\.097 per minute[^]*If you cannot keep count/);
    const report = String((await download(page, () => fromMenu(page, 'Export', 'Report'))).bytes);
    expect(report).toContain(lead);
    for (const screen of ['Policy', 'Capacity', 'Overview']) {
      await follow(page, screen);
      await expectText(main, new RegExp(`^${screen}\\s+Our server room[^]*${lead}`));
      expect((await main.innerText()).replace('Our server room', '')).not.toMatch(/\b(server|user|visit)s?\b/i);
    }
    await follow(page, 'Library');
    await expectText(main, lead);
    await follow(page, 'Our server room');
    await press(page, /Plan with/);
    await expectText(advice.getByRole('heading'), /^Hold /);
  });

  it('shows only the loss and the servers needed for a plain Erlang question', async () => {
    const { page, main, advice } = await openWith({
      arrivals: { rate: 20 },
      newUsers: { service: { mean: 1 }, returnProbability: 0 },
      economics: { revenueNew: 0, revenueReturning: 0, penaltyNew: 0, penaltyReturning: 0, serverCost: 0 },
      thresholds: [],
      targets: { maxLossNew: 0.01 },
    });
    await expectText(advice, /You need 30 servers to meet your targets\.\s+With 6 servers, 71\.8\s% of users/);
    await expectText(main, /keep 20 servers busy[^]*You need 30/);
    expect(await main.innerText()).not.toMatch(/profit|return|held back/i);
    expect(await page.getByRole('navigation').innerText()).not.toMatch(/Thresholds|Policy/);
    await expectAccessible(page);
    await follow(page, 'Compare');
    await press(page, 'Compare assumptions');
    await expectText(main, /already is the textbook one/);
  });
});
