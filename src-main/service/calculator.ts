import type { AnalysisKind, AnalysisRequest, AnalysisResult, Progress } from '../../src-shared/contract/analyses';
import type { RequestOf } from '../../src-shared/contract/api';
import { validate, wholeNumber } from '../../src-shared/input/validation';
import type { ImportedLaw, LawKind } from '../../src-shared/laws/imported-law';
import { LIMITS } from '../../src-shared/limits';
import type { LogFit } from '../../src-shared/logs/fits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import type { Solving } from '../../src-shared/results/engines';
import type { CheckedScenario } from '../../src-shared/scenario/scenario';
import { parseScenarioFile } from '../importing/scenario-file';
import { runFit, type FitJob } from '../jobs/fit-job';
import { WorkerPool } from '../jobs/pool';
import type { WorkContext } from '../jobs/tasks';
import { simulateLog } from '../planning/visit-log';
import { countStates } from '../solver/occupancies';
import { orderAnalysis } from './analyses';
import { takeEarlyThread } from './early-start';
import { REQUEST_SCHEMAS } from './requests';

/** A sweep of levels this small is likely to end before a second thread has started. */
const MOST_STATES_FOR_ONE_THREAD = 100;

export interface CalculatorOptions {
  workerScript: string;
  workers?: number;
  solving: Solving;
  onProgress: (progress: Progress) => void;
}

/** The service without a library, for one command. Its requests pass the same checks as the app's. */
export class Calculator {
  private readonly pool: WorkerPool;
  private readonly context: WorkContext;
  /** Those of the last log that was fitted. */
  private visits: LoggedVisits | undefined;

  constructor({ workerScript, workers, solving, onProgress }: CalculatorOptions) {
    this.pool = new WorkerPool({ script: workerScript, size: workers, started: takeEarlyThread() });
    this.context = { pool: this.pool, solving, signal: new AbortController().signal, onProgress };
  }

  readScenario(bytes: Uint8Array): CheckedScenario {
    return parseScenarioFile(bytes);
  }

  /** A `quiet` analysis runs beside another, and leaves the progress to that. */
  analyse<Kind extends AnalysisKind>(
    scenario: CheckedScenario,
    kind: Kind,
    request: AnalysisRequest<Kind>,
    { quiet = false } = {},
  ): Promise<AnalysisResult<Kind>> {
    if (kind !== 'sweep' || countStates(scenario.model) > MOST_STATES_FOR_ONE_THREAD) this.pool.warmUp(2);
    const context = quiet ? { ...this.context, onProgress: (): void => undefined } : this.context;
    return orderAnalysis(scenario, kind, request, () => this.visits).run(context);
  }

  fit(bytes: Uint8Array, asked: Omit<RequestOf<'log.fit'>, 'uploadId'>, remedy: FitJob['remedy']): Promise<LogFit> {
    const { uploadId: id, ...request } = validate(REQUEST_SCHEMAS['log.fit'], { uploadId: 1, ...asked });
    this.pool.warmUp(2);
    const keep = (visits: LoggedVisits): undefined => void (this.visits = visits);
    return runFit(this.context, { ...request, file: { id, bytes }, withOverall: true, remedy, keep });
  }

  get canReplay(): boolean {
    return this.visits !== undefined;
  }

  readLaw(content: Uint8Array, wanted?: LawKind): Promise<ImportedLaw> {
    return this.pool.run('readLaw', { content, wanted });
  }

  simulateLog(scenario: CheckedScenario, visits: number): ReturnType<typeof simulateLog> {
    return simulateLog(this.context, scenario, validate(wholeNumber(1, LIMITS.simulatedVisits), visits, ['visits']));
  }

  close(): void {
    this.pool.close();
  }
}
