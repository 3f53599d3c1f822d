import { measure, printTable, time, verdict } from './measure.ts';

const JOBS = [
  [
    'best policy for K = 6 with its bound, experiment 2',
    ['optimize', 'examples/paper-phase-type.json', '--reserve', '6'],
  ],
  [
    '10 × 10 map, demand × servers (3 to 12), experiment 1',
    ['what-if', 'examples/paper-exponential.json', '--across', 'demand=0.4:1.3', '--up', 'servers=3:12'],
  ],
  [
    '10 × 10 map, penalty × return probability, experiment 1',
    [
      'what-if',
      'examples/paper-exponential.json',
      '--across',
      'penaltyReturning=2:20',
      '--up',
      'returnProbabilityReturning=0.5:0.95',
    ],
  ],
];

export function decisions() {
  const rows = JOBS.map(([job, args]) => {
    const { seconds, megabytes } = measure([...args, '--workers', '2'], 1);
    return { job, time: time(seconds), memory: `${megabytes} MB`, target: verdict('10 s', seconds <= 10) };
  });
  printTable('Decisions, as whole processes on two workers', rows);
}
