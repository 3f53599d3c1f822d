import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { readLog } from '../../../src-main/importing/logs/read-log';
import { readTable } from '../../../src-main/importing/logs/read-table';

export async function read(content, options = {}) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const { reading, events } = readLog(await readTable(bytes, options.sheet), options);
  return { ...reading, events, said: reading.warnings.join('\n') };
}

/** The events of a log that must raise no question, with plain arrays and with times as ISO text. */
export async function eventsOf(content, options = {}) {
  const { question, events } = await read(content, options);
  expect(question).toBeNull();
  const plain = Object.fromEntries(Object.entries(events).map(([key, v]) => [key, ArrayBuffer.isView(v) ? [...v] : v]));
  return {
    ...plain,
    times: plain.times?.map((time) => new Date(Math.round(1000 * time)).toISOString().replace(/(\.000)?Z/, '')),
  };
}

const FORMATS = { date: 1, time: 2, elapsed: 3 };

/** An xlsx file. A cell is a string, a number, `{ shared: index }`, or a number under the name of its format. */
export function workbook(sheets, { date1904 = false, strings = '' } = {}) {
  const cell = (value, reference) => {
    if (value === null) return '';
    if (typeof value === 'string') return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
    const [[format, number]] = Object.entries(typeof value === 'number' ? { plain: value } : value);
    return `<c r="${reference}" ${format === 'shared' ? 't="s"' : `s="${FORMATS[format] ?? 0}"`}><v>${number}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, 'ABCDEF'[j] + (i + 1))).join('')}</row>`;
  const each = (write) => Object.keys(sheets).map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${date1904}"/><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, i) => `<Relationship Id="r${i}" Type="t/worksheet" Target="s${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss"/></numFmts><cellXfs>${[0, 22, 21, 164].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
  };
  Object.values(sheets).forEach(
    (rows, i) => (parts[`xl/s${i}.xml`] = `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`),
  );
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))));
}

/** Seconds after 09:00 on Monday 17 March 2025. */
export const MONDAY_AT_NINE = Date.UTC(2025, 2, 17, 9) / 1000;
export const stamp = (seconds) =>
  new Date(1000 * (MONDAY_AT_NINE + seconds)).toISOString().slice(0, 19).replace('T', ' ');
export const clock = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 19);
export const tableOf = (rows, separator = ',') => rows.map((row) => row.join(separator)).join('\n');
