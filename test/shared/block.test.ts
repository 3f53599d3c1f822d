import { describe, expect, it } from 'vitest';
import { readPastedBlock } from '../../src-shared/input/place-block';

/** Into a week of hours, so that Tuesday 08:00 is 32. Bars stand for tabs, and slashes for line ends. */
const paste = (text, { at = 0, length = 168, intervalMinutes = 60, decimalMark = '.', isWhole = false } = {}) =>
  Object.fromEntries(
    readPastedBlock(
      `${text.replaceAll('|', '\t').replaceAll('/', '\r\n')}\r\n`,
      { intervalMinutes, length, at },
      { decimalMark, isWhole },
    ),
  );

describe('a pasted block', () => {
  it.each([
    ['bare, at the focused cell', '1|3/2|7', 8],
    ['with days', 'Mon|Tue/1|3/2|7', 56],
    ['with times', '08:00|1|3/09:00|2|7', 3],
    ['with both, under a title', 'Forecast//Time|Monday|Tues./8:00 AM|1|3/9 am|2|7', 100],
    ['with days in another order', '|Tu|Mo/08:00-09:00|3|1/09:00-10:00|7|2', 0],
    ['with days as rows', '|08:00|09:00/Mon|1|2/Tue|3|7', 0],
    ['with days as rows and no times', 'Mon|1|2/Tue|3|7', 8],
    ['with totals', '|Mon|Tue|Total/08:00|1|3|4/09:00|2|7|9/Total|3|10|13', 0],
    ['as a list', 'Day|From|To|Calls/Mon|08:00|09:00|1/|09:00|10:00|2/Tue|08:00|09:00|3/|09:00|10:00|7', 0],
    ['as one column whose times repeat', '08:00|1/09:00|2/08:00|3/09:00|7', 0],
  ])('is read %s', (_, text, at) => expect(paste(text, { at })).toEqual({ 8: 1, 9: 2, 32: 3, 33: 7 }));

  it('reads blanks as 0, a week that starts on Sunday, and noon', () => {
    expect(paste('/5//6', { at: 22 })).toEqual({ 22: 0, 23: 5, 24: 0, 25: 6 });
    expect(paste('|Sun|Mon/11:00-12:00 PM||/12:00-1:00 PM|4|closed')).toEqual({ 155: 0, 11: 0, 156: 4, 12: 0 });
  });

  it('starts a whole week on Monday, wherever the focus is', () => {
    const week = Array.from({ length: 168 }, (_, hour) => hour % 5);
    expect(Object.values(paste(week.join('/'), { at: 40 }))).toEqual(week);
    const byDay = [0, 1, 2, 3, 4, 5, 6].map((day) => week.slice(24 * day, 24 * day + 24).join('|'));
    expect(Object.values(paste(byDay.join('/'), { at: 40 }))).toEqual(week);
  });

  it('tells thousands from decimals by the other cells', () => {
    expect(paste('950/1,200')).toEqual({ 0: 950, 1: 1200 });
    expect(paste('950/1.200', { decimalMark: ',' })).toEqual({ 0: 950, 1: 1200 });
    expect(paste('2,5/1,125')).toEqual({ 0: 2.5, 1: 1.125 });
  });

  it.each([
    ['1|2/3|x', {}, /Row 2, column 2: "x" is not a number/],
    ['1/-2', {}, /Row 2, column 1: "-2" is below 0/],
    ['1/2.5', { isWhole: true }, /"2.5" is not a whole number/],
    ['950/1.200', {}, /"1.200" could be 1200/],
    ['08:00|1/08:30|2', {}, /30 minutes apart, and the intervals here have 60/],
    ['1|2/3|4', { at: 23 }, /Row 2, column 1: 3 falls past the end of the day/],
    ['1|2/3|4', { at: 150 }, /Row 1, column 2: 2 falls past the end/],
    ['Mon|Tue/1|2', { length: 24 }, /second day/],
    ['So|Mo/1|2', {}, /"So"\): is neither a day nor a time/],
    ['Time|Total calls|AHT/08:00|5|200', {}, /"Total calls"\): is neither/],
    ['Mon|Mon/1|2', { at: 0 }, /second number for Monday 00:00/],
    ['1|2/3|4/5|7/9|13', {}, /Row 4, column 1 \("9"\): looks like a total/],
    ['12:00|1/1:00|2', {}, /24-hour clock/],
    ['|Mon|Tue/22:00|1|2/23:00|1|2/00:00|3|4', {}, /either day/],
    ['8|5/9|5/10|5/11|5/12|5/13|5', {}, /list of hours/],
  ])('refuses %s', (text, options, message) => expect(() => paste(text, options)).toThrow(message));
});
