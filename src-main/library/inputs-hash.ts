import { createHash } from 'node:crypto';
import { inputsOf } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';

export const inputsHash = (scenario: Scenario): string => createHash('sha256').update(inputsOf(scenario)).digest('hex');
