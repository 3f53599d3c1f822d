import { availableParallelism, cpus } from 'node:os';
import { decisions, estimate } from './decisions.ts';
import { fits } from './fits.ts';
import { lines } from './lines.ts';
import { library } from './library.ts';
import { reading, replay } from './reading.ts';
import { simulation, sizes } from './sizes.ts';
import { sweeps } from './sweeps.ts';
import { week } from './week.ts';

const SUITES = { sweeps, fits, reading, replay, sizes, simulation, decisions, estimate, lines, week, library };

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of chosen) await SUITES[name]();
