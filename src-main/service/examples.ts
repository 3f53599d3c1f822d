import paperExponential from '../../examples/paper-exponential.json';
import paperPhaseType from '../../examples/paper-phase-type.json';
import { checkScenario } from '../../src-shared/scenario/check';
import type { Scenario } from '../../src-shared/scenario/scenario';

export function exampleScenarios(): Scenario[] {
  return [paperExponential, paperPhaseType].map((example) => checkScenario(example).scenario);
}
