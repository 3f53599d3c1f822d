import { NotConvergedError } from '../../../src-shared/errors';
import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { sojournTimes, sum, timesMatrix } from '../../../src-shared/laws/matrix';
import { exitRates } from '../../../src-shared/laws/phase-type';
import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { formatNumber } from '../../../src-shared/words/format';
import { cutAccuracy, guessCutOff, widened, type CutOff } from '../cut-off';
import { computeMetrics, type Averages } from '../metrics';
import { enumerateOccupancies, nobodyReturns, type Occupancies } from '../occupancies';
import { Anderson } from './anderson';
import { checkIterable, FIRST_TAIL, HISTORY, SWEEPS_PER_STEP } from './cost';
import { Iterate, type Summary } from './iterate';

const ITERATION_TOLERANCE = 2e-7;
const MOST_STEPS = 400;
/** The iteration gives up after this many steps without a new lowest residual. */
const MOST_STEPS_WITHOUT_PROGRESS = 60;
/** Only a few early ones: acceleration works best on an iteration that stays the same. */
const STEPS_THAT_FIND_RARE_STATES = [0, 2, 5, 10];
/** How much more the cut may neglect than in elimination, whose tolerance is tighter by as much. */
const CUT_SLACK = 50;

interface Step {
  residual: number;
  averages: Averages;
  edgeMass: number;
}

interface Run {
  iterate: Iterate;
  anderson: Anderson;
  /** A copy of the probabilities as the last step left them. */
  point: Float64Array;
  history: Step[];
}

export interface IterationOptions {
  onProgress?: (share: number) => void;
  tolerance?: number;
  mostSteps?: number;
}

/** One step: sweeps, then aggregation, then acceleration. The summary is taken before acceleration, while the probabilities sum to 1. */
function advance({ iterate, anderson, point, history }: Run): Summary {
  iterate.relax(SWEEPS_PER_STEP);
  iterate.aggregate();
  if (STEPS_THAT_FIND_RARE_STATES.includes(history.length)) iterate.skipRareStates();
  const summary = iterate.summarise();
  const { averages, edges } = summary;
  history.push({ residual: anderson.advance(point, iterate.x), averages, edgeMass: edges.bottomMass + edges.topMass });
  point.set(iterate.x);
  return summary;
}

function isStuck(history: Step[]): boolean {
  const residuals = history.map(({ residual }) => residual);
  return !(
    Math.min(...residuals.slice(-MOST_STEPS_WITHOUT_PROGRESS)) <
    Math.min(...residuals.slice(0, -MOST_STEPS_WITHOUT_PROGRESS))
  );
}

const relativeGap = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b) / Math.max(a, b));

/** Solves one model under one policy after another, each starting from the last one's probabilities. */
export class IterativeSolver {
  private readonly occupancies: Occupancies;
  /** By class: the mean time that one service spends in each phase. */
  private readonly phaseTimes: number[][];
  /** The latest run's `point` and its layout. Unlike the kernel's memory, it outlasts other solves. */
  private last: Pick<Iterate, 'x' | 'stride' | 'cutOff'> | undefined;

  constructor(private readonly model: Model) {
    this.occupancies = enumerateOccupancies(model);
    const classes = nobodyReturns(model) ? [model.newUsers] : [model.newUsers, model.returningUsers];
    this.phaseTimes = classes.map(({ service: { initial, S } }) => timesMatrix(initial, sojournTimes(S, exitRates(S))));
  }

  /** Throws a `NotConvergedError` rather than return an answer whose estimated error is above `tolerance`. */
  solve(
    thresholds: readonly number[],
    { onProgress, tolerance = ITERATION_TOLERANCE, mostSteps = MOST_STEPS }: IterationOptions = {},
  ): Solution {
    let run = this.start(thresholds, this.last?.cutOff ?? guessCutOff(this.model, [thresholds], FIRST_TAIL));
    for (let steps = 1; ; steps++) {
      const { iterate, history } = run;
      const summary = advance(run);
      const { averages, edges, distributions } = summary;
      const error = this.estimateError(history, summary);
      onProgress?.(
        Math.min(0.99, Math.max(0, Math.log(history[history.length - 1].residual) / Math.log(tolerance / 30))),
      );
      const wider = widened(iterate.cutOff, edges, averages, thresholds, (CUT_SLACK * tolerance) / ITERATION_TOLERANCE);
      if (!wider && error <= tolerance) {
        const metrics = computeMetrics(this.model, averages);
        const accuracy = { ...cutAccuracy(iterate.cutOff, edges, metrics), estimatedError: error, steps };
        return {
          method: 'exact',
          algorithm: 'iteration',
          thresholds: [...thresholds],
          metrics,
          accuracy,
          distributions: distributions(),
        };
      }
      if (steps >= mostSteps || isStuck(history)) {
        this.last = undefined;
        const reached = error < 1 ? `its error may still be ${formatNumber(error, 2)}` : 'it has not settled';
        throw new NotConvergedError(
          `The iterative method did not converge: after ${steps} steps ${reached}. Use simulation instead.`,
        );
      }
      // The cut is judged as soon as the tails have settled, so that little is wasted on one that is too narrow.
      const tails = history.slice(-3).map(({ edgeMass }) => edgeMass);
      if (wider && error < 1e-2 && Math.max(...tails) <= 1.2 * Math.min(...tails)) run = this.start(thresholds, wider);
    }
  }

  /**
   * The largest relative error of any average, estimated in two ways. First, how far it has moved since the residual was ten
   * times larger: errors shrink with the residual, so what is left is less. Second, Little's law for each service phase, which
   * exposes a phase so slow that the sweeps hardly move it, and whose error the residual would therefore hide.
   */
  private estimateError(history: Step[], { averages, inPhases, starts }: Summary): number {
    const { residual } = history[history.length - 1];
    const since = history.findLastIndex(
      (step, k) => k < history.length - 2 && (step.residual > 10 * residual || residual < 1e-14),
    );
    if (since < 0) return Infinity;
    const keys = Object.keys(averages) as (keyof Averages)[];
    const moved = history
      .slice(since)
      .flatMap((step) => keys.map((key) => relativeGap(step.averages[key], averages[key])));
    const byLittle = this.phaseTimes.flatMap((times, userClass) => times.map((time) => time * starts[userClass]));
    return Math.max(
      ...moved,
      ...byLittle.map((expected, phase) => (expected > 0 ? relativeGap(expected, inPhases[phase]) : 0)),
    );
  }

  /** From the last probabilities or, at first, from the product form of a loss system with about the right load. */
  private start(thresholds: readonly number[], cutOff: CutOff): Run {
    const { model, occupancies, last } = this;
    checkIterable(model, cutOff);
    const iterate = new Iterate(model, occupancies, thresholds, cutOff);
    if (last) {
      const { x, stride, cutOff: old } = last;
      const phases = model.arrivals.D0.length;
      iterate.fill((occupancy, phase, level) => {
        const nearest = Math.min(old.top, Math.max(old.bottom, level));
        return (
          x[(occupancy * phases + phase) * stride + nearest - old.bottom] *
            0.5 ** Math.min(100, Math.abs(level - nearest)) +
          1e-100
        );
      });
    } else {
      const { retryRate } = model.returningUsers;
      const rates = [arrivalRate(model.arrivals), (retryRate * (cutOff.bottom + cutOff.top - model.servers)) / 2];
      const loads = this.phaseTimes.flatMap((times, userClass) => times.map((time) => time * rates[userClass] + 1e-9));
      const logWeight = (servers: number, phase: number): number =>
        servers ? logWeight(servers - 1, phase) + Math.log(loads[phase] / servers) : 0;
      const logs = occupancies.list.map(({ inPhases }) => sum(inPhases.map(logWeight)));
      const peak = logs.reduce((a, b) => Math.max(a, b));
      const weights = logs.map((log) => Math.exp(Math.max(-60, log - peak)));
      iterate.fill((occupancy) => weights[occupancy]);
    }
    iterate.relax(2);
    iterate.aggregate();
    const point = iterate.x.slice();
    this.last = { x: point, stride: iterate.stride, cutOff };
    return { iterate, anderson: new Anderson(point.length, HISTORY), point, history: [] };
  }
}
