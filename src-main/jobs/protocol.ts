import type { Failure } from '../../src-shared/errors';
import type { Tasks } from './tasks';

export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskReport<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [unknown, (value: infer Report) => void] ? Report : never;

export interface ToWorker {
  name: TaskName;
  input: unknown;
}

export type FromWorker = { type: 'report' | 'done'; value: unknown } | { type: 'failed'; failure: Failure };
