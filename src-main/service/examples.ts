import callCentre from '../../examples/call-centre.json';
import chargingSite from '../../examples/charging-site.json';
import hireFleet from '../../examples/hire-fleet.json';
import paperExponential from '../../examples/paper-exponential.json';
import paperPhaseType from '../../examples/paper-phase-type.json';
import supportLine from '../../examples/support-line.json';
import supportWeek from '../../examples/support-week.json';
import { checkScenario } from '../../src-shared/scenario/check';
import type { Scenario } from '../../src-shared/scenario/scenario';

export function exampleScenarios(): Scenario[] {
  return [paperExponential, paperPhaseType, callCentre, chargingSite, hireFleet, supportLine, supportWeek].map(
    (example) => checkScenario(example).scenario,
  );
}
