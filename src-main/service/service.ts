import type { AnalysisKind } from '../../src-shared/analyses';
import type { ApiEvent, MethodName, Reply, ResultOf } from '../../src-shared/api';
import { refuse, toFailure } from '../../src-shared/errors';
import { quote } from '../../src-shared/format';
import { checkScenario } from '../../src-shared/scenario/check';
import { validate } from '../../src-shared/validation';
import { WorkerPool } from '../jobs/pool';
import { Library } from '../library/library';
import { analyse } from './analyses';
import { exampleScenarios } from './examples';
import { JobBoard } from './job-board';
import { ANALYSIS_SCHEMAS, REQUEST_SCHEMAS, type Checked } from './requests';

export interface ServiceOptions {
  libraryFile: string;
  workerScript: string;
  workers?: number;
}

type Handlers = { [Name in MethodName]: (request: Checked<Name>) => ResultOf<Name> | Promise<ResultOf<Name>> };

/** Implements the API contract. Hosts only carry its calls and events. */
export class Service {
  private readonly library: Library;
  private readonly pool: WorkerPool;
  private readonly jobs: JobBoard;
  private readonly listeners = new Set<(event: ApiEvent) => void>();

  private readonly handlers: Handlers = {
    'scenario.list': () => this.library.scenarios.list(),
    'analysis.latest': ({ scenarioId, kind }) => this.library.results.latest(scenarioId, kind),
    'analysis.start': ({ scenarioId, kind, request }) => ({ jobId: this.startAnalysis(scenarioId, kind, request) }),
    'job.list': () => this.jobs.list(),
    'job.cancel': ({ jobId }) => {
      this.jobs.cancelWhere((job) => job.id === jobId);
      return null;
    },
  };

  constructor({ libraryFile, workerScript, workers }: ServiceOptions) {
    this.library = new Library(libraryFile, exampleScenarios);
    this.pool = new WorkerPool({ script: workerScript, size: workers, spareThreads: workers ? 0 : 2 });
    this.jobs = new JobBoard(this.pool, (event) => this.listeners.forEach((listener) => listener(event)));
  }

  /** Never throws: a failure is part of the reply. */
  async call(method: unknown, request: unknown): Promise<Reply> {
    try {
      if (typeof method !== 'string' || !Object.hasOwn(REQUEST_SCHEMAS, method))
        refuse('method', `${quote(method)} is unknown.`);
      return { ok: true, value: await this.handle(method as MethodName, request) };
    } catch (error) {
      return { ok: false, failure: toFailure(error) };
    }
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: (event: ApiEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): void {
    this.listeners.clear();
    this.jobs.cancelWhere(() => true);
    this.pool.close();
    this.library.close();
  }

  private handle<Name extends MethodName>(method: Name, request: unknown): ResultOf<Name> | Promise<ResultOf<Name>> {
    return this.handlers[method](validate(REQUEST_SCHEMAS[method], request));
  }

  private startAnalysis<Kind extends AnalysisKind>(scenarioId: number, kind: Kind, unchecked: unknown): number {
    const request = validate(ANALYSIS_SCHEMAS[kind], unchecked);
    const { scenario } = this.library.scenarios.get(scenarioId);
    const checked = checkScenario(scenario);
    return this.jobs.start({ scenarioId, kind, request }, async (context) => {
      const result = await analyse(context, checked, kind, request);
      this.library.results.save({ scenarioId, scenario, kind, request, result });
    });
  }
}
