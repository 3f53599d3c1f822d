import { spawnSync } from 'node:child_process';

/** The system's regional format as Node can find it, for the browser host. A browser reveals only its display language. */
export function regionalLocale(): string {
  // On Windows, ICU's default is the regional format.
  if (process.platform === 'win32') return Intl.DateTimeFormat().resolvedOptions().locale;
  if (process.platform !== 'darwin') return '';
  return spawnSync('/usr/bin/defaults', ['read', '-g', 'AppleLocale'], { encoding: 'utf8' }).stdout?.trim() ?? '';
}

/** For "de-DE", "de_DE.UTF-8", or macOS's "en_US@rg=dezzzz" (English, in Germany). Null for one such as "C", which names no place. */
export function decimalMarkOf(locale: string): '.' | ',' | null {
  const parts = /^([a-z]{2,3})(?:[-_][A-Z][a-z]{3})?(?:[-_]([A-Z]{2}|\d{3}))?(?![a-z])/.exec(locale);
  if (!parts) return null;
  const region = /\brg[=-]([a-z]{2})/i.exec(locale)?.[1].toUpperCase() ?? parts[2];
  let tag = region ? `${parts[1]}-${region}` : parts[1];
  // A pair without conventions of its own, such as English in Brazil, takes those of the region's main language.
  if (region && new Intl.NumberFormat(tag).resolvedOptions().locale !== tag)
    tag = `${new Intl.Locale(`und-${region}`).maximize().language}-${region}`;
  return (0.5).toLocaleString(tag).includes(',') ? ',' : '.';
}

/** On Linux the format of numbers has a variable of its own, which ICU, and so Electron, does not read. */
export function systemDecimalMark(locale: string): '.' | ',' | null {
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  return decimalMarkOf((process.platform === 'linux' && (LC_ALL || LC_NUMERIC || LANG)) || locale);
}
