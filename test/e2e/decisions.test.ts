import { expect, it } from 'vitest';
import {
  choose,
  count,
  describeInBrowser,
  download,
  expectAccessible,
  expectText,
  follow,
  openApp,
  press,
  type,
  withOptions,
} from './support';

async function openScreen(name) {
  const app = await openApp();
  await press(app.page, /Heatmap of .*experiment 1/);
  await follow(app.page, name);
  return app;
}

describeInBrowser('the decisions', () => {
  it('gives the best policy with its certificate, simpler rules, a rule card and the nearest to a target', async () => {
    const { page, main } = await openScreen('Policy');
    await page.getByText('Details').click();
    await expectText(
      main,
      /within 0\.14\s% of the most that any rule for admitting new users could earn[^]*8 to 13\s+1\s+Admit only if 2 or more/,
    );
    await expectAccessible(page);
    await withOptions(page, () => count(page, 'Hold back at most', 3));
    await expectText(main, /\(8, 14, 18\)\s+4\.90002.*Most profitable/);
    await press(page, 'Adopt (8)');
    await expectText(main, /\(8\).*In use/);
    expect(String((await download(page, () => press(page, 'Export rule card'))).bytes)).toMatch(
      /14 or more[^]*Admit only if 3 or more[^]*To keep count/,
    );
    await type(page, 'Most new users to lose', '5');
    await page.keyboard.press('Enter');
    await expectText(
      main,
      /You need 10 servers[^]*no policy was found to meet your loss targets\. The nearest: hold no servers back/,
    );
  });

  it('finds the ten servers that a 5 % target needs', async () => {
    const { page, main } = await openScreen('Capacity');
    await withOptions(page, () => count(page, 'Hold back at most', 0));
    await expectText(main, /Give a loss target/);
    await type(page, 'Most new users to lose', '5');
    await press(page, 'Find the number');
    await expectText(
      main,
      /You need 10 servers[^]*Demand would have to fall[^]*9\s+none\s+8\.838\s+6\.42\s%.*misses a target/,
    );
    await expectText(main, /What you type here is saved in the scenario/);
    await expectAccessible(page);
  });

  it('maps two inputs, resumes after a restart, and ranks each input', async () => {
    const { page, main, restart } = await openScreen('What if');
    // Enough servers that the map is far from done when the app is restarted.
    await type(page, /To.*up/, '25');
    await press(page, 'Compute map');
    await expectText(main, /Showing a quick estimate[^]*\b[1-9]\d?\s%, /);
    await restart();
    await press(page, /Heatmap of .*experiment 1/);
    await follow(page, 'What if');
    await press(page, 'Resume');
    await page.getByRole('img', { name: /in 64 cases/ }).waitFor();
    await page.getByRole('progressbar').waitFor({ state: 'detached', timeout: 100_000 });
    await choose(page, 'Show', 'Due to return, to hold two back');
    await page.getByRole('application').press('Home');
    await expectText(main, /New users: 0\.4 per minute; Servers: 4\. Hold/);
    await expectAccessible(page);
    await page.getByText('Each input', { exact: true }).click();
    await press(page, 'Compute chart');
    const csv = String(
      (await download(page, () => page.getByRole('button', { name: 'Export CSV' }).click({ timeout: 60_000 }))).bytes,
    );
    expect(csv.split('\r\n')[1]).toMatch(/^,+8,14,4\.897111/);
    await expectAccessible(page);
  });
});
