import { NUMBER_UNITS, UNIT_SECONDS, type NumberUnit } from '../../../src-shared/time';
import { FORM, type Amounts } from './amounts';
import { findMoments, spansBetween, type Moment } from './moments';
import { profile, type ColumnProfile } from './profiles';
import type { Table } from './read-table';
import { best, median, sampleOf, shareOf } from './tally';
import { resolutionOf } from './time-column';

/** What a sample of the rows shows of each column. */
export interface Survey {
  rows: Int32Array;
  columns: ColumnProfile[];
  moments: Moment[];
}

export function surveyTable(table: Table): Survey {
  const rows = sampleOf(table.rows).filter((row) => !table.totals.has(row));
  const columns = table.columns.map((_, index) => profile(table, rows, index));
  return { rows, columns, moments: findMoments(table, rows, columns) };
}

export interface Confirmation {
  from: Moment;
  to: Moment;
  unit: NumberUnit;
}

/** A pair of moments that lie as far apart as a column of the sample says, and the unit in which they do. */
export function confirmByClocks({ moments }: Survey, { column, values, forms }: Amounts): Confirmation | null {
  const usable = moments.filter(({ columns }) => !columns.includes(column));
  const rounding = values.every((value) => Number.isNaN(value) || Number.isInteger(value)) ? 1 : 0.05;
  const fits = usable.flatMap((from) =>
    usable.flatMap((to) => {
      const spans = spansBetween(from, to);
      const rows = [...spans.keys()].filter((i) => spans[i] > 0 && values[i] > 0);
      if (rows.length < Math.max(2, values.filter((value) => value > 0).length / 4)) return [];
      const ratio = median(rows.map((i) => spans[i] / values[i]));
      const unit = NUMBER_UNITS.find((other) => Math.abs(Math.log(ratio / UNIT_SECONDS[other])) < 0.3);
      if (!unit) return [];
      const [size, tick] = [UNIT_SECONDS[unit], Math.min(60, resolutionOf(spans))];
      const slack = (i: number): number => tick + 0.02 * spans[i] + (forms[i] === FORM.bare ? rounding * size : 0);
      const share = shareOf(rows, (i) => Math.abs(values[i] * size - spans[i]) <= slack(i));
      return share >= 0.7 ? [{ from, to, unit, share }] : [];
    }),
  );
  return best(fits, ({ share }) => share)[0] ?? null;
}
