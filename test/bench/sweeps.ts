import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { measure, printTable, ROOT, time, verdict } from './measure.ts';

const EXPERIMENTS = [
  { name: 'experiment 1', file: 'examples/paper-exponential.json', cutOff: 44, ratio: 12 },
  { name: 'experiment 2', file: 'examples/paper-phase-type.json', cutOff: 56, ratio: 100 },
];

/** Seconds for one policy in NumPy on one thread, or null without Python, NumPy and SciPy. */
function baseline({ file, cutOff }) {
  // A forced core type would slow the baseline down, and flatter the ratio.
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: '1',
    OMP_NUM_THREADS: '1',
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  const { status, stdout } = spawnSync(
    'python3',
    ['-B', 'test/bench/oracle/baseline.py', join(ROOT, file), String(cutOff)],
    { cwd: ROOT, env },
  );
  return status === 0 ? Number(stdout) : null;
}

export function sweeps() {
  const rows = EXPERIMENTS.map((experiment) => {
    const { seconds, megabytes, output } = measure(['sweep', experiment.file, '--workers', '2'], 5);
    const onePolicy = baseline(experiment);
    const ratio = (onePolicy * output.cells.length) / seconds;
    return {
      sweep: experiment.name,
      time: time(seconds),
      memory: `${megabytes} MB`,
      'NumPy × 435': onePolicy ? time(onePolicy * output.cells.length) : 'needs NumPy and SciPy',
      faster: onePolicy ? `${Math.round(ratio)}×` : '',
      target: onePolicy ? verdict(`${experiment.ratio}×, 600 MB`, ratio >= experiment.ratio && megabytes < 600) : '',
    };
  });
  printTable("The paper's heatmaps, as whole processes on two workers (median of 5)", rows);
}
