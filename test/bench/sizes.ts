import { measure, printTable, scaledExperiment, time, verdict } from './measure.ts';

const SIZES = [
  ['exponential', 6],
  ['exponential', 20],
  ['exponential', 50, [60, 110], 8],
  ['exponential', 100],
  ['exponential', 500, undefined, 10],
  ['exponential', 2000],
  ['phase-type', 6],
  ['phase-type', 12, [14, 30], 4],
  ['phase-type', 20, [25, 45], 45],
  ['phase-type', 50],
  ['phase-type', 500, undefined, 10],
  ['phase-type', 2000],
];

export function sizes() {
  const rows = SIZES.map(([service, servers, thresholds, target]) => {
    const { seconds, megabytes, output } = measure(
      ['solve', scaledExperiment(service, servers, thresholds), '--workers', '2'],
      1,
    );
    const { simulation: run, estimatedError } = output.accuracy;
    return {
      service,
      servers,
      method: output.algorithm,
      time: time(seconds),
      memory: `${megabytes} MB`,
      'error of profit': run ? `±${(100 * run.precision).toFixed(2)} %` : (estimatedError?.toExponential(0) ?? ''),
      target: target ? verdict(`${target} s, 2 GB`, seconds <= target && megabytes < 2000) : '',
    };
  });
  printTable('One policy by the automatic method, against the number of servers', rows);
}

export function simulation() {
  const rows = [
    ['exponential', 6],
    ['phase-type', 6],
    ['exponential', 500],
    ['phase-type', 500],
  ].map(([service, servers]) => {
    const options = ['--method', 'simulate', '--precision', '1e-6', '--time-limit', '10', '--workers', '1'];
    const { seconds, output } = measure(['solve', scaledExperiment(service, servers), ...options], 1);
    const millions = output.accuracy.simulation.events / seconds / 1e6;
    return { service, servers, 'million events a second': millions.toFixed(1), target: verdict('5', millions >= 5) };
  });
  printTable('Simulation on one worker, as a whole process', rows);
}
