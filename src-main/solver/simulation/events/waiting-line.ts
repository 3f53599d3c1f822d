/** A first-come line in a ring. Each user draws a ticket, and one who hangs up leaves a gap. Plain data, like the calendar. */
export interface WaitingLine {
  length: number;
  /** The first ticket that is still in the ring, and the next to be drawn. */
  head: number;
  tail: number;
  /** By slot, `FIELDS` numbers. */
  slots: Float64Array;
}

export const JOINED = 0;
/** When patience runs out. `GONE` once the user has left. */
export const DEADLINE = 1;
export const KEY = 2;
/** Where the tally of the user's try begins. */
export const ROW = 3;
const FIELDS = 4;
const GONE = -1;
/** Tickets wrap round here, so that one fits into an event. */
export const TICKETS = 2 ** 27;

export const emptyLine = (): WaitingLine => ({ length: 0, head: 0, tail: 0, slots: new Float64Array(16 * FIELDS) });

export const slotOf = ({ slots }: WaitingLine, ticket: number): number => (ticket * FIELDS) & (slots.length - 1);

/** Returns the ticket. The caller fills in its slot. */
export function join(line: WaitingLine): number {
  const used = (line.tail - line.head) & (TICKETS - 1);
  if (used * FIELDS === line.slots.length) {
    // Twice over, so that every ticket finds its user under the longer mask.
    const slots = new Float64Array(2 * line.slots.length);
    slots.set(line.slots);
    slots.set(line.slots, line.slots.length);
    line.slots = slots;
  }
  const ticket = line.tail;
  line.tail = (ticket + 1) & (TICKETS - 1);
  line.length++;
  return ticket;
}

/** Whether this ticket's user still waits, with this very deadline. */
export function isWaiting(line: WaitingLine, ticket: number, deadline: number): boolean {
  const isInRing = ((ticket - line.head) & (TICKETS - 1)) < ((line.tail - line.head) & (TICKETS - 1));
  return isInRing && line.slots[slotOf(line, ticket) + DEADLINE] === deadline;
}

/** The slot's other fields stay readable until the next user joins. */
export function leave(line: WaitingLine, ticket: number): void {
  line.slots[slotOf(line, ticket) + DEADLINE] = GONE;
  line.length--;
  while (line.head !== line.tail && line.slots[slotOf(line, line.head) + DEADLINE] === GONE)
    line.head = (line.head + 1) & (TICKETS - 1);
}
