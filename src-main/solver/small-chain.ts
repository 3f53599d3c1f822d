import { stationary, tabulate } from '../../src-shared/laws/matrix';

/** One level of a chain with only a few phases. The matrices are row by row. Going down keeps the phase. */
export interface SmallLevel {
  within: Float64Array;
  up: Float64Array;
  down: Float64Array;
}

/** Mass that has grown past this factor is scaled back, so that a long climb cannot overflow. */
const RESCALE = 1e100;

/** Replaces `rates` by the expected times in each phase before an exit, as `sojournTimes` does. Overwrites `exits`. */
function invert(rates: Float64Array, exits: Float64Array, phases: number): void {
  for (let k = 0; k < phases; k++) {
    const pivotRow = k * phases;
    let pivot = exits[k];
    for (let j = k + 1; j < phases; j++) pivot += rates[pivotRow + j];
    rates[pivotRow + k] = 1;
    for (let j = 0; j < phases; j++) rates[pivotRow + j] /= pivot;
    exits[k] /= pivot;
    for (let i = 0; i < phases; i++) {
      if (i === k) continue;
      const rate = rates[i * phases + k];
      rates[i * phases + k] = 0;
      for (let j = 0; j < phases; j++) rates[i * phases + j] += rate * rates[pivotRow + j];
      exits[i] += rate * exits[k];
    }
  }
}

/** Working memory, kept because an estimate solves thousands of these chains. */
let visits = new Float64Array(0);
let work = { phases: 0, within: visits, up: visits, down: visits, times: visits, landing: visits, exits: visits };

function workFor(count: number, phases: number): typeof work {
  const [square, vector] = [phases * phases, phases].map((size) => () => new Float64Array(size));
  if (visits.length < count * phases * phases) visits = new Float64Array(2 * count * phases * phases);
  if (work.phases !== phases)
    work = {
      phases,
      within: square(),
      up: square(),
      down: vector(),
      times: square(),
      landing: vector(),
      exits: vector(),
    };
  return work;
}

/**
 * The stationary probabilities, at level × phases + phase, by linear level reduction from the top (Gaver, Jacobs and Latouche 1984).
 * `describe` fills in every entry of a level, and may not solve another chain meanwhile. Every `down` must be above 0.
 */
export function solveSmallChain(
  count: number,
  phases: number,
  describe: (number: number, level: SmallLevel) => void,
): Float64Array {
  const level = workFor(count, phases);
  const { within, up, down, times, landing, exits } = level;
  const square = phases * phases;
  for (let number = count - 1; number >= 0; number--) {
    describe(number, level);
    for (let i = 0; i < phases && number < count - 1; i++) {
      for (let j = 0; j < phases; j++) {
        let time = 0;
        for (let k = 0; k < phases; k++) time += up[i * phases + k] * times[k * phases + j];
        visits[number * square + i * phases + j] = time;
        within[i * phases + j] += time * landing[j];
      }
    }
    if (number === 0) break;
    for (let entry = 0; entry < square; entry++) times[entry] = within[entry];
    for (let i = 0; i < phases; i++) exits[i] = landing[i] = down[i];
    invert(times, exits, phases);
  }
  const masses = new Float64Array(count * phases);
  masses.set(phases === 1 ? [1] : stationary(tabulate(phases, (i, j) => within[i * phases + j])));
  let total = 1;
  for (let number = 1, row = phases; number < count; number++, row += phases) {
    for (let j = 0; j < phases; j++) {
      let mass = 0;
      for (let i = 0; i < phases; i++)
        mass += masses[row - phases + i] * visits[(number - 1) * square + i * phases + j];
      masses[row + j] = mass;
      total += mass;
    }
    if (total < RESCALE) continue;
    for (let entry = 0; entry < row + phases; entry++) masses[entry] /= total;
    total = 1;
  }
  for (let entry = 0; entry < masses.length; entry++) masses[entry] /= total;
  return masses;
}

/**
 * The probabilities after `time`, from those in `before`, by one step of the implicit Euler method, which is stable for a step of any
 * length and keeps the time that a disturbance takes to die away. `count` may exceed the levels in `before`.
 */
export function advanceSmallChain(
  before: Float64Array,
  time: number,
  count: number,
  phases: number,
  describe: (number: number, level: SmallLevel) => void,
): Float64Array {
  const level = workFor(count, phases);
  const { within, up, down, times, landing, exits } = level;
  const square = phases * phases;
  const masses = new Float64Array(count * phases);
  // The step ends at the rate 1 / time. `ending` adds the ways in which it ends at the levels above.
  const [ending, endingAbove] = [new Float64Array(phases), new Float64Array(phases)];
  for (let number = count - 1, row = number * phases; number >= 0; number--, row -= phases) {
    describe(number, level);
    for (let i = 0; i < phases; i++) {
      ending[i] = 1 / time;
      exits[i] = (row < before.length ? before[row + i] : 0) / time;
    }
    for (let i = 0; i < phases && number < count - 1; i++) {
      exits[i] += masses[row + phases + i] * landing[i];
      for (let j = 0; j < phases; j++) {
        let stay = 0;
        for (let k = 0; k < phases; k++) stay += up[i * phases + k] * times[k * phases + j];
        visits[number * square + i * phases + j] = stay;
        within[i * phases + j] += stay * landing[j];
        ending[i] += stay * endingAbove[j];
      }
    }
    for (let entry = 0; entry < square; entry++) times[entry] = within[entry];
    for (let i = 0; i < phases; i++) {
      // `up` has been used, and holds the inflow for a moment.
      up[i] = exits[i];
      landing[i] = number > 0 ? down[i] : 0;
      exits[i] = landing[i] + (endingAbove[i] = ending[i]);
    }
    invert(times, exits, phases);
    for (let i = 0; i < phases; i++) for (let j = 0; j < phases; j++) masses[row + j] += up[i] * times[i * phases + j];
  }
  for (let number = 1, row = phases; number < count; number++, row += phases)
    for (let i = 0; i < phases; i++)
      for (let j = 0; j < phases; j++)
        masses[row + j] += masses[row - phases + i] * visits[(number - 1) * square + i * phases + j];
  return masses;
}
