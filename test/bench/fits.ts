import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, printTable, ROOT, scratchFolder, time, verdict } from './measure.ts';

const LOGS = join(ROOT, '../shared/logs');
const GAPS = ['bellcore-gaps.txt', '--gaps', '--arrival-phases'];
const SERVICE = ['bank-calls-1999-02.txt', '--where', 'outcome=AGENT', '--arrival-phases', '1', '--service-phases'];

/** The better log-likelihood of mapfit 1.0 and BuTools 2, and mapfit's seconds, as measured once on this kind of machine. */
const PEERS = [
  [GAPS, 'arrivals', 2, 5.06558, 1.5],
  [GAPS, 'arrivals', 4, 5.08358, 36],
  [SERVICE, 'service', 2, -6.15854, 5.0],
  [SERVICE, 'service', 3, -6.14998, 5.8],
  [SERVICE, 'service', 4, -6.13853, 14],
];

export function fits() {
  if (!existsSync(LOGS))
    return console.log('\nThe fitting benchmark was skipped: it needs the public logs in ../shared/logs.');
  const rows = PEERS.map(([[file, ...options], law, phases, peer, peerSeconds]) => {
    const { seconds, output } = measure(['fit', join(LOGS, file), ...options, String(phases), '--workers', '1']);
    const { logLikelihood, seconds: fitting } = output[law];
    return {
      data: file,
      phases,
      'log-likelihood': logLikelihood.toFixed(5),
      'best peer': peer,
      fit: time(fitting),
      'whole process': time(seconds),
      mapfit: time(peerSeconds),
      target: verdict('-0.0005, fit in half the time', logLikelihood >= peer - 0.0005 && fitting <= peerSeconds / 2),
    };
  });
  printTable('Fits on one worker', rows);
}

function visitLog(rows) {
  const lines = ['id,start,end,duration (s),customer,queue,agent,outcome'];
  const stamp = (seconds) => new Date(1000 * seconds).toISOString().slice(0, 19).replace('T', ' ');
  for (let row = 0, start = 1.7e9; row < rows; row++) {
    const duration = 20 + ((row * 7919) % 601);
    start += (row * 104_729) % 41;
    lines.push(
      [
        row,
        stamp(start),
        stamp(start + duration),
        duration,
        `C${(row * 31) % 200_003}`,
        'sales',
        `A${row % 40}`,
        'answered',
      ].join(),
    );
  }
  return lines.join('\n');
}

export function reading() {
  const folder = scratchFolder();
  const rows = [100_000, 1_000_000].map((count) => {
    const file = join(folder, `${count}.csv`);
    writeFileSync(file, visitLog(count));
    const { seconds, megabytes } = measure(['fit', file, '--arrival-phases', '1', '--service-phases', '1']);
    return {
      rows: count,
      time: time(seconds),
      memory: `${megabytes} MB`,
      target: count === 1e6 ? verdict('5 s, 1 GB', seconds <= 5 && megabytes < 1000) : '',
    };
  });
  printTable('Reading a log of eight columns, with its statistics, as a whole process', rows);
}

export function replay() {
  const file = join(scratchFolder(), 'visits.csv');
  writeFileSync(file, visitLog(1_000_000));
  const { seconds, megabytes, output } = measure(['replay', file, '--arrival-phases', '1', '--service-phases', '1'], 1);
  console.log(
    `\nReading, fitting and replaying a million visits, with ${output.resamples} resamples: ${time(seconds)}, ${megabytes} MB.`,
  );
}
