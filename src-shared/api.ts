import type { AnalysisKind, AnalysisRequest, Progress, StoredResult } from './analyses';
import type { Failure } from './errors';
import type { Scenario } from './scenario/scenario';

export interface ScenarioEntry {
  id: number;
  scenario: Scenario;
  updatedAt: string;
}

export interface Job extends Progress {
  id: number;
  scenarioId: number;
  kind: AnalysisKind;
  request: AnalysisRequest<AnalysisKind>;
  secondsLeft: number | null;
}

type StartRequest = { [Kind in AnalysisKind]: { scenarioId: number; kind: Kind; request: AnalysisRequest<Kind> } };

/** The contract between the renderer and the service: method → request and result. */
export interface Methods {
  'scenario.list': { request: null; result: ScenarioEntry[] };
  'analysis.latest': { request: { scenarioId: number; kind: AnalysisKind }; result: StoredResult<AnalysisKind> | null };
  /** Replaces a running job of the same scenario and kind. Its outcome arrives as events. */
  'analysis.start': { request: StartRequest[AnalysisKind]; result: { jobId: number } };
  /** The running jobs, each with all of its cells so far. */
  'job.list': { request: null; result: Job[] };
  'job.cancel': { request: { jobId: number }; result: null };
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

/** Errors travel as data: Electron's IPC would keep only the message of a thrown one. */
export type Reply = { ok: true; value: unknown } | { ok: false; failure: Failure };

/** What a host gives the renderer. The service validates every request, so a transport passes them on unread. */
export interface Transport {
  call(method: string, request: unknown): Promise<Reply>;
  /** Resolves once no later event can be missed. */
  subscribe(listener: (event: ApiEvent) => void): Promise<void>;
}

export const IPC_CHANNELS = { call: 'holdback:call', event: 'holdback:event' } as const;
