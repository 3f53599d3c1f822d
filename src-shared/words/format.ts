import { DAY, HOUR } from '../time';

/** A number for people: `digits` significant digits, thousands separated, and no whole digits rounded away. */
export function formatNumber(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return Number(value.toPrecision(digits)).toExponential();
  // Not toLocaleString: loading its tables would take a tenth of a short command's time.
  const [whole, fraction] = String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits))).split(
    '.',
  );
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function formatPercent(share: number, digits = 3): string {
  return `${formatNumber(100 * share, digits)}\u00a0%`;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}

/** A span of real time, as roughly as one would say it. */
export function formatSeconds(seconds: number): string {
  if (seconds < 90) return `${formatNumber(seconds, 2)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 2 * DAY ? plural(Math.round(seconds / HOUR), 'hour') : plural(Math.round(seconds / DAY), 'day');
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${formatNumber(bytes / 1e6, 2)} MB` : `${formatNumber(bytes / 1e9, 2)} GB`;
}

export function formatThresholds(thresholds: readonly number[]): string {
  // A long policy has runs of equal thresholds, as in (0 × 5, 120 × 3).
  const runs = [...new Set(thresholds)].map((value) => [value, thresholds.filter((each) => each === value).length]);
  const parts =
    thresholds.length > 6 ? runs.map(([value, count]) => (count > 1 ? `${value} × ${count}` : value)) : thresholds;
  return thresholds.length ? `(${parts.join(', ')})` : 'none';
}

/** A user's value as a message quotes it, cut short so that the message stays readable. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** "a", "a and b", "a, b and c". */
export function listInWords(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function formatRoughTime(seconds: number): string {
  return seconds < 1 ? 'under a second' : `about ${formatSeconds(Math.round(seconds))}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
