import { refuse } from '../../src-shared/errors';
import { meanOf, range } from '../../src-shared/laws/matrix';
import type { Span } from '../../src-shared/logs/cycle-grid';
import type { VisitEvents } from '../../src-shared/logs/events';
import type { LogSummary, Returns, ServedOnly, WeekReturns } from '../../src-shared/logs/fits';
import { plural } from '../../src-shared/words/format';
import { gapsBetween } from './gaps';
import { fullSpells } from './occupancy';
import { clockOf, type OpenTime } from './open-time';
import type { VisitLinks } from './returns';
import { collect, countUpTo } from './statistics';
import { unseenArrivals } from './unseen-arrivals';
import { withMeanOne, type Week } from './week';

/** A correction must not say that nobody ever leaves. */
const MOST_RETURNING = 0.99;
/** An interval that was all but always full must not give a retry rate without bound. */
const LEAST_OPEN_SHARE = 0.1;
/** Fewer spells than this do not show who may take the last server. */
const FEWEST_SPELLS = 30;

/** The moment in a span at which a rising clock shows this reading, by bisection. */
function momentOf(clock: (time: number) => number, reading: number, [from, to]: Span): number {
  for (let step = 0; step < 30; step++) {
    const middle = (from + to) / 2;
    if (clock(middle) < reading) from = middle;
    else to = middle;
  }
  return to;
}

/** A log that lacks those who found all servers in use, and what can be said of them. */
export class ServedLog {
  private readonly spellsByRow: Map<number, Span>;
  /** By the log's own clock. */
  private readonly spells: Span[];

  constructor(
    private readonly events: VisitEvents,
    private readonly servers: number,
    /** The most that the log has in use at once. */
    peak: number,
    private readonly open: OpenTime | null,
    private readonly week: Week | null,
  ) {
    if (events.waits || events.hungUp)
      refuse(
        '',
        'A log with waits or hang-ups has a line, so full servers turned nobody away. Fit it as it is, or leave those columns out.',
      );
    if (peak > servers)
      refuse(
        '',
        `The log has ${plural(peak, 'server')} in use at once, so there cannot have been only ${servers}. Give ${peak} or more, or keep the rows of one site.`,
      );
    this.spellsByRow = fullSpells(events, servers);
    this.spells = Array.from(this.spellsByRow, ([row, [from, to]]): Span => {
      const offset = events.offsets?.[row] ?? 0;
      return [from + offset, to + offset];
    }).sort(([a], [b]) => a - b);
  }

  /** The gaps between all new users, of whom `rows` are the served ones from the moment `since`. A week gets their demand. */
  completeArrivals(rows: number[], since: number): { gaps: Float64Array; estimate: ServedOnly } {
    const { events, open, week, spells } = this;
    const seen = collect(rows, (row) => clockOf(events, row)).sort();
    const clock = week?.clock(week.profileOf(seen, since, spells)) ?? ((time: number) => open?.upTo(time) ?? time);
    const readings = spells.map(([from, to]): Span => [clock(from), clock(to)]);
    const starts = Float64Array.from(readings, ([from]) => from);
    const unseen = unseenArrivals(seen.map(clock).sort(), readings, events.resolution);
    let gaps: Float64Array;
    if (week) {
      const moments = unseen.map((reading) => momentOf(clock, reading, spells[countUpTo(starts, reading) - 1]));
      const all = Float64Array.from([...seen, ...moments]).sort();
      const profile = week.profileOf(all, since);
      week.summary.demand = withMeanOne(profile.fitted);
      gaps = week.gapsOf(all, profile);
    } else ({ gaps } = gapsBetween(Float64Array.from([...seen.map(clock), ...unseen]).sort(), events.resolution));
    const estimatedRate = gaps.length / gaps.reduce((a, b) => a + b);
    const shareTurnedAway = unseen.length / gaps.length;
    const observedRate = estimatedRate * (1 - shareTurnedAway);
    return { gaps, estimate: { servers: this.servers, observedRate, estimatedRate, shareTurnedAway } };
  }

  /**
   * A try fails with the share b of the time in the orbit for which all servers were in use. With the give-up probability q, a
   * try ends the stay with probability 1 − b + bq, and a stay ends in a visit with probability (1 − b) / (1 − b + bq).
   */
  correctReturns({ returns, week: summary }: LogSummary, links: VisitLinks, giveUpProbability: number): void {
    if (!returns?.retryRate) return;
    const blocked = this.blockedShare(links);
    const ending = 1 - blocked + blocked * giveUpProbability;
    const success = (1 - blocked) / ending;
    const raise = (seen: Returns | WeekReturns): void => {
      const again = seen.returnProbabilityReturning;
      seen.returnProbabilityNew = Math.min(1, seen.returnProbabilityNew / success);
      seen.returnProbabilityReturning = Math.max(again, Math.min(MOST_RETURNING, again / success));
    };
    raise(returns);
    returns.retryRate /= ending;
    const { week } = this;
    const returning = summary?.returning;
    if (!week || !returning) return;
    raise(returning);
    const [full, exposure] = [week.grid.coverage(this.spells), week.exposure()];
    const tries = returning.returns.map(
      (seen, index) => (seen * success) / Math.max(LEAST_OPEN_SHARE, 1 - (full[index] / exposure[index] || 0)),
    );
    returning.returns = withMeanOne(tries);
    returning.retryRate *= meanOf(tries);
  }

  /** Where the log belies what the estimate assumes: that users were turned away just when all these servers were in use. */
  warnings(links: VisitLinks | null): string[] {
    const { spellsByRow, servers, events } = this;
    if (!spellsByRow.size)
      return [`The log never has all ${plural(servers, 'server')} in use, so nobody is counted as turned away.`];
    if (!links || spellsByRow.size < FEWEST_SPELLS) return [];
    const newShare = (rows: number[]): number => rows.filter((row) => !links.isReturn[row]).length / rows.length;
    return newShare([...spellsByRow.keys()]) < newShare(range(events.times.length)) / 2
      ? [
          'New users seldom got the last server, so servers seem to have been held back. The estimate misses those who were turned away for that, and is too low.',
        ]
      : [];
  }

  private blockedShare({ delays, ends }: VisitLinks): number {
    const spells = [...this.spellsByRow.values()];
    const starts = Float64Array.from(spells, ([from]) => from);
    let total = 0;
    const fullByEnd = spells.map(([from, to]) => (total += to - from));
    const fullUpTo = (time: number): number => {
      const last = countUpTo(starts, time) - 1;
      return last < 0 ? 0 : fullByEnd[last] - Math.max(0, spells[last][1] - time);
    };
    let [inOrbit, full] = [0, 0];
    delays.forEach((delay, row) => {
      if (Number.isNaN(delay)) return;
      inOrbit += delay;
      full += fullUpTo(ends[row] + delay) - fullUpTo(ends[row]);
    });
    return Math.min(1 - LEAST_OPEN_SHARE, full / inOrbit);
  }
}
