import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { measure, printTable, ROOT, scaledExperiment, scratchFolder, time } from './measure.ts';

const FIRST_RELEASE = 'ec584c9';
const planner = (name) => `test/fixtures/planners/${name}.json`;

/** The first release, built beside this one with the same packages. */
function buildBaseline() {
  const folder = scratchFolder();
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', FIRST_RELEASE], { cwd: ROOT, maxBuffer: 1e9 }),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.ts'], { cwd: folder });
  return folder;
}

/** What a job decided, and the profit of that. */
function answerOf({ points, best, servers, metrics }) {
  const profits = (points ?? [{ best: best ?? { metrics } }]).map((point) => point.best.metrics.profit);
  const profit = (profits.reduce((a, b) => a + b) / profits.length).toPrecision(7);
  return servers ? `${servers} servers, ${profit}` : profit;
}

export function decisions() {
  const baseline = buildBaseline();
  // The first release's own copies, which both can read.
  const example = (name) => join(baseline, `examples/${name}.json`);
  const map = ['what-if', example('call-centre'), '--across', 'demand=20:60', '--up', 'servers=6:15'];
  const jobs = [
    ['optimize the bank', ['optimize', planner('bank')]],
    ['optimize the support line', ['optimize', planner('support-line')]],
    ['size the support line', ['size', planner('support-line'), '--max-loss-new', '5%']],
    ['size the hire fleet', ['size', example('hire-fleet'), '--max-loss-new', '10%', '--max-loss-returning', '3%']],
    ['size the call centre', ['size', example('call-centre')]],
    ['map the call centre', map],
    ['100 exponential servers', ['solve', scaledExperiment('exponential', 100), '--method', 'exact']],
    ['sweep experiment 2', ['sweep', example('paper-phase-type')], 5],
    ['sweep experiment 1', ['sweep', example('paper-exponential')], 9],
  ];
  const ratios = [];
  const rows = jobs.map(([job, args, runs = 1]) => {
    const [before, now] = [baseline, ROOT].map((checkout) => measure([...args, '--workers', '2'], runs, checkout));
    ratios.push(before.seconds / now.seconds);
    return {
      job,
      [FIRST_RELEASE]: `${time(before.seconds)}, ${before.megabytes} MB`,
      now: `${time(now.seconds)}, ${now.megabytes} MB`,
      faster: `${ratios.at(-1).toFixed(1)}×`,
      'its answer': answerOf(before.output),
      'the answer now': answerOf(now.output),
    };
  });
  printTable('Decisions, as whole processes on two workers', rows);
  console.log(
    `  The first five together: ${(ratios.slice(0, 5).reduce((a, b) => a * b) ** (1 / 5)).toFixed(1)}× (geometric mean).`,
  );
  console.log(
    `  The map by the estimate: ${time(measure([...map, '--method', 'estimate', '--workers', '2']).seconds)}.`,
  );
}

/** The estimate's worst error over five policies: none, always one, always two, and the best for one and for two reserved. */
export function estimate() {
  const files = [
    planner('support-line'),
    planner('bank'),
    ...['charging-site', 'hire-fleet', 'call-centre', 'paper-exponential', 'paper-phase-type'].map(
      (name) => `examples/${name}.json`,
    ),
  ];
  const rows = files.map((file) => {
    const { ladder } = measure(['optimize', file], 1).output;
    const pairs = [
      ...new Set(['none', '0', '0,0', ...ladder.map(({ thresholds }) => thresholds.join() || 'none')]),
    ].map((policy) =>
      ['estimate', 'iteration'].map(
        (method) => measure(['solve', file, '--thresholds', policy, '--method', method], 1).output.metrics,
      ),
    );
    const worst = (key) =>
      `${(100 * Math.max(...pairs.map(([own, exact]) => Math.abs(own[key] / exact[key] - 1)))).toPrecision(2)} %`;
    return {
      file,
      orbit: Math.round(pairs[0][1].meanOrbit),
      profit: worst('profit'),
      lossNew: worst('lossNew'),
      lossReturning: worst('lossReturning'),
    };
  });
  printTable("The estimate's relative error", rows);
}
