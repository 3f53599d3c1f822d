import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MEASURE_KEYS } from '../../src-shared/results/measures';
import { PARAMETER_KEYS } from '../../src-shared/results/parameters';
import { checkScenario } from '../../src-shared/scenario/check';
import { CLI, ROOT, scratchFolder } from '../support';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, text]) => ({ language, text }));

describe('the manual', () => {
  it.each(PAGES.filter((page) => /^(npx )?holdback /m.test(textOf(page))))(
    'has commands that run, and print what it shows: %s',
    { timeout: 300_000 },
    (page) => {
      const cwd = scratchFolder();
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      let printed = '';
      for (const { language, text } of blocksOf(page)) {
        // A text block quotes lines of the output above it.
        if (language === 'text') for (const line of text.trim().split('\n')) expect(printed).toContain(line.trim());
        for (const [, command] of language === 'sh' ? text.matchAll(/^(?:npx )?holdback (.*)/gm) : []) {
          const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
          const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
          expect({ command, status, stderr }).toEqual({ command, status: 0, stderr: '' });
          printed = stdout;
        }
      }
    },
  );

  it.each(PAGES)('links only to files that exist: %s', (page) => {
    const targets = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  it('shows a valid scenario, and names every measure and what-if input', () => {
    const checked = blocksOf('docs/scenario-file.md').map(({ text }) => checkScenario(JSON.parse(text)));
    expect(checked.map(({ corrections }) => corrections)).toEqual([
      [expect.stringMatching(/^servers: was not given/)],
      [],
      [],
      [],
    ]);
    expect(MEASURE_KEYS.filter((key) => !textOf('docs/model.md').includes(`\`${key}\``))).toEqual([]);
    expect(PARAMETER_KEYS.filter((key) => !textOf('docs/cli.md').includes(`\`${key}\``))).toEqual([]);
  });
});
