import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, printTable, ROOT, scratchFolder, time } from './measure.ts';

export function week() {
  const scenario = JSON.parse(readFileSync(join(ROOT, 'examples/support-week.json'), 'utf8'));
  const rows = [1, 10].flatMap((factor) => {
    const file = join(scratchFolder(), 'scenario.json');
    const { servers, arrivals, schedule } = scenario;
    const scaled = {
      servers: factor * servers,
      arrivals: { rate: factor * arrivals.rate },
      schedule: { ...schedule, servers: schedule.servers.map((count) => factor * count) },
    };
    writeFileSync(file, JSON.stringify({ ...scenario, ...scaled }));
    return [
      ['solve', 'estimate'],
      ['plan', 'estimate'],
      ['plan', 'auto'],
    ].map(([command, method]) => {
      const { seconds, megabytes, output } = measure([command, file, '--method', method, '--workers', '2'], 1);
      return {
        agents: scaled.servers,
        job: `${command}, ${output.method}`,
        time: time(seconds),
        memory: `${megabytes} MB`,
        'server-hours': output.serverHours ?? '',
      };
    });
  });
  printTable('A week of 336 half-hours, as whole processes on two workers', rows);
}
