import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { axisValues, pairGrid } from '../src-shared/results/grid';
import { checkScenario } from '../src-shared/scenario/check';

export const ROOT = join(import.meta.dirname, '..');

export const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
export const reference = (name) => readJson(`test/fixtures/reference/${name}.json`);
export const experiment1 = () => readJson('examples/paper-exponential.json');
export const experiment2 = () => readJson('examples/paper-phase-type.json');
export const paperGrid = (max = 30) => pairGrid(axisValues({ min: 1, max, step: 1 }), 6);
export const modelOf = (scenario) => checkScenario(scenario).model;

/** A copy of the scenario with values set by dotted path. */
export function changed(scenario, changes) {
  const copy = structuredClone(scenario);
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((node, key) => node[key], copy)[keys.at(-1)] = value;
  }
  return copy;
}

/** Relative to the expected value, so an expected 0 or null must be met exactly unless `absolute` is given. */
export function expectClose(actual, expected, tolerance, label = '', absolute = 0) {
  if (expected === null) return expect(actual, label).toBeNull();
  expect(actual, label).toBeTypeOf('number');
  const bound = tolerance * Math.abs(expected) + absolute;
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(bound);
}

/** Compares the measures that `expected` has. A further one in `actual` is allowed, and a missing one is not. */
export function expectMetrics(actual, expected, tolerance, absolute = 0) {
  expect(Object.keys(expected)).not.toEqual([]);
  for (const key of Object.keys(expected)) expectClose(actual[key], expected[key], tolerance, key, absolute);
}

export const WORKER_SCRIPT = join(ROOT, 'dist/worker/worker.cjs');
export const CLI = join(ROOT, 'dist/cli/holdback.cjs');

/** A new folder that is removed after the current test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'holdback-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function scratchFile(name, content) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content));
  return file;
}

/** Runs the built command line. */
export function holdback(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  return { status, stdout, stderr };
}

export function holdbackJson(...args) {
  const { status, stdout, stderr } = holdback(...args, '--json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** Real logs, which belong to others and are not part of the project. Tests that need them are skipped without them. */
export const sharedLog = (name) => join(ROOT, '../shared/logs', name);
export const hasSharedLogs = existsSync(sharedLog(''));

export const plannerFile = (name) => `test/fixtures/planners/${name}.json`;
export const planner = (name) => readJson(plannerFile(name));
