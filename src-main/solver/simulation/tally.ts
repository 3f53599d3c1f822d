/** The entries of a tally, which totals one stretch of a run. */
export const TIME = 0;
export const ARRIVALS = 1;
export const REJECTIONS = 2;
export const COMPLETIONS_NEW = 3;
export const COMPLETIONS_RETURNING = 4;
export const BLOCKED_TRIES = 5;
/** From here on, integrals over time. The orbit's is split by whether a server was idle. */
export const IDLE_ORBIT = 6;
export const FULL_ORBIT = 7;
export const BUSY_NEW = 8;
export const BUSY_RETURNING = 9;
export const RESERVED = 10;
export const TALLY_LENGTH = 11;
