import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

const SCRATCH = mkdtempSync(join(tmpdir(), 'holdback-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the built command line as a whole process: the median wall time, the highest peak memory and the last output. */
export function measure(args, runs = 3, checkout = ROOT) {
  const command = [
    '--require',
    join(import.meta.dirname, 'peak-memory.cjs'),
    join(checkout, 'dist/cli/holdback.cjs'),
    ...args,
    '--json',
  ];
  const samples = Array.from({ length: runs }, () => {
    const started = performance.now();
    const { status, output } = spawnSync(process.execPath, command, {
      cwd: ROOT,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: 1e9,
    });
    if (status !== 0) throw new Error(`holdback ${args.join(' ')} failed: ${output[2]}`);
    return { seconds: (performance.now() - started) / 1000, megabytes: Number(output[3]) / 1e6, stdout: output[1] };
  });
  return {
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: Math.round(Math.max(...samples.map(({ megabytes }) => megabytes))),
    output: JSON.parse(samples.at(-1).stdout),
  };
}

export const time = (seconds) => `${Number(seconds.toPrecision(seconds < 100 ? 2 : 3))} s`;
export const verdict = (target, isMet) => `${target}: ${isMet ? 'met' : 'MISSED'}`;

export function printTable(title, rows) {
  const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(String))];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  console.log(`\n${title}`);
  for (const line of lines)
    console.log(`  ${line.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

/** A new folder that is removed when the benchmark ends. */
export const scratchFolder = () => mkdtempSync(join(SCRATCH, 'part-'));

/** A file with one of the paper's experiments, its arrivals and thresholds grown in step with the servers. */
export function scaledExperiment(service, servers, thresholds = [1.2, 2.2].map((each) => Math.round(each * servers))) {
  const scenario = JSON.parse(readFileSync(join(ROOT, `examples/paper-${service}.json`), 'utf8'));
  const grown = (matrix) => matrix.map((row) => row.map((rate) => (rate * servers) / scenario.servers));
  const file = join(scratchFolder(), 'scenario.json');
  writeFileSync(
    file,
    JSON.stringify({
      ...scenario,
      servers,
      thresholds,
      arrivals: { D0: grown(scenario.arrivals.D0), D1: grown(scenario.arrivals.D1) },
    }),
  );
  return file;
}
