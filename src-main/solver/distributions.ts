import { filled, normalised, range } from '../../src-shared/laws/matrix';
import type { Distribution, JointDistribution, Solution } from '../../src-shared/results/results';
import type { CutOff } from './cut-off';

interface Shape {
  servers: number;
  /** The policy's number of thresholds. */
  reserve: number;
}

/** Calls `add` with the weight of every state. */
type Visit = (add: (orbit: number, busy: number, mass: number) => void) => void;

const MOST_COLUMNS = 48;
/** Shown below the rows in which the policy turns users away. */
const ROWS_BELOW = 10;
const TAIL = 1e-4;

/** Bins the probabilities that `visit` gives by orbit size and busy servers, coarsely enough for a picture of the policy. */
export function binJointly(
  { first, step = 1, probabilities }: Distribution,
  { servers, reserve }: Shape,
  visit: Visit,
): JointDistribution {
  let [low, high] = [0, probabilities.length - 1];
  for (let below = probabilities[low]; below < TAIL && low < high; below += probabilities[low]) low++;
  for (let above = probabilities[high]; above < TAIL && low < high; above += probabilities[high]) high--;
  const span = Math.max(5, (high - low + 1) * step);
  const orbitStep = Math.ceil(span / MOST_COLUMNS);
  const firstOrbit = first + low * step < span / 4 ? 0 : first + low * step;
  const columns = Math.ceil((first + low * step + span - firstOrbit) / orbitStep);
  const firstBusy = Math.max(0, servers - reserve - ROWS_BELOW);
  const rows = range(servers - firstBusy + 1).map(() => filled(columns, 0));
  let total = 0;
  visit((orbit, busy, mass) => {
    const column = Math.floor((orbit - firstOrbit) / orbitStep);
    total += mass;
    if (column >= 0 && column < columns) rows[Math.max(0, busy - firstBusy)][column] += mass;
  });
  return { firstOrbit, orbitStep, firstBusy, probabilities: rows.map((row) => row.map((mass) => mass / total)) };
}

export function binStates(shape: Shape, { bottom, top }: CutOff, visit: Visit): Solution['distributions'] {
  const first = Math.max(0, bottom - shape.servers);
  const [orbits, busies] = [filled(top - first + 1, 0), filled(shape.servers + 1, 0)];
  visit((orbit, busy, mass) => {
    orbits[orbit - first] += mass;
    busies[busy] += mass;
  });
  const orbit = { first, probabilities: normalised(orbits.slice(0, orbits.findLastIndex((mass) => mass > 0) + 1)) };
  return { orbit, busy: { first: 0, probabilities: normalised(busies) }, joint: binJointly(orbit, shape, visit) };
}
