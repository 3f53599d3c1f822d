import type { Failure, Reply } from '../errors';
import type { ImportedLaw, LawKind } from '../laws/imported-law';
import type { FitSettings, LogFit, LogSummary, Selection } from '../logs/fits';
import type { ReplayCheck, ReplayRequest } from '../logs/replay';
import type { Algorithm, Method, MethodChoice } from '../results/engines';
import type { Outlook } from '../results/results';
import type { Scenario } from '../scenario/scenario';
import type { AnalysisKind, AnalysisRequest, Progress, StoredResult, Unfinished } from './analyses';

/** A recommendation in brief, for the library's list. */
export interface Headline {
  thresholds: number[];
  profit: number;
  profitWithoutReservation: number;
  meetsTargets: boolean;
  method: Method;
  searchedBy: Algorithm;
  exhaustive: boolean;
  /** Of the gain over no reservation, at 95 %. */
  gainUncertainty: number;
  lossNew: number;
  /** Where the scenario speaks of waiting. */
  serviceLevel?: number | null;
  meanWait?: number | null;
  /** Where the number of servers has been worked out too. */
  staffing?: Staffing | null;
}

/** A sizing in brief: the number of servers to go for, under its recommended rule. */
export interface Staffing {
  servers: number;
  thresholds: number[];
  profit: number;
  /** Of the gain over today's number, at 95 %. */
  gainUncertainty: number;
  fewest: number | null;
  method: Method;
}

export interface ScenarioEntry {
  id: number;
  scenario: Scenario;
  updatedAt: string;
  isTrashed: boolean;
  headline: Headline | 'out of date' | null;
}

/** Users in each interval of a day or a week, from a file. `notes` say what was assumed. */
export interface Forecast {
  intervalMinutes: number;
  users: number[];
  notes: string[];
}

export type JobKind = AnalysisKind | 'fit';

export interface Job extends Progress {
  id: number;
  /** 0 for a fit, which has no scenario yet. */
  scenarioId: number;
  kind: JobKind;
  request: AnalysisRequest<AnalysisKind> | null;
  secondsLeft: number | null;
}

type StartRequest = {
  [Kind in AnalysisKind]: { scenarioId: number; kind: Kind; request: AnalysisRequest<Kind>; method?: MethodChoice };
};

/** The contract between the renderer and the service: method → request and result. */
export interface Methods {
  'scenario.list': { request: null; result: ScenarioEntry[] };
  'scenario.get': { request: { id: number }; result: ScenarioEntry };
  /** Creates a scenario where `id` is null. */
  'scenario.save': { request: { id: number | null; scenario: Scenario }; result: ScenarioEntry };
  'scenario.setTrashed': { request: { id: number; isTrashed: boolean }; result: ScenarioEntry };
  'scenario.emptyTrash': { request: null; result: null };
  /** Adds the scenarios of a scenario file or an exported library. Those that the library has already are left out. */
  'scenario.import': { request: { uploadId: number }; result: { added: number; known: number; corrections: string[] } };
  /** The size of the first scenario, and a range of thresholds that suits them all. */
  'scenario.estimate': { request: { scenarios: Scenario[] }; result: Outlook };
  'analysis.latest': { request: { scenarioId: number; kind: AnalysisKind }; result: StoredResult<AnalysisKind> | null };
  'analysis.unfinished': {
    request: { scenarioId: number; kind: AnalysisKind };
    result: Unfinished<AnalysisKind> | null;
  };
  /** Replaces a running job of the same scenario and kind. Its outcome arrives as events. */
  'analysis.start': { request: StartRequest[AnalysisKind]; result: { jobId: number } };
  /** The running jobs, each with all of its cells so far. */
  'job.list': { request: null; result: Job[] };
  'job.cancel': { request: { jobId: number }; result: null };
  'log.inspect': { request: { uploadId: number; selection: Selection }; result: LogSummary };
  /** Answers when the fit is done. Meanwhile it is a job, with progress, that can be cancelled. */
  'log.fit': { request: { uploadId: number; selection: Selection; settings: FitSettings }; result: LogFit };
  /** Checks a fitted scenario that is not saved yet. It runs as a job of the kind `replay`, with a `scenarioId` of 0. */
  'log.check': { request: { scenario: Scenario; request: ReplayRequest }; result: ReplayCheck };
  /** Matrices from another tool: pasted text, or the id of an upload. */
  'law.read': { request: { content: string | number; wanted?: LawKind }; result: ImportedLaw };
  'forecast.read': { request: { uploadId: number; decimalMark: '.' | ',' }; result: Forecast };
  /** A backup goes to the disk, and may be of any size. */
  'upload.begin': { request: { size: number; isBackup?: boolean }; result: { uploadId: number } };
  'upload.append': { request: { uploadId: number; base64: string }; result: null };
  /** A piece of a copy of the library's file. `next` is the offset to ask for next, and null after the last. */
  'library.backup': { request: { offset: number }; result: { base64: string; next: number | null } };
  /** `kept` is the file that now holds the replaced library. */
  'library.restore': { request: { uploadId: number }; result: { kept: string } };
  'settings.all': { request: null; result: Record<string, unknown> };
  /** A value of null removes the setting. */
  'settings.set': { request: { name: string; value: unknown }; result: null };
}

export interface Events {
  'job.progress': Job;
  /** `failure` is null when the result is in the library. */
  'job.finished': { job: Job; failure: Failure | null };
}

export type MethodName = keyof Methods;
export type RequestOf<Name extends MethodName> = Methods[Name]['request'];
export type ResultOf<Name extends MethodName> = Methods[Name]['result'];
export type ApiEvent = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];

/** What a host gives the renderer. The service validates every request, so a transport passes them on unread. */
export interface Transport {
  call(method: string, request: unknown): Promise<Reply>;
  /** Resolves once no later event can be missed. */
  subscribe(listener: (event: ApiEvent) => void): Promise<void>;
}
