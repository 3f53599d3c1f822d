import { DAY, HOUR } from '../../../src-shared/time';
import { parseDate, type WrittenDate } from './dates';

/** Hours ahead of UTC. Any other name leaves the clock as it is written. */
const ZONES: Record<string, number> = {
  ...{
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    WET: 0,
    WEST: 1,
    BST: 1,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
  },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  ...{ AST: -4, ADT: -3, JST: 9, KST: 9, AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};

const AFTER_CLOCK =
  /^\s*(?:([AaPp])\.?\s?[Mm]\b\.?|([ap])$|Uhr\b|h\b)?\s*(Z\b|z$|[A-Z]{1,4}T\b|UTC|utc|MES?Z|MSK)?\s*(?:([+−-])(\d\d?)(?::?(\d\d))?(?![\d/.-]))?(.*)$/s;
const ZONE_NAME =
  /\([^)]*\)|\[[^\]]*\]|\b[A-Z][a-z]+(?:\/[A-Z][\w-]+)+|\b[A-Z]{2}\/\w+|(?:\b[A-Z][a-z]+ )+Time\b|\b(?:[A-Z]{2,3}T|UTC)$/g;
/** Of an interval such as 08:00-08:30, only the start is read. */
const END_OF_RANGE = /(?:[-–]|to)\s*\d\d?:\d\d(?::\d\d)?(?:\s*[AP]M)?$/i;
const END_OF_DATED_RANGE = /(?:\s(?:[-–]|to|bis)\s|–|\/(?=\d{4}-))(?=.*\d).*$/;
const WEEK_OF = /^(?:week (?:of|starting|beginning|commencing)|w\/[cb]):? /i;
const HALF_DAY_WORD = /(午前|上午|오전)|午後|下午|오후/;
const MOST_REMEMBERED = 100_000;

/** What the text on either side of a clock says. */
interface Surroundings {
  date: number;
  halfDay: 'am' | 'pm' | null;
  offset: number;
}

function digitAt(text: string, at: number): number {
  const digit = at >= 0 && at < text.length ? text.charCodeAt(at) - 48 : -1;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}

/** Rewrites 10h20, 10.20.30 after a date, and 20240131T102030 with colons, and .NET's /Date(ms)/ as ISO. */
function withColons(text: string): string {
  const colons = (_: string, before: string, ...parts: string[]): string =>
    `${before} ${parts[0]}:${parts[1]}:${parts[2] ?? '00'}`;
  return text
    .replace(/^\\?\/Date\((\d{1,14})([+-]\d\d)?(\d\d)?\)\\?\/$/, (_, ms, hours = '+00', minutes = '00') => {
      const ahead = Number(hours) * HOUR + Number(hours[0] + minutes) * 60;
      return new Date(Number(ms) + 1000 * ahead).toISOString().replace('Z', `${hours}:${minutes}`);
    })
    .replace(/^(\d{8})[T _-]?(\d\d)(\d\d)(\d\d)?(?!\d)/, colons)
    .replace(/^(.{6,}?[\sT])(\d\d?)\.(\d\d)(?:\.(\d\d))?(?!\d)/, colons)
    .replace(/^(|.{6,}?[\s日])(\d\d?) ?[h時时] ?(\d\d)(?:分(?:(\d\d)秒)?|$)/, colons)
    .replace(/(^|\s)(\d\d?)(?=\s?[ap]m\b)/i, '$1$2:00');
}

/**
 * Reads dates and times, leaving the result in its fields. Only the clock is read anew for each cell: the text around
 * it repeats from row to row, and is looked up.
 */
export class StampParser {
  /** The distinct dates met so far. */
  readonly dates: WrittenDate[] = [];
  /** An index into `dates`, or −1 for a time of day alone. */
  date = -1;
  /** Seconds since midnight, or NaN for a date alone. */
  clock = NaN;
  /** Seconds ahead of UTC, or NaN where the text does not say. */
  offset = NaN;
  private readonly known = new Map<string, Map<string, Surroundings | null>>();
  private remembered = 0;
  private last: { before: string; after: string; found: Surroundings | null } = {
    before: ':',
    after: ':',
    found: null,
  };

  parse(text: string): boolean {
    if (text.length > 100) return false;
    let colon = text.indexOf(':');
    if (colon < 0) {
      if (text.length > 10 || /[hm時时]/i.test(text)) text = withColons(text);
      colon = text.indexOf(':');
    }
    if (colon < 0) {
      this.clock = NaN;
      const date =
        text.length > 10
          ? text.replace(WEEK_OF, '').replace(/(?<=^\S{8,})(?: (?:[-–]|to|bis) |\/(?=\d{4}-))\S{8,}$/, '')
          : text;
      return this.lookUp(date, '') !== null && this.date >= 0;
    }
    // Web servers and statistics programs put a colon between the year and the hour.
    if (digitAt(text, colon - 3) >= 0 && /^[/a-z]\d{4}$/i.test(text.slice(colon - 5, colon))) colon += 3;
    const start = digitAt(text, colon - 2) >= 0 ? colon - 2 : colon - 1;
    if (digitAt(text, start - 1) >= 0) return false;
    let hour = digitAt(text, colon - 1) + (start < colon - 1 ? 10 * digitAt(text, start) : 0);
    let at = colon;
    let parts = 0;
    let seconds = 0;
    for (; parts < 2 && text[at] === ':'; parts++) {
      let part = digitAt(text, at + 1);
      at += 2;
      if (digitAt(text, at) >= 0) part = 10 * part + digitAt(text, at++);
      if (!(part < 60 + parts)) return false;
      seconds += parts ? part : 60 * part;
    }
    if (parts === 2 && digitAt(text, at + 1) >= 0 && '.,:'.includes(text[at])) {
      let [fraction, scale] = [0, 1];
      for (at++; digitAt(text, at) >= 0; at++, scale *= 10) fraction = 10 * fraction + digitAt(text, at);
      seconds += fraction / scale;
    }
    // In 09:00-09:30, a time up to an hour later ends a range, and is no offset.
    const end = parts === 1 && text[at] === '-' ? /^-(\d\d):(\d\d)$/.exec(text.slice(at)) : null;
    const isRange = end && (HOUR * (+end[1] - hour) + 60 * +end[2] - seconds + DAY) % DAY <= HOUR;
    const around = this.lookUp(text.slice(0, Math.max(0, start)), isRange ? '' : text.slice(at));
    if (!around) return false;
    if (around.halfDay && hour <= 12) hour = (hour % 12) + (around.halfDay === 'pm' ? 12 : 0);
    this.clock = HOUR * hour + seconds;
    return this.clock <= DAY;
  }

  private lookUp(before: string, after: string): Surroundings | null {
    const { last } = this;
    let found = before === last.before && after === last.after ? last.found : this.known.get(after)?.get(before);
    if (found === undefined) {
      found = this.readSurroundings(before, after);
      if (found || this.remembered++ < MOST_REMEMBERED)
        this.known.set(after, (this.known.get(after) ?? new Map()).set(before, found));
    }
    last.before = before;
    last.after = after;
    last.found = found;
    this.date = found ? found.date : -1;
    this.offset = found ? found.offset : NaN;
    return found;
  }

  private readSurroundings(before: string, after: string): Surroundings | null {
    after = after.replace(before ? END_OF_DATED_RANGE : END_OF_RANGE, '');
    const [, half, shortHalf, zone, sign, hours, minutes, rest = ''] = AFTER_CLOCK.exec(after) ?? [];
    const halfWord = HALF_DAY_WORD.exec(before);
    const letter = (half ?? shortHalf)?.toLowerCase() ?? (halfWord && (halfWord[1] ? 'a' : 'p'));
    const ahead = sign
      ? (sign === '+' ? 1 : -1) * (Number(hours) + Number(minutes ?? 0) / 60)
      : ZONES[zone?.toUpperCase()];
    if (Math.abs(ahead) > 14) return null;
    const dateText = `${before.replace(HALF_DAY_WORD, '')} ${rest.replace(ZONE_NAME, '')}`.trim();
    const isClockAlone = /^[T[\]\s]*$/.test(dateText);
    const date = isClockAlone ? null : parseDate(dateText);
    if (!date && !isClockAlone) return null;
    return {
      date: date ? this.dates.push(date) - 1 : -1,
      halfDay: letter ? (letter === 'a' ? 'am' : 'pm') : null,
      offset: HOUR * ahead,
    };
  }
}
