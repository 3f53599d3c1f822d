import { describe, expect, it, onTestFinished } from 'vitest';
import { WorkerPool } from '../../src-main/jobs/pool';
import { expectClose, experiment1, modelOf, scratchFile, WORKER_SCRIPT } from '../support';

/** The real worker, which also knows a few ways to fail. */
const FAULTY_WORKER = `
  require('node:worker_threads').parentPort.on('message', ({ name }) => {
    if (name === 'exit') process.exit(3);
    if (name === 'throw') throw new Error('a fault');
    if (name === 'hoard') for (const kept = []; ; ) kept.push(new Array(1e5).fill(kept.length + 0.5));
  });
  require(${JSON.stringify(WORKER_SCRIPT)});`;

describe('a worker that fails', () => {
  it.each([
    ['exit', /stopped unexpectedly \(exit status 3\)/],
    ['hoard', /ran out of memory/],
    ['throw', /stopped unexpectedly/],
  ])('by %s fails its own job with a message, and neither its neighbour nor the next', async (name, message) => {
    const pool = new WorkerPool({ script: scratchFile('worker.cjs', FAULTY_WORKER), size: 2, heapMegabytes: 64 });
    onTestFinished(() => pool.close());
    const solve = () => pool.run('eliminate', { model: modelOf(experiment1()), thresholds: [8, 14] });
    const [failed, ...others] = await Promise.allSettled([pool.run(name, {}), solve(), solve(), solve()]);
    expect(failed.reason.message).toMatch(message);
    for (const { value } of others) expectClose(value.metrics.profit, 4.897111544, 1e-9);
  });
});

it('runs no more tasks at once than fit the memory cap, and lets small ones pass', async () => {
  const script = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', ({ input: gate }) => {
      Atomics.wait(gate, 0, 0);
      parentPort.postMessage({ type: 'done' });
    });`;
  const pool = new WorkerPool({ script: scratchFile('worker.cjs', script), size: 3, mostBytes: 100 });
  onTestFinished(() => pool.close());
  const [shut, open] = [0, 1].map((state) => new Int32Array(new SharedArrayBuffer(4)).fill(state));
  const order = [];
  const run = (name, gate, bytes) => pool.run('wait', gate, { bytes }).then(() => order.push(name));
  const large = [run('first', shut, 60), run('second', open, 60)];
  for (let small = 0; small < 20; small++) await run('small', open, 30);
  Atomics.store(shut, 0, 1);
  Atomics.notify(shut, 0);
  await Promise.all(large);
  expect(order.slice(20)).toEqual(['first', 'second']);
});
