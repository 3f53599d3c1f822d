/** What an event turned out to be. These are constants and not an enum, because the bundler inlines only the former. */
export const ARRIVAL_PHASE_CHANGE = 0;
export const REJECTION = 1;
export const BLOCKED_AND_STAYS = 2;
/** From here on, a user moves. */
export const ADMISSION = 3;
export const SERVICE_PHASE_CHANGE = 4;
/** `Rules` relies on these two being adjacent. */
export const COMPLETION_NEW = 5;
export const COMPLETION_RETURNING = 6;
export const RETRY = 7;
export const BLOCKED_AND_GIVES_UP = 8;
export const IMPATIENCE = 9;
export const COUNT = 10;
