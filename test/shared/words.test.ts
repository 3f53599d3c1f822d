import { describe, expect, it } from 'vitest';
import { toCsv } from '../../src-shared/export/csv';
import { formatNumber } from '../../src-shared/words/format';
import { describePolicy } from '../../src-shared/words/policy';

describe('a policy in words', () => {
  it.each([
    [[], 'Hold no servers back'],
    [[1], 'Hold one server back once 1 user is due to return'],
    [[8, 14], 'Hold one server back once 8 users are due to return, and two from 14'],
    [[9, 9, 12, 1500], 'Hold two servers back once 9 users are due to return, three from 12 and four from 1,500'],
    [[0, 12], 'Hold one server back at all times, and two once 12 users are due to return'],
  ])('%j', (thresholds, words) => expect(describePolicy(thresholds)).toBe(words));
});

describe('a number for people', () => {
  it.each([
    [4.897111, '4.897'],
    [-1234567.8, '-1,234,568'],
    [0.00012345, '0.0001234'],
    [2.04e-12, '2.04e-12'],
    [-0, '0'],
  ])('%f', (value, text) => expect(formatNumber(value)).toBe(text));
});

describe('CSV', () => {
  it('keeps a formula as text, and a negative number as a number', () => {
    expect(toCsv([['=1+1', '@x', '-2+3', 'a,"b"', -1.5, null]])).toBe(`"'=1+1","'@x","'-2+3","a,""b""",-1.5,\r\n`);
  });

  it('suits a spreadsheet with decimal commas, and marks UTF-8', () => {
    expect(toCsv([['Malmö', -1.5, 2e-12]], true)).toBe('\ufeffMalmö;-1,5;2e-12\r\n');
  });
});
