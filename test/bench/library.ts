import Database from 'better-sqlite3';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { browserPath, launchBrowser, startHost } from '../e2e/app.ts';
import { printTable, ROOT, scratchFolder, time, verdict } from './measure.ts';

const SCENARIOS = 5000;
/** A new library starts with these. */
const EXAMPLES = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.json')).length;

/** One scenario's real recommendation and small heatmap, copied to 5,000 scenarios. */
async function largeLibrary() {
  const file = join(scratchFolder(), 'library.sqlite');
  const host = await startHost(file);
  const call = async (method, request) =>
    (await (await fetch(`${host.url}api/${method}`, { method: 'POST', body: JSON.stringify(request) })).json()).value;
  const values = [2, 4, 6, 8, 10, 12];
  await call('analysis.start', { scenarioId: 1, kind: 'optimise', request: { reserve: 2 } });
  await call('analysis.start', {
    scenarioId: 1,
    kind: 'sweep',
    request: { grid: { thresholds: [0, 0], row: { index: 0, values }, column: { index: 1, values } } },
  });
  while ((await call('job.list', null)).length) await sleep(100);
  await host.stop();
  const columns = 'kind, inputs_hash, solver_version, time_unit, finished_at, request, headline, result';
  new Database(file)
    .exec(
      `WITH RECURSIVE n (i) AS (SELECT ${EXAMPLES + 1} UNION ALL SELECT i + 1 FROM n WHERE i < ${SCENARIOS})
       INSERT INTO scenarios (document, inputs_hash, updated_at)
       SELECT json_set(document, '$.name', 'Site ' || i), inputs_hash, updated_at FROM n, scenarios WHERE id = 1;
       INSERT INTO results (scenario_id, ${columns})
       SELECT site, ${columns} FROM (SELECT id AS site FROM scenarios WHERE id > ${EXAMPLES}), results WHERE scenario_id = 1`,
    )
    .close();
  return file;
}

export async function library() {
  if (!browserPath) return console.log('\nThe library benchmark was skipped: it needs Chromium.');
  const browser = await launchBrowser();
  const rows = [];
  for (const [scenarios, file] of [
    [EXAMPLES, join(scratchFolder(), 'new.sqlite')],
    [SCENARIOS, await largeLibrary()],
  ]) {
    const page = await browser.newPage();
    const started = performance.now();
    const host = await startHost(file);
    await page.goto(host.url);
    await page.getByText(`Scenarios (${scenarios})`).waitFor();
    const opening = (performance.now() - started) / 1000;
    const searching = await page.getByRole('textbox', { name: 'Search' }).evaluate(async (box) => {
      const typed = performance.now();
      box.value = 'hire fleet';
      box.dispatchEvent(new Event('input'));
      await new Promise((resolve) => globalThis.requestAnimationFrame(() => setTimeout(resolve)));
      if (box.ownerDocument.querySelectorAll('main li').length !== 1)
        throw new Error('The search did not find its one scenario.');
      return (performance.now() - typed) / 1000;
    });
    const target = rows.length
      ? verdict('0.5 s more to open, 0.1 s to search', opening - parseFloat(rows[0].open) <= 0.5 && searching <= 0.1)
      : '';
    rows.push({
      scenarios,
      file: `${Math.round(statSync(file).size / 1e6)} MB`,
      open: time(opening),
      'first search': time(searching),
      target,
    });
    await Promise.all([page.close(), host.stop()]);
  }
  await browser.close();
  printTable('From starting the process to the list on screen, and a search', rows);
}
