/**
 * The most that any rule for admitting new users could earn, even one that sees the arrival phase and every service phase.
 * Admission is a Markov decision process, solved here by policy iteration (Howard 1960).
 */
import { LIMITS } from '../../../src-shared/limits';
import type { Bound } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { formatSeconds } from '../../../src-shared/words/format';
import { guessCutOff, widened, type CutOff } from '../cut-off';
import { orbitChainOf } from '../estimate/orbit-chain';
import { factor, solve, stationaryVector } from '../kernel/dense-lu';
import { Kernel, type Block } from '../kernel/kernel';
import { splitClasses } from '../merged-classes';
import { computeMetrics } from '../metrics';
import { countStates, type Transition } from '../occupancies';
import { policyCost } from './cost';
import { fallTo, topFallAt, type Fall } from './fall';
import { LevelStructure, type Gate } from './level-structure';
import { Levels, type Level } from './levels';
import { TIME, toTotals, type Totals } from './rewards';

const MOST_ROUNDS = 40;
const LONGEST_SECONDS = 90;
/** A round takes about as long as two solves, and about five rounds are needed. */
const SOLVES = 10;

/** What one unit of each reward column adds to the profit, before the cost of the servers. */
function profitWeights(model: Model, columns: number): Float64Array {
  const free = { ...model, economics: { ...model.economics, serverCost: 0 } };
  return new Float64Array(columns).map((_, column) => {
    const unit = new Float64Array(columns).with(column, 1).with(TIME, 1);
    return column === TIME ? 0 : computeMetrics(free, splitClasses(model, toTotals(unit).averages), 1).profit;
  });
}

const expectation = (row: Transition[], values: Float64Array): number =>
  row.reduce((total, { to, rate }) => total + rate * values[to], 0);

/** One rule, given as a gate for each level from the bottom up, with its profit and the better rule that follows from it. */
class RuleEvaluation {
  readonly totals: Totals;
  /** Before the cost of the servers. */
  readonly gain: number;
  private readonly kernel: Kernel;
  private readonly falls: Fall[];
  /** The profit less the gain, for one unit of each reward column. */
  private readonly weights: Block;
  /** The place in the bottom gate with the most admissions. */
  private readonly likeliest: number;

  constructor(
    private readonly levels: Levels,
    private readonly gates: Gate[],
  ) {
    const { kernel, structure, cutOff, rewardColumns } = levels;
    this.kernel = kernel;
    this.falls = [topFallAt(levels, gates[gates.length - 1])];
    for (let step = gates.length - 2; step >= 0; step--) this.falls.unshift(fallTo(levels, this.falls[0], gates[step]));

    // One cycle runs from an admission at the bottom level to the next.
    const [above] = this.falls;
    const bottom = levels.acquire(cutOff.bottom, above.gate);
    const shares = stationaryVector(kernel, this.returns(bottom, above));
    const rewards = kernel.allocate(structure.states.length, rewardColumns);
    kernel.copy(rewards, bottom.rewards);
    structure.lu.solve(bottom.factors, rewards);
    kernel.entries(rewards).forEach((value, i, entries) => (entries[i] = value * Math.exp(-above.logScale)));
    const cycle = kernel.allocate(shares.length, rewardColumns);
    kernel.copy(cycle, above.rewards);
    kernel.multiply(cycle, above.landings, rewards, { transposed: true });
    const sums = kernel.zeros(rewardColumns, 1);
    kernel.multiply(sums, cycle, kernel.column(shares), { transposed: true });
    this.totals = toTotals(kernel.entries(sums));
    const weights = profitWeights(structure.model, rewardColumns);
    this.gain =
      kernel.entries(sums).reduce((total, amount, column) => total + amount * weights[column], 0) /
      kernel.entries(sums)[TIME];
    this.weights = kernel.column(weights.with(TIME, -this.gain));
    this.likeliest = shares.indexOf(Math.max(...shares));
  }

  /** By level, the states in which admitting is worth more than turning away, by this rule's relative values. */
  improved(): number[][] {
    const { structure, cutOff } = this.levels;
    const { penaltyNew } = structure.model.economics;
    const scale = Math.max(...this.kernel.entries(this.weights).map(Math.abs));
    let values = this.relativeValues(0, null);
    return this.gates.map((gate, step) => {
      if (step === this.gates.length - 1) return gate.states;
      const here = values.map((value) => value - values[0]);
      const above = (values = this.relativeValues(step + 1, here));
      // Far below the usual orbit, a fall takes so long that its rounding errors swamp the values. There the rule stays as it is.
      const { rewards, logScale } = this.falls[step];
      const longest =
        this.kernel.entries(rewards).reduce((most, amount) => Math.max(most, amount), 0) * Math.exp(logScale);
      const noise = scale * (1e-9 + 1e-13 * longest);
      const { states, admittedRows, rejectedRows } = structure.gate(cutOff.bottom + step, []);
      return states.filter((state, place) => {
        const advantage = expectation(admittedRows[place], above) - expectation(rejectedRows[place], here) + penaltyNew;
        return Math.abs(advantage) > noise ? advantage > 0 : gate.places[state] >= 0;
      });
    });
  }

  /** From each admission at this level, the probabilities of the next one before the chain goes lower. */
  private returns(level: Level, { landings }: Fall): Block {
    const returns = this.kernel.allocate(landings.columns, landings.columns);
    this.kernel.multiply(returns, landings, this.levels.upwardExits(level), { transposed: true, replace: true });
    return returns;
  }

  /** The relative values h of one level from those below: h = Z·(r − g + D·h↓) + F·u, where u is the value of an admission. */
  private relativeValues(step: number, below: Float64Array | null): Float64Array {
    const { kernel, levels } = this;
    const { structure } = levels;
    const above = this.falls[step];
    if (above.logScale > 0) return new Float64Array(structure.states.length);
    const level = levels.acquire(levels.cutOff.bottom + step, above.gate);
    const [values, falling] = [kernel.zeros(structure.states.length, 1), kernel.zeros(structure.states.length, 1)];
    if (below)
      kernel.multiplySparse(values, { pattern: structure.down.pattern, values: level.down }, kernel.column(below));
    kernel.multiply(values, level.rewards, this.weights);
    kernel.copy(falling, level.downRates);
    for (const column of [values, falling]) structure.lu.solve(level.factors, column);

    const [admissions, exits] = [kernel.zeros(above.landings.columns, 1), kernel.zeros(above.landings.columns, 1)];
    kernel.multiply(admissions, above.rewards, this.weights);
    kernel.multiply(admissions, above.landings, values, { transposed: true });
    kernel.multiply(exits, above.landings, falling, { transposed: true });
    // Values are relative, so at the bottom one of them is pinned to 0.
    if (!below) kernel.entries(exits)[this.likeliest] = 1;
    const returns = this.returns(level, above);
    factor(kernel, returns, exits);
    solve(kernel, returns, admissions);
    kernel.multiply(values, levels.upwardExits(level), admissions);
    const result = kernel.entries(values).slice();
    kernel.free(values, falling, admissions, exits, returns);
    levels.release(level);
    return result;
  }
}

const unknown = (reason: string): Bound => ({ upperBound: null, reason });

function iterateRules(
  model: Model,
  start: readonly number[],
  cutOff: CutOff,
  onProgress: (share: number) => void,
): Bound | CutOff {
  let rule: number[][] | undefined;
  let lastGain = -Infinity;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Each round has matrices of other sizes, so a new kernel is the simplest way to free the old ones.
    const structure = new LevelStructure(model, new Kernel('one policy'));
    const gates = Array.from({ length: cutOff.top - cutOff.bottom + 1 }, (_, step) =>
      rule ? structure.gateOf(rule[step]) : structure.gate(cutOff.bottom + step, start),
    );
    if (!gates[0].states.length)
      return unknown('Here it may pay best to turn every new user away, and the bound does not cover that case.');
    const evaluation = new RuleEvaluation(new Levels(structure, cutOff), gates);
    const { gain, totals } = evaluation;
    rule = evaluation.improved();
    onProgress(1 - 0.7 ** (round + 1));
    const isSame = rule.every((states, step) => states.join() === gates[step].states.join());
    // Rounding can flip the decision in very rare states for ever, so an unchanged gain also ends the search. Not so if a level
    // admits nobody: the levels above it are then never reached, and may still improve without changing the gain.
    const isSettled = Math.abs(gain - lastGain) <= 1e-12 * Math.abs(gain) && gates.every(({ states }) => states.length);
    if (isSame || isSettled) {
      const edges = { ...totals.edges, topRejections: 0, topOrbitWhileFull: 0 };
      return (
        widened(cutOff, edges, totals.averages, [], 100) ?? {
          upperBound: gain - model.economics.serverCost * model.servers,
          reason: null,
        }
      );
    }
    lastGain = gain;
  }
  return unknown(`The search for the best of all rules did not settle in ${MOST_ROUNDS} rounds.`);
}

/** `start` is a good policy to begin from. */
export function findUpperBound(
  model: Model,
  start: readonly number[],
  onProgress: (share: number) => void,
  longestSeconds = LONGEST_SECONDS,
): Bound {
  const tooLarge = 'This model has too many states to work it out.';
  if (countStates(model) > LIMITS.statesPerLevel || orbitChainOf(model).balancePoint([]) > LIMITS.meanOrbit)
    return unknown(tooLarge);
  const first = start[model.servers - 1] === 0 ? [] : start;
  for (
    let outcome: Bound | CutOff = guessCutOff(model, [[], first]);
    ;
    outcome = iterateRules(model, first, outcome, onProgress)
  ) {
    if ('upperBound' in outcome) return outcome;
    const { seconds, bytes } = policyCost(model, [], outcome);
    if (3 * bytes > LIMITS.solverBytes) return unknown(tooLarge);
    if (SOLVES * seconds > longestSeconds)
      return unknown(
        `The bound would take about ${formatSeconds(SOLVES * seconds)} for this model, so it was left out.`,
      );
  }
}
