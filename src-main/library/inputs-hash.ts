import { createHash } from 'node:crypto';
import { ANALYSES, type AnalysisKind } from '../../src-shared/contract/analyses';
import { inputsOf } from '../../src-shared/scenario/inputs';
import type { Scenario } from '../../src-shared/scenario/scenario';

/** Of all that this kind of analysis depends on. */
export const inputsHash = (scenario: Scenario, kind: AnalysisKind): string =>
  createHash('sha256').update(inputsOf(scenario, ANALYSES[kind].basis)).digest('hex');
