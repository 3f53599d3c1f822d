import { describe, expect, it } from 'vitest';
import { safeFileName } from '../../src-shared/export/file-name';
import { parseTypedDuration, parseTypedNumber, splitPastedBlock } from '../../src-shared/input/typed-numbers';
import { phaseTypeCurve } from '../../src-shared/laws/density';
import { erlang } from '../../src-shared/laws/phase-type';
import { expectClose } from '../support';

describe('a typed number', () => {
  it.each([
    ['3,5', 3.5],
    ['0,125', 0.125],
    ['1.200', 1.2],
    ['1 200,5', 1200.5],
    ['1,200.5', 1200.5],
    ['1.200,5', 1200.5],
    ['1,200,000', 1_200_000],
    ['1234,567', 1234.567],
    [' −2e-3 ', -0.002],
    ['１２', 12],
  ])('%s is %f', (text, value) => expect(parseTypedNumber(text)).toBe(value));

  it.each([
    ['1,200', '.'],
    ['1.200', ','],
    ['1,2,3', '.'],
    ['0x10', '.'],
    ['1e999', '.'],
    ['12 apples', '.'],
    ['1 2', '.'],
  ])('%s is refused where the decimal mark is %s', (text, mark) =>
    expect(() => parseTypedNumber(text, mark)).toThrow(text),
  );

  it.each([
    ['3:30', 'minute', 3.5],
    ['3:30', 'second', 210],
    ['3:30', 'hour', 3.5],
    ['36:00', 'day', 1.5],
    ['1:03:30', 'minute', 63.5],
  ])('%s in %ss is %f', (text, unit, value) => expectClose(parseTypedDuration(text, unit), value, 1e-15));
});

describe('a pasted block', () => {
  it.each([
    '-1.5\t0\n2\t3',
    '-1,5\t\r\n2\t3\r\n',
    '-1,5;0\n2;3',
    '-1.5,0\n2,3',
    'A = [-1.5 0; 2 3];',
    '[[-1.5, 0],\n [2, 3]]',
    '{{-1.5,0},{2,3}}',
  ])('%j', (text) =>
    expect(splitPastedBlock(text)).toEqual([
      ['-1.5', '0'],
      ['2', '3'],
    ]),
  );
});

describe('a file name', () => {
  it.each([
    ['../../etc/x', 'etc x.csv'],
    ['CON', '_CON.csv'],
    ['...', 'Holdback.csv'],
    ['Plan: 50/50?', 'Plan 50 50.csv'],
  ])('from %s is %s', (title, name) => expect(safeFileName(title, 'csv')).toBe(name));
});

it("draws Erlang's density", () => {
  for (const { time, density } of phaseTypeCurve(erlang(3, 1.5), 20, 11))
    expectClose(density, 4 * time ** 2 * Math.exp(-2 * time), 1e-11);
});
