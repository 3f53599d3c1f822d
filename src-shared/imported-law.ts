import type { ArrivalProcess } from './laws/arrival-process';
import type { PhaseType } from './laws/phase-type';

export type LawKind = 'arrivals' | 'service';

/** Matrices that were fitted elsewhere, with each change that was made to them in words. */
export type ImportedLaw = (ArrivalProcess | PhaseType) & { corrections: string[] };
