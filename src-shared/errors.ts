/** One fault in the user's input. `path` names the field ("arrivals.D0") or the place in a file, and may be empty. */
export interface Problem {
  path: string;
  message: string;
}

export type FailureKind = 'input' | 'cancelled' | 'not converged' | 'internal';

/** An error as plain data, so that it survives a thread, IPC or HTTP boundary. */
export interface Failure {
  kind: FailureKind;
  message: string;
  problems: Problem[];
}

function describeProblem({ path, message }: Problem): string {
  return path ? `${path}: ${message}` : message;
}

/** A fault that the user can mend. The command line exits with status 2 on it. */
export class InputError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(describeProblem).join('\n'));
  }
}

export class CancelledError extends Error {
  constructor() {
    super('Cancelled.');
  }
}

/** An iteration that did not reach its tolerance. Its last guess is no answer. */
export class NotConvergedError extends Error {}

export function refuse(path: string, message: string): never {
  throw new InputError([{ path, message }]);
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, problems: error.problems };
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof NotConvergedError) return { kind: 'not converged', message, problems: [] };
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message, problems: [] };
}

export function fromFailure(failure: Failure): Error {
  if (failure.kind === 'input') return new InputError(failure.problems);
  if (failure.kind === 'not converged') return new NotConvergedError(failure.message);
  return failure.kind === 'cancelled' ? new CancelledError() : new Error(failure.message);
}

/** Errors travel as data: Electron's IPC would keep only the message of a thrown one. */
export type Reply = { ok: true; value: unknown } | { ok: false; failure: Failure };

export async function toReply(action: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: (await action()) ?? null };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}

export function fromReply<T>(reply: Reply): T {
  if (!reply.ok) throw fromFailure(reply.failure);
  return reply.value as T;
}

/** For a `catch`, where bad input only means that there is nothing to show. */
export function nullIfRefused(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}
