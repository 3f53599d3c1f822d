/**
 * How the servers stand once they have settled: for each arrival phase, `SIZE` figures. First come those of a try by a new user,
 * and from `RETURNING` on the same for a returning one. Served and failed may each be tiny, so neither is found by subtraction.
 */
export type Standing = Float64Array;

/** The probabilities that the try is served, fails, starts at once, joins the line, hangs up there, and is served in time. */
export const SERVED = 0;
export const FAILED = 1;
export const AT_ONCE = 2;
export const QUEUED = 3;
export const HUNG_UP = 4;
export const IN_TIME = 5;
/** Its mean wait, taken as 0 unless it is served; and its mean time in the line, served or not. */
export const WAITED = 6;
export const IN_LINE = 7;
export const RETURNING = 8;
/** The rate of redials, which the estimate takes to be the same in every phase. */
export const REDIALS = 16;
export const SIZE = 17;
