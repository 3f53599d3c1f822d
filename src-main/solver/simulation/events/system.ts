import { finalShare, placesIn } from '../../../../src-shared/scenario/parts';
import type { Model } from '../../../../src-shared/scenario/scenario';
import { lawsByPart, type Period } from '../../../../src-shared/scenario/schedule';
import { WAIT_STEPS, waitStep } from '../../wait-curve';
import * as Tally from '../tally';
import { schedule, takeEarliest, type Calendar } from './calendar';
import * as Draw from './draws';
import * as Line from './waiting-line';

/** The users who are present. Plain data, so that any worker can take a run further. */
export interface Users {
  now: number;
  orbit: number;
  busyNew: number;
  busyReturning: number;
  calendar: Calendar;
  /** Of new users, then of returning ones. */
  lines: Line.WaitingLine[];
}

export const NEW = 0;
export const RETURNING = 1;

/** An event in the calendar holds its kind, its class, and a ticket, a key or whether the user will return. */
const SERVICE_ENDS = 0;
const PATIENCE_ENDS = 1;
const REDIAL = 2;
const eventOf = (kind: number, user: number, value: number): number => kind | (user << 2) | (value << 3);

const nextKey = (key: number): number => (Draw.chance(key, Draw.NEXT_KEY) * 2 ** 28) | 0;

/** The rules of the queue with individual users on a clock. They share no code with the exact engines. */
export class System {
  /** What is counted goes into `tally`, from `row` on. */
  declare tally: Float64Array;
  declare row: number;
  declare servers: number;
  /** Tries that started within each step of the wait curve. */
  declare readonly waits: Float64Array;
  declare readonly users: Users;
  declare reserved: number;
  declare private readonly thresholds: readonly number[];
  declare private passed: number;
  /** By the schedule. */
  declare private held: number;
  declare private reopensAt: number;
  declare private readonly lawsByPart: Draw.ServiceLaw[][];
  declare private readonly classes: {
    law: Draw.ServiceLaw;
    returns: number;
    places: number;
    patience: number;
    isFinal: number;
  }[];
  declare private readonly redialDelay: number;
  declare private readonly answerWithin: number;
  declare private readonly stepsPerTime: number;

  constructor(model: Model, thresholds: readonly number[], users: Users) {
    this.users = users;
    this.tally = new Float64Array(Tally.TALLY_LENGTH);
    this.row = this.reserved = this.passed = this.held = 0;
    this.reopensAt = -Infinity;
    this.lawsByPart = lawsByPart(model).map((laws) => laws.map((law) => new Draw.ServiceLaw(law)));
    this.servers = model.servers;
    this.waits = new Float64Array(WAIT_STEPS + 2);
    this.thresholds = thresholds;
    this.classes = [model.newUsers, model.returningUsers].map(({ returnProbability, waiting }, user) => ({
      law: this.lawsByPart[0][user],
      returns: returnProbability,
      places: placesIn(waiting),
      patience: waiting?.patience ?? Infinity,
      isFinal: finalShare(model, user === NEW ? 'new' : 'returning'),
    }));
    this.redialDelay = model.newUsers.redial?.delay ?? 0;
    this.answerWithin = model.answerWithin ?? 0;
    this.stepsPerTime = 1 / waitStep(model);
  }

  /** An interval begins. Services under way go on. Redials pause until `reopensAt`, and with no servers all who wait hang up. */
  begin({ servers, reserved, part }: Period, reopensAt: number): void {
    [this.servers, this.held, this.reopensAt] = [servers, reserved, reopensAt];
    this.classes.forEach((each, user) => (each.law = this.lawsByPart[part][user]));
    this.users.lines.forEach((line, user) => {
      while (servers === 0 && line.length > 0) this.hangUp(user, line.head);
    });
    this.settle();
  }

  /** A first arrival, a redial or a try from the orbit, which the user has already left. */
  attempt(user: number, key: number): void {
    const { users, tally, row } = this;
    const line = users.lines[user];
    if (this.mayStart(user)) {
      if (user === RETURNING) tally[row + Tally.TRIES_AT_ONCE]++;
      this.start(user, key, 0, row);
    } else if (line.length < this.classes[user].places && this.servers > 0) {
      const { patience } = this.classes[user];
      const deadline =
        patience < Infinity ? users.now - patience * Math.log(Draw.chance(key, Draw.PATIENCE)) : Infinity;
      const ticket = Line.join(line);
      const slot = Line.slotOf(line, ticket);
      line.slots[slot + Line.JOINED] = users.now;
      line.slots[slot + Line.DEADLINE] = deadline;
      line.slots[slot + Line.KEY] = key;
      line.slots[slot + Line.ROW] = row;
      tally[row + Tally.QUEUED]++;
      if (deadline < Infinity) schedule(users.calendar, deadline, eventOf(PATIENCE_ENDS, user, ticket));
    } else this.fail(user, key);
  }

  /** Carries out the earliest event of the calendar, whose time it now is. */
  takeEvent(): void {
    const { users } = this;
    const event = takeEarliest(users.calendar);
    const [kind, user, value] = [event & 3, (event >> 2) & 1, event >> 3];
    if (kind === SERVICE_ENDS) {
      if (user === NEW) users.busyNew--;
      else users.busyReturning--;
      users.orbit += value;
      this.tally[this.row + Tally.COMPLETIONS_NEW + user]++;
    } else if (kind === REDIAL && users.now < this.reopensAt) {
      // The delay has no memory, so it may as well start afresh.
      schedule(
        users.calendar,
        this.reopensAt - this.redialDelay * Math.log(Draw.chance(value, Draw.PAUSE)),
        eventOf(REDIAL, NEW, nextKey(value)),
      );
    } else if (kind === REDIAL) {
      this.tally[this.row + Tally.REDIALS]++;
      this.attempt(NEW, value);
    } else if (Line.isWaiting(users.lines[user], value, users.now)) this.hangUp(user, value);
  }

  /** After every change, waiting users start while they may: returning users first. */
  settle(): void {
    const { users, thresholds } = this;
    while (this.passed < thresholds.length && thresholds[this.passed] <= users.orbit) this.passed++;
    while (this.passed > 0 && thresholds[this.passed - 1] > users.orbit) this.passed--;
    this.reserved = Math.min(this.servers, this.held + this.passed);
    for (let user = RETURNING; user >= NEW; user--) {
      for (const line = users.lines[user]; line.length > 0 && this.mayStart(user);) {
        const slot = Line.slotOf(line, line.head);
        Line.leave(line, line.head);
        this.start(
          user,
          line.slots[slot + Line.KEY] | 0,
          users.now - line.slots[slot + Line.JOINED],
          line.slots[slot + Line.ROW] | 0,
        );
      }
    }
  }

  /** A wait counts where its try began. */
  start(user: number, key: number, wait: number, row: number): void {
    const { users, tally } = this;
    const { law, returns } = this.classes[user];
    if (user === NEW) users.busyNew++;
    else users.busyReturning++;
    const willReturn = returns > 0 && Draw.chance(key, Draw.RETURN) < returns;
    schedule(users.calendar, users.now + law.draw(key), eventOf(SERVICE_ENDS, user, +willReturn));
    tally[row + Tally.STARTS]++;
    tally[row + Tally.WAITED] += wait;
    tally[row + Tally.IN_TIME_NEW + user] += +(wait <= this.answerWithin);
    this.waits[Math.min(WAIT_STEPS + 1, Math.ceil(wait * this.stepsPerTime))]++;
  }

  private mayStart(user: number): boolean {
    return this.users.busyNew + this.users.busyReturning < this.servers - (user === NEW ? this.reserved : 0);
  }

  private hangUp(user: number, ticket: number): void {
    const line = this.users.lines[user];
    Line.leave(line, ticket);
    this.tally[this.row + Tally.HANG_UPS]++;
    this.fail(user, line.slots[Line.slotOf(line, ticket) + Line.KEY] | 0);
  }

  private fail(user: number, key: number): void {
    const { users } = this;
    if (Draw.chance(key, Draw.TRY_AGAIN) < this.classes[user].isFinal)
      this.tally[this.row + (user === NEW ? Tally.REJECTIONS : Tally.GIVE_UPS)]++;
    else if (user === RETURNING) users.orbit++;
    else {
      schedule(
        users.calendar,
        users.now - this.redialDelay * Math.log(Draw.chance(key, Draw.DELAY)),
        eventOf(REDIAL, NEW, nextKey(key)),
      );
    }
  }
}
