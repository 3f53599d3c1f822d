import { ANALYSES } from '../../src-shared/contract/analyses';
import type { ApiEvent, MethodName, ResultOf } from '../../src-shared/contract/api';
import { refuse, toReply, type Reply } from '../../src-shared/errors';
import { validate } from '../../src-shared/input/validation';
import { LIMITS } from '../../src-shared/limits';
import type { LoggedVisits } from '../../src-shared/logs/logged-visits';
import { checkScenario } from '../../src-shared/scenario/check';
import { inputsOf, type Basis } from '../../src-shared/scenario/inputs';
import { quote } from '../../src-shared/words/format';
import { runFit } from '../jobs/fit-job';
import type { LogFile } from '../jobs/log-tasks';
import { WorkerPool } from '../jobs/pool';
import { Library } from '../library/library';
import { byEstimate } from '../solver/engines/job-context';
import { orderAnalysis } from './analyses';
import { Backups } from './backups';
import { exampleScenarios } from './examples';
import { importScenarios } from './import-scenarios';
import { JobBoard } from './job-board';
import { REQUEST_SCHEMAS, type Checked } from './requests';
import { startStoredAnalysis } from './stored-analysis';
import { Uploads } from './uploads';

export interface ServiceOptions {
  libraryFile: string;
  workerScript: string;
  workers?: number;
}

/** A handler whose result is null may simply return nothing. */
type Answer<Name extends MethodName> = ResultOf<Name> extends null ? void : ResultOf<Name> | Promise<ResultOf<Name>>;
type Handlers = { [Name in MethodName]: (request: Checked<Name>) => Answer<Name> };

/** Implements the API contract. Hosts only carry its calls and events. */
export class Service {
  private readonly library: Library;
  private readonly pool: WorkerPool;
  private readonly jobs: JobBoard;
  private readonly backups = new Backups();
  private readonly uploads: Uploads;
  private readonly listeners = new Set<(event: ApiEvent) => void>();

  private readonly handlers: Handlers = {
    'scenario.list': () => this.library.scenarios.list(),
    'scenario.get': ({ id }) => this.library.scenarios.get(id),
    'scenario.save': ({ id, scenario }) => {
      const { scenarios } = this.library;
      const checked = checkScenario(scenario).scenario;
      if (id === null) return scenarios.get(scenarios.create([checked])[0]);
      // Work on the old inputs would only fill the screens with figures that are out of date.
      const before = scenarios.get(id).scenario;
      const differs = ({ basis }: { basis: Basis }): boolean => inputsOf(before, basis) !== inputsOf(checked, basis);
      this.jobs.cancelWhere(({ scenarioId, kind }) => scenarioId === id && kind !== 'fit' && differs(ANALYSES[kind]));
      return scenarios.update(id, checked);
    },
    'scenario.setTrashed': ({ id, isTrashed }) => {
      this.jobs.cancelWhere((job) => job.scenarioId === id);
      return this.library.scenarios.setTrashed(id, isTrashed);
    },
    'scenario.emptyTrash': () => {
      this.library.scenarios.emptyTrash();
      this.library.logs.prune();
    },
    'scenario.import': ({ uploadId }) =>
      importScenarios(this.library, this.uploads.bytes(uploadId, LIMITS.libraryFileBytes)),
    'scenario.estimate': ({ scenarios }) => {
      const questions = scenarios.map((scenario) => ({
        model: checkScenario(scenario).model,
        targets: scenario.targets,
      }));
      return this.pool.run('outlook', questions, { urgent: true });
    },
    'analysis.latest': ({ scenarioId, kind }) => this.library.results.latest(scenarioId, kind),
    'analysis.unfinished': ({ scenarioId, kind }) => this.library.unfinished.find(scenarioId, kind),
    'analysis.start': (asked) => ({ jobId: startStoredAnalysis(this.library, this.jobs, asked) }),
    'job.list': () => this.jobs.list(),
    'job.cancel': ({ jobId }) => this.jobs.cancelWhere((job) => job.id === jobId),
    'log.inspect': ({ uploadId, selection }) =>
      this.pool.run('inspectLog', { file: this.logFile(uploadId), selection }, { urgent: true }),
    'log.fit': ({ uploadId, selection, settings }) => {
      const job = {
        file: this.logFile(uploadId),
        selection,
        settings,
        withOverall: false,
        keep: (visits: LoggedVisits): string => this.library.logs.put(visits),
      };
      return this.jobs.start({ scenarioId: 0, kind: 'fit', request: null }, (context) => runFit(context, job)).outcome;
    },
    'log.check': ({ scenario, request }) => {
      const { run } = orderAnalysis(checkScenario(scenario), 'replay', request, () =>
        this.library.logs.get(scenario.source?.log),
      );
      return this.jobs.start({ scenarioId: 0, kind: 'replay', request }, async (context) => {
        context.onProgress({ share: 0, preview: await run(byEstimate(context)) });
        return run(context);
      }).outcome;
    },
    'law.read': ({ content, wanted }) => {
      const given = typeof content === 'string' ? content : this.uploads.bytes(content, LIMITS.matrixTextBytes);
      return this.pool.run('readLaw', { content: given, wanted }, { urgent: true });
    },
    'forecast.read': ({ uploadId, decimalMark }) => {
      const bytes = this.uploads.bytes(uploadId, LIMITS.forecastBytes);
      return this.pool.run('readForecast', { bytes, decimalMark }, { urgent: true });
    },
    'upload.begin': ({ size, isBackup }) => ({ uploadId: this.uploads.begin(size, isBackup) }),
    'upload.append': ({ uploadId, base64 }) => this.uploads.append(uploadId, base64),
    'library.backup': ({ offset }) => this.backups.piece(this.library, offset),
    'library.restore': ({ uploadId }) => {
      this.jobs.cancelWhere(() => true);
      return { kept: this.library.restore((path) => this.uploads.moveTo(uploadId, path)) };
    },
    'settings.all': () => this.library.settings.all(),
    'settings.set': ({ name, value }) => this.library.settings.set(name, value),
  };

  constructor({ libraryFile, workerScript, workers }: ServiceOptions) {
    this.library = new Library(libraryFile, exampleScenarios);
    this.uploads = new Uploads(`${libraryFile}.incoming`);
    this.pool = new WorkerPool({ script: workerScript, size: workers, spareThreads: workers ? 0 : 2 });
    this.jobs = new JobBoard(this.pool, (event) => this.listeners.forEach((listener) => listener(event)));
  }

  /** Never throws: a failure is part of the reply. */
  call(method: unknown, request: unknown): Promise<Reply> {
    return toReply(() => {
      if (typeof method !== 'string' || !Object.hasOwn(REQUEST_SCHEMAS, method))
        refuse('method', `${quote(method)} is unknown.`);
      return this.library.guarded(() => this.handle(method as MethodName, request));
    });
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
    this.uploads.dropBackup();
    this.library.close();
  }

  private handle<Name extends MethodName>(method: Name, request: unknown): Answer<Name> {
    return this.handlers[method](validate(REQUEST_SCHEMAS[method], request));
  }

  private logFile(uploadId: number): LogFile {
    return { id: uploadId, bytes: this.uploads.bytes(uploadId, LIMITS.uploadBytes) };
  }
}
