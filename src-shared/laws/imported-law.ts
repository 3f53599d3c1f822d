import type { ArrivalProcess } from './arrival-process';
import type { PhaseType } from './phase-type';

export type LawKind = 'arrivals' | 'service';

/** Matrices that were fitted elsewhere, with each change that was made to them in words. */
export type ImportedLaw = (ArrivalProcess | PhaseType) & { corrections: string[] };
