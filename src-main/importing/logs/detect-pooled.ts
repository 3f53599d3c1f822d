import type { PooledColumn } from '../../../src-shared/logs/reading';
import { isMissing } from './cells';
import type { Findings } from './findings';
import { anyOf, plainWords, type Meaning } from './headers';
import type { ColumnProfile } from './profiles';
import type { Survey } from './survey';

const SITE =
  anyOf(`site location branch garage station kiosk store shop office depot clinic hospital ward department dept
  facility centre center car_park lot campus building *standort filiale abteilung agence magasin sucursal tienda sede
  estacion filial vestiging locatie avdeling avdelning stasjon toimipiste oddzial`);
/** These words head waits and places in line too, so they count only over names or with "id". */
const QUEUE = anyOf('queue skill split warteschlange cola coda wachtrij kolejka');
/** Where a visit ended, or what kind of place it was, does not say whose servers it took. */
const OTHER_MEANINGS: Meaning[] = ['end', 'time', 'notTime', 'duration', 'length', 'count', 'category', 'user'];
/** More values than this are addresses or the like. */
const MOST_SITES = 500;
/** Where one site has more of the rows than this, the others change nothing. */
const MOST_AT_ONE_SITE = 0.98;

function isNamedAsSite({ name, meanings, kind, unit }: ColumnProfile): boolean {
  if (unit || !['text', 'number'].includes(kind) || OTHER_MEANINGS.some((each) => meanings.has(each))) return false;
  const words = plainWords(name);
  return SITE.test(words) || (QUEUE.test(words) && (kind === 'text' || /\bid\b/.test(words)));
}

/** The first column that is named as one of sites or queues, and has several of them among the chosen rows. */
export function detectPooled(findings: Findings, survey: Survey, rows: Int32Array): PooledColumn | null {
  const { roles, suggestedUser } = findings.reading;
  const taken = [...Object.values(roles).flat(), suggestedUser];
  for (const { index, name } of survey.columns.filter(isNamedAsSite)) {
    if (taken.includes(name)) continue;
    const counts = new Map<string, number>();
    for (let i = 0; i < rows.length && counts.size <= MOST_SITES; i++) {
      if (!findings.isChosen(rows[i])) continue;
      const value = findings.table.grid.cell(rows[i], index);
      counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    const sites = [...counts].filter(([value]) => !isMissing(value)).sort((a, b) => b[1] - a[1]);
    const total = sites.reduce((sum, [, count]) => sum + count, 0);
    const isFew = sites.length > 1 && counts.size <= MOST_SITES && 2 * sites.length <= total;
    if (isFew && sites[0][1] <= MOST_AT_ONE_SITE * total) return { column: name, values: sites.map(([site]) => site) };
  }
  return null;
}
