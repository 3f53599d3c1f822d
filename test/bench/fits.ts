import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { measure, printTable, ROOT, time, verdict } from './measure.ts';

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
