import { InputError, refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import type { CheckedScenario } from '../../../src-shared/scenario/scenario';
import type { Calculator } from '../../service/calculator';
import { readInput } from '../files';

/** Runs `read`, and puts the file's name before its complaints. */
export async function inFile<T>(path: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(
      path,
      error.problems.length > 1 ? `has ${error.problems.length} faults.\n${error.message}` : error.message,
    );
  }
}

export function readScenario(calculator: Calculator, path: string): Promise<CheckedScenario> {
  const bytes = readInput(path, LIMITS.scenarioFileBytes);
  return inFile(path, () => calculator.readScenario(bytes));
}
