import { describe, expect, it } from 'vitest';
import { readLaw } from '../../../src-main/importing/matrices/read-law';
import { ARRIVALS, expectLaw } from './support';

// FIRST + SECOND is the D1 of ARRIVALS.
const FIRST = [
  [1, 0.5],
  [0, 0.25],
];
const SECOND = [
  [0.5, 0],
  [0.25, 1],
];
const { D0, D1 } = ARRIVALS;

const table = (matrix: number[][], between = ' '): string => matrix.map((row) => row.join(between)).join('\n');
const matlab = (matrix: number[][]): string => `[${table(matrix).replace('\n', '; ')}]`;
const each = (write: (matrix: number[][], k: number) => string) => (matrices: number[][][]) =>
  matrices.map(write).join('\n');

const FORMS: Record<string, (matrices: number[][][]) => string> = {
  'a script': each((matrix, k) => `D${k} = ${matlab(matrix)};`),
  'names with a suffix': each((matrix, k) => `D${k}_fit = np.array(${JSON.stringify(matrix)})`),
  'a cell': (matrices) => `MMAP = {${matrices.map(matlab).join(', ')}};`,
  'cell items': each((matrix, k) => `MMAP{${k + 1}} = ${matlab(matrix)};`),
  'names and their cell': (matrices) => `${FORMS['a script'](matrices)}\nMMAP = {${matrices.map((_, k) => `D${k}`)}};`,
  'a JSON list': (matrices) => JSON.stringify(matrices),
  'JSON keys': (matrices) => JSON.stringify(Object.fromEntries(matrices.map((matrix, k) => [`D${k}`, matrix]))),
  Mathematica: (matrices) => `d = ${JSON.stringify(matrices).replaceAll('[', '{').replaceAll(']', '}')};`,
  "MATLAB's console": each((matrix, k) => `D${k} =\n\n${table(matrix)}\n`),
  'prints without names': each((matrix, k) => `>> MMAP{${k + 1}}\nans =\n${table(matrix)}\n`),
  "R's console": each(([a, b], k) => `[[${k + 1}]]\n [,1] [,2]\n[1,] ${a.join(' ')}\n[2,] ${b.join(' ')}\n`),
  'a spreadsheet': each((matrix, k) => `D${k};\n${table(matrix, ';')}\n;`),
  'blocks side by side': (matrices) =>
    [matrices.map((_, k) => `D${k};`), ...[0, 1].map((i) => matrices.map((matrix) => matrix[i].join(';')))]
      .map((cells) => cells.join(';;'))
      .join('\n'),
  'one stacked table': each((matrix) => table(matrix, ',')),
};

describe.each(Object.entries(FORMS))('a marked process as %s', (_, write) => {
  it('is summed into D1', () => {
    const law = readLaw(write([D0, FIRST, SECOND]));
    expectLaw(law, ARRIVALS);
    expect(law.corrections).toEqual([expect.stringMatching(/D1\w* and D2\w* were summed into D1/)]);
  });

  it('is not summed twice where D1 is the sum', () => {
    const law = readLaw(write([D0, D1, FIRST, SECOND]));
    expectLaw(law, ARRIVALS);
    expect(law.corrections).toEqual([expect.stringMatching(/taken as the sum.*without adding D2\w* and D3/)]);
  });

  it('is refused where neither reading sums to zero', () => {
    expect(() => readLaw(write([D0, SECOND, SECOND]))).toThrow(/added, row \d sums to .*alone, row \d sums to/);
  });
});

describe('marks', () => {
  const marks = `D0 = ${matlab(D0)}; D11 = ${matlab(FIRST)}; D12 = ${matlab(SECOND)};\n`;

  it.each(['', 'D1 = D11 + D12; MMAP = {D0, D1, D11, D12};', 'MAP = {D0, D11 + D12};'])(
    'reads D11 and D12 before %j',
    (rest) => expectLaw(readLaw(marks + rest), ARRIVALS),
  );

  it('keeps a mark that is small enough to pass for rounding', () => {
    expectLaw(readLaw('D0 = -2.00001; D1 = 2; D2 = 0.00001;'), { D0: [[-2.00001]], D1: [[2.00001]] });
  });

  it('sums a D1 that lists the marks', () => expectLaw(readLaw(JSON.stringify({ D0, D1: [FIRST, SECOND] })), ARRIVALS));

  it('reads a cell of one phase', () => expectLaw(readLaw('MMAP = {-3, 1, 2};'), { D0: [[-3]], D1: [[3]] }));

  it('takes no parameter for a mark', () => {
    expect(readLaw(`d2 = 0.5; D0 = [-3 1; d2 -2]; D1 = ${matlab(D1)};`).corrections).toEqual([]);
  });

  it.each([
    [`${marks}D13 = eye(3);`, /D13.*3 × 3.*2 × 2/],
    [`${marks}D13 = [1 -1; 0 0];`, /D13.*-1.*negative/],
    [`${marks}D13 = refit(x);`, /line 2.*refit/],
    [`${marks}thinned = thin(D12);`, /line 2.*thin/],
  ])('refuses %j', (text, message) => expect(() => readLaw(text)).toThrow(message));
});
