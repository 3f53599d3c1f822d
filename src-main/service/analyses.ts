import type { AnalysisKind, AnalysisRequest, AnalysisResult } from '../../src-shared/contract/analyses';
import { refuse } from '../../src-shared/errors';
import { validate } from '../../src-shared/input/validation';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import { checkGrid } from '../../src-shared/results/grid';
import { mapChanges, tornadoChanges } from '../../src-shared/results/parameters';
import { checkScenario, checkThresholds } from '../../src-shared/scenario/check';
import type { CheckedScenario, Scenario } from '../../src-shared/scenario/scenario';
import { withStaffing } from '../../src-shared/scenario/schedule';
import { inTimeUnit } from '../../src-shared/scenario/time-unit';
import { runReplay } from '../jobs/replay-job';
import type { WorkContext } from '../jobs/tasks';
import { runCompare, runContrast } from '../planning/compare';
import { runOptimise } from '../planning/optimise';
import { checkPlanningQuestion, checkScheduled, runPlan, runStaffing } from '../planning/plan';
import type { Goal } from '../planning/search';
import { checkSizingQuestion, runSize } from '../planning/size';
import { runSolve } from '../planning/solve';
import { runSweep } from '../planning/sweep';
import { runWhatIf } from '../planning/what-if';
import { ANALYSIS_SCHEMAS } from './requests';

interface Runner<Kind extends AnalysisKind> {
  /** What the request's schema cannot know: whether it suits this scenario. */
  check?(scenario: Scenario, request: AnalysisRequest<Kind>): void;
  run(
    context: WorkContext,
    scenario: CheckedScenario,
    request: AnalysisRequest<Kind>,
    log: () => LoggedVisits | undefined,
  ): Promise<AnalysisResult<Kind>>;
}

const goalOf = ({ scenario }: CheckedScenario, reserve: number): Goal => ({ reserve, targets: scenario.targets ?? {} });

const checkPolicy = ({ servers }: Scenario, { thresholds }: { thresholds: number[] }): void =>
  checkThresholds(thresholds, servers);

const RUNNERS: { [Kind in AnalysisKind]: Runner<Kind> } = {
  solve: { check: checkPolicy, run: (context, { model }, { thresholds }) => runSolve(context, model, thresholds) },
  check: {
    check: checkPolicy,
    run: (context, { model }, { thresholds }) =>
      runSolve({ ...context, solving: { ...context.solving, method: 'simulate' } }, model, thresholds),
  },
  sweep: {
    check: ({ servers }, { grid }) => checkGrid(grid, servers),
    run: (context, { model }, { grid }) => runSweep(context, model, grid),
  },
  optimise: { run: (context, checked, { reserve }) => runOptimise(context, checked.model, goalOf(checked, reserve)) },
  bound: {
    check: checkPolicy,
    run: ({ pool, signal, onProgress }, { model }, request) =>
      pool.run('findUpperBound', { model, ...request }, { signal, onReport: (share) => onProgress({ share }) }),
  },
  size: {
    check: checkSizingQuestion,
    run: (context, checked, { reserve }) => runSize(context, checked.model, goalOf(checked, reserve)),
  },
  plan: {
    check(scenario, request) {
      checkPolicy(scenario, request);
      checkPlanningQuestion(scenario);
    },
    run: (context, checked, { reserve, thresholds }) =>
      runPlan(context, checked.model, goalOf(checked, reserve), thresholds),
  },
  staffing: {
    check(scenario, { thresholds, ...staffed }) {
      checkScheduled(scenario);
      checkScenario({ ...withStaffing(scenario, staffed), thresholds });
    },
    run: (context, { model, scenario }, { thresholds, ...staffed }) =>
      runStaffing(context, withStaffing(model, staffed), scenario.targets ?? {}, thresholds),
  },
  replay: {
    run: (context, checked, request, log) =>
      runReplay(
        context,
        checked,
        request,
        log() ??
          refuse(
            'source.log',
            'The log of this scenario is not in this library. Import the log again to check against it.',
          ),
      ),
  },
  map: {
    check: (_, { x, y }) => mapChanges(x, y),
    run: (context, checked, { reserve, x, y }) =>
      runWhatIf(context, checked.model, goalOf(checked, reserve), mapChanges(x, y).flat()),
  },
  tornado: {
    run: (context, checked, { reserve, share }) =>
      runWhatIf(context, checked.model, goalOf(checked, reserve), tornadoChanges(checked.model, share).flat()),
  },
  compare: {
    check: ({ servers }, { grid }) => grid && checkGrid(grid, servers),
    run: (context, checked, { reserve, grid }) => runCompare(context, checked.model, goalOf(checked, reserve), grid),
  },
  contrast: {
    check: ({ servers }, { grid, other }) => checkGrid(grid, Math.min(servers, other.servers)),
    run(context, checked, { reserve, grid, other, otherReserve = reserve }) {
      const sides = [checked, checkScenario(inTimeUnit(other, checked.scenario.timeUnit))];
      const goals = sides.map((side, index) => ({
        model: side.model,
        goal: goalOf(side, index ? otherReserve : reserve),
      }));
      return runContrast(context, goals, grid);
    },
  },
};

export interface Order<Kind extends AnalysisKind> {
  kind: Kind;
  request: AnalysisRequest<Kind>;
  run(context: WorkContext): Promise<AnalysisResult<Kind>>;
}

/** Checks a request, from the app or the command line alike. There is no other way to run an analysis. */
export function orderAnalysis<Kind extends AnalysisKind>(
  checked: CheckedScenario,
  kind: Kind,
  asked: unknown,
  log: () => LoggedVisits | undefined = () => undefined,
): Order<Kind> {
  const request = validate<AnalysisRequest<Kind>>(ANALYSIS_SCHEMAS[kind], asked);
  RUNNERS[kind].check?.(checked.scenario, request);
  return { kind, request, run: (context) => RUNNERS[kind].run(context, checked, request, log) };
}
