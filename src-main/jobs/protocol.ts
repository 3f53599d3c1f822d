import type { Failure } from '../../src-shared/errors';
import type { Tasks } from './tasks';

export interface ToWorker {
  name: keyof Tasks;
  input: unknown;
}

export type FromWorker = { type: 'report' | 'done'; value: unknown } | { type: 'failed'; failure: Failure };
