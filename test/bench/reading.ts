import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { measure, median, printTable, scratchFolder, time, verdict } from './measure.ts';

const COLUMNS = ['id', 'start', 'end', 'duration (s)', 'customer', 'queue', 'agent', 'outcome'];
const ONE_PHASE = ['--arrival-phases', '1', '--service-phases', '1'];
const ROUNDS = 3;

function visits(count) {
  let start = 1.7e9;
  return Array.from({ length: count }, (_, row) => {
    const duration = 20 + ((row * 7919) % 601);
    start += (row * 104_729) % 41;
    const times = [start, start + duration].map((seconds) => new Date(1000 * seconds));
    return [row, ...times, duration, `C${(row * 31) % 200_003}`, 'sales', `A${row % 40}`, 'answered'];
  });
}

const plain = (value) => (value instanceof Date ? value.toISOString().slice(0, 19).replace('T', ' ') : value);
const csv = (rows) => [COLUMNS, ...rows].map((row) => row.map(plain).join()).join('\n');
const jsonLines = (rows) =>
  rows.map((row) => JSON.stringify(Object.fromEntries(row.map((value, i) => [COLUMNS[i], plain(value)])))).join('\n');

/** As Excel writes it: shared strings, dates as days with 17 digits, and a reference in each cell. */
function xlsx(rows) {
  const strings = new Map();
  const cell = (value, place) => {
    if (value instanceof Date) return `<c r="${place}" s="1"><v>${(value / 864e5 + 25_569).toPrecision(17)}</v></c>`;
    if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
    if (!strings.has(value)) strings.set(value, strings.size);
    return `<c r="${place}" t="s"><v>${strings.get(value)}</v></c>`;
  };
  const sheet = [COLUMNS, ...rows].map((row, i) => {
    const cells = row.map((value, column) => cell(value, 'ABCDEFGH'[column] + (i + 1)));
    return `<row r="${i + 1}" spans="1:8" x14ac:dyDescent="0.25">${cells.join('')}</row>`;
  });
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Log" r:id="r1"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="r1" Type="t/worksheet" Target="sheet.xml"/></Relationships>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `<sst>${[...strings.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/sheet.xml': `<worksheet><sheetData>${sheet.join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])));
}

function writeLog(write, rows) {
  const file = join(scratchFolder(), 'visits');
  writeFileSync(file, write(rows));
  return file;
}

const FORMATS = [
  ['CSV', csv, ({ seconds, megabytes }) => verdict('5 s, 1 GB', seconds <= 5 && megabytes < 1000)],
  ['xlsx', xlsx, ({ ratio }) => verdict('twice the CSV', ratio <= 2)],
  ['JSON Lines', jsonLines, () => ''],
];

export function reading() {
  const table = [100_000, 1_000_000].flatMap((count) => {
    const rows = visits(count);
    const files = FORMATS.map(([, write]) => writeLog(write, rows));
    // The formats take turns, so that a busy spell of the machine slows them alike.
    const rounds = Array.from({ length: ROUNDS }, () => files.map((file) => measure(['fit', file, ...ONE_PHASE], 1)));
    return FORMATS.map(([format, , judge], i) => {
      const [found, expected] = [i, 0].map((at) => rounds[0][at].output);
      if (['arrivals', 'service'].some((law) => found[law].logLikelihood !== expected[law].logLikelihood))
        throw new Error(`The ${format} file gives another fit than the CSV file.`);
      const seconds = median(rounds.map((round) => round[i].seconds));
      const ratio = median(rounds.map((round) => round[i].seconds / round[0].seconds));
      const megabytes = Math.max(...rounds.map((round) => round[i].megabytes));
      return {
        rows: count,
        format,
        time: time(seconds),
        'against CSV': ratio.toFixed(2),
        memory: `${megabytes} MB`,
        target: count === 1e6 ? judge({ seconds, megabytes, ratio }) : '',
      };
    });
  });
  printTable('Reading a log of eight columns, with its statistics, as a whole process', table);
}

export function replay() {
  const { seconds, megabytes, output } = measure(['replay', writeLog(csv, visits(1_000_000)), ...ONE_PHASE], 1);
  console.log(
    `\nReading, fitting and replaying a million visits, with ${output.resamples} resamples: ${time(seconds)}, ${megabytes} MB.`,
  );
}
