import { describe, expect, it } from 'vitest';
import { readForecast } from '../../src-main/importing/forecast';
import { workbook } from './logs/support';

async function read(text, decimalMark = '.') {
  const { users, ...rest } = await readForecast({ bytes: Buffer.from(text), decimalMark });
  return { ...rest, length: users.length, open: Object.fromEntries([...users.entries()].filter(([, n]) => n)) };
}

describe('a forecast file', () => {
  it('is read from a workbook with real dates and times', async () => {
    const rows = [
      ['Time', { date: 46_391 }, { date: 46_392 }],
      [{ time: 8 / 24 }, 10, 30],
      [{ time: 9 / 24 }, 20, 40],
    ];
    expect((await read(workbook({ Forecast: rows }))).open).toEqual({ 8: 10, 9: 20, 32: 30, 33: 40 });
  });

  // 4 January 2027 is a Monday.
  it.each([
    'Time,Tue,Mon\n08:00,30,10\n09:00,40,20\n',
    'Time,Mon,Tue,Remarks\n08:00,10,30,average\n09:00,20,40,\n',
    'Day;Time;Calls\nMonday;08:00;10,0\nMonday;09:00;20\nTuesday;08:00;30\nTuesday;09:00;40\n',
    'Start,Calls\n2027-01-04 08:00,10\n2027-01-04 09:00,20\n2027-01-05 08:00,30\n2027-01-05 09:00,40\n',
    '\t04.01.2027\t05.01.2027\n08:00\t10\t30\n09:00\t20\t40\n',
    'Date,8:00 AM,9:00 AM\n1/4/2027,10,20\n1/5/2027,30,40\n',
  ])('is read from %j', async (text) => {
    expect(await read(text)).toMatchObject({
      intervalMinutes: 60,
      length: 168,
      open: { 8: 10, 9: 20, 32: 30, 33: 40 },
    });
  });

  it('averages weeks, and says so', async () => {
    const { open, notes } = await read('Date,08:00,08:30\n2027-01-04,10,20\n2027-01-05,7,7\n2027-01-11,20,50\n');
    expect(open).toEqual({ 16: 15, 17: 35, 64: 7, 65: 7 });
    expect(notes.join(' ')).toMatch(/3 dates were averaged.*nothing for Wednesday/);
  });

  it('is a day where it has one', async () => {
    expect(await read('Time,Calls\n08:00,5\n08:15,6\n')).toMatchObject({ length: 96, open: { 32: 5, 33: 6 } });
  });

  it.each([
    ['Time,Calls,AHT\n08:00,5,200\n09:00,6,210\n', /column 2 \("Calls"\): is neither a day nor a time/],
    ['Date,08:00,09:00\n1/4/2027,10,20\n', /day or the month first/],
    ['Time,Calls\n08:00,NaN\n09:00,5\n10:00,6\n', /Row 2, column 2: "NaN" is not a number/],
    ['Mon,Tue\n1,2\n3,4\n', /no times of day/],
    ['Time,Calls\n\n08:00,5\n09:00,n/a\n', /Row 4, column 2: "n\/a" is not a number/],
  ])('is refused as %j', (text, message) => expect(read(text)).rejects.toThrow(message));
});
