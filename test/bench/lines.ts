import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, printTable, ROOT, scratchFolder, time } from './measure.ts';

export function lines() {
  const files = JSON.parse(readFileSync(join(ROOT, 'test/fixtures/reference/lines.json'), 'utf8')).map(
    ({ scenario }) => {
      const file = join(scratchFolder(), 'scenario.json');
      writeFileSync(file, JSON.stringify(scenario));
      return { name: scenario.name, file };
    },
  );
  const rows = files.map(({ name, file }) => {
    const { seconds, megabytes, output } = measure(['solve', file, '--method', 'exact'], 1);
    return { case: name, engine: output.algorithm, time: time(seconds), memory: `${megabytes} MB` };
  });
  printTable('The reference cases with lines, exactly, as whole processes', rows);

  const options = ['--method', 'simulate', '--precision', '1e-6', '--time-limit', '10', '--workers', '1'];
  const { seconds, output } = measure(['solve', files[1].file, ...options], 1);
  const { replications, duration } = output.accuracy.simulation;
  const millions = (replications * duration * output.metrics.throughput) / seconds / 1e6;
  console.log(`  Simulating ${files[1].name}: ${millions.toFixed(1)} million users served a second on one worker.`);
  const sized = measure(['size', 'examples/support-line.json', '--workers', '2']);
  console.log(`  Sizing the support line for 80 % in 20 s: ${sized.output.servers} agents in ${time(sized.seconds)}.`);
}
