import { NotConvergedError } from '../../../src-shared/errors';
import { arrivalRate } from '../../../src-shared/laws/arrival-process';
import { sojournTimes, timesMatrix } from '../../../src-shared/laws/matrix';
import { exitRates } from '../../../src-shared/laws/phase-type';
import type { Solution } from '../../../src-shared/results/results';
import type { Model } from '../../../src-shared/scenario/scenario';
import { formatNumber } from '../../../src-shared/words/format';
import { cutAccuracy, guessCutOff, widened, type CutOff } from '../cut-off';
import { splitClasses } from '../merged-classes';
import { computeMetrics, type Averages } from '../metrics';
import { enumerateOccupancies, userClasses, type Occupancies } from '../occupancies';
import type { Anderson } from './anderson';
import { checkIterable, FIRST_TAIL, SWEEPS_PER_STEP } from './cost';
import { fillFromEstimate } from './first-guess';
import { Iterate, type Summary } from './iterate';

const ITERATION_TOLERANCE = 2e-7;
const MOST_STEPS = 400;
/** The iteration gives up after this many steps without a new lowest residual. */
const MOST_STEPS_WITHOUT_PROGRESS = 60;
/** The most that a sweep is over-relaxed, and the steps without a new lowest residual after which it no longer is. */
const OVER_RELAXATION = 1.7;
const MOST_OVER_RELAXED_STEPS_WITHOUT_PROGRESS = 5;
/** The states that most sweeps skip hold less than this much of the probability, and of a hundred times any small measure. */
const RARE_SHARE = 1e-8;
/** Acceleration starts afresh when the rare states are chosen anew, so that waits until one is this many times too likely. */
const RARE_SLACK = 1000;
/** Before the rare states are first chosen. */
const FIRST_SWEEPS = 2;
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
  overRelaxation: number;
  history: Step[];
}

export interface IterationOptions {
  onProgress?: (share: number) => void;
  tolerance?: number;
  mostSteps?: number;
}

/** The probability below which a state is rare. */
function leastLikely(model: Model, iterate: Iterate, { averages, inPhases }: Summary): number {
  const { rejections, orbitWhileFull, orbitWhileIdle, reserved } = averages;
  const orbit = Math.max(1, orbitWhileFull + orbitWhileIdle);
  const shares = [
    rejections / arrivalRate(model.arrivals),
    orbitWhileFull / orbit,
    orbitWhileIdle / orbit,
    reserved,
    ...inPhases,
  ];
  return (
    (RARE_SHARE * Math.min(1, ...shares.filter((share) => share > 0).map((share) => 100 * share))) / iterate.x.length
  );
}

/** One step: sweeps and aggregation, then acceleration. The summary is taken before acceleration, while the probabilities sum to 1. */
function advance({ iterate, anderson, overRelaxation, history }: Run): Summary {
  iterate.improve(SWEEPS_PER_STEP, overRelaxation);
  const summary = iterate.summarise();
  const { averages, edges } = summary;
  history.push({ residual: anderson.advance(), averages, edgeMass: edges.bottomMass + edges.topMass });
  return summary;
}

/** Whether the last `steps` have brought no new lowest residual. */
function isStuck(history: Step[], steps: number): boolean {
  const residuals = history.map(({ residual }) => residual);
  return !(Math.min(...residuals.slice(-steps)) < Math.min(...residuals.slice(0, -steps)));
}

const relativeGap = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b) / Math.max(a, b));

/** Solves one model under one policy after another, each starting from the last one's probabilities. */
export class IterativeSolver {
  private readonly occupancies: Occupancies;
  /** By class: the mean time that one service spends in each phase. */
  private readonly phaseTimes: number[][];
  /** A copy of the latest probabilities, and their layout. Unlike the kernel's memory, it outlasts other solves. */
  private last: Pick<Iterate, 'x' | 'stride' | 'cutOff'> | undefined;

  constructor(private readonly model: Model) {
    this.occupancies = enumerateOccupancies(model);
    this.phaseTimes = userClasses(model).map(({ service: { initial, S } }) =>
      timesMatrix(initial, sojournTimes(S, exitRates(S))),
    );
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
        this.keep(iterate);
        const metrics = computeMetrics(this.model, splitClasses(this.model, averages));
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
      if (steps >= mostSteps || isStuck(history, MOST_STEPS_WITHOUT_PROGRESS)) {
        this.last = undefined;
        const reached = error < 1 ? `its error may still be ${formatNumber(error, 2)}` : 'it has not settled';
        throw new NotConvergedError(
          `The iterative method did not converge: after ${steps} steps ${reached}. Use simulation instead.`,
        );
      }
      // The cut is judged as soon as the tails have settled, so that little is wasted on one that is too narrow.
      const tails = history.slice(-3).map(({ edgeMass }) => edgeMass);
      if (wider && error < 1e-2 && Math.max(...tails) <= 1.2 * Math.min(...tails)) {
        this.keep(iterate);
        run = this.start(thresholds, wider);
        continue;
      }
      const least = leastLikely(this.model, iterate, summary);
      const backsOff = run.overRelaxation > 1 && isStuck(history, MOST_OVER_RELAXED_STEPS_WITHOUT_PROGRESS);
      if (backsOff) run.overRelaxation = 1;
      if (backsOff || iterate.likeliestRare() > RARE_SLACK * least) run.anderson = iterate.focus(least);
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

  private keep({ x, stride, cutOff }: Iterate): void {
    this.last = { x: x.slice(), stride, cutOff };
  }

  /** From the last probabilities or, at first, from the estimate. */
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
    } else fillFromEstimate(iterate, { model, list: occupancies.list, phaseTimes: this.phaseTimes }, thresholds);
    iterate.improve(FIRST_SWEEPS, 1);
    const least = leastLikely(model, iterate, iterate.summarise());
    return { iterate, anderson: iterate.focus(least), overRelaxation: OVER_RELAXATION, history: [] };
  }
}
