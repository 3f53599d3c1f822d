import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readLaw } from '../../../src-main/importing/matrices/read-law';
import { ROOT } from '../../support';
import { SCRIPTS } from './scripts';
import { ARRIVALS, expectLaw, MATLAB, NUMPY, SERVICE } from './support';

it('names the line, the call and the remedy for a law that map_scale rescales', () => {
  expect(() => readLaw(readFileSync(join(ROOT, 'test/fixtures/matrices/scaled-map.m'), 'utf8'))).toThrow(
    /line 3.*map_scale\(\{D0, D1\}, 10\).*print the finished matrices/,
  );
});

describe.each(Object.entries(SCRIPTS))('after the matrices in %s', (_, { start, changes, looks }) => {
  it.each(changes)('refuses %j at its line', (script) => expect(() => readLaw(start + script)).toThrow(/line [3-6]/));
  it.each(looks)('reads past %j', (script) =>
    expectLaw(readLaw(start + script), start.includes('D0') ? ARRIVALS : SERVICE),
  );
});

it('follows a change of unit', () => {
  const doubled = {
    D0: [
      [-6, 2],
      [1, -4],
    ],
    D1: [
      [3, 1],
      [0.5, 2.5],
    ],
  };
  expectLaw(readLaw(`${NUMPY}D0 *= 2\nD1 /= 0.5`), doubled);
  expectLaw(readLaw(`${MATLAB}D0 = 2*D0; D1 = 2*D1;`), doubled);
});

it('gives up on a list that holds the largest law a hundred thousand times', () => {
  const text = `D0 = -eye(100); D1 = eye(100); a = {D0, D1}; ${'a = {a, a}; '.repeat(17)}x = f(a);`;
  expect(() => readLaw(text)).toThrow(/far more than the matrices/);
});

it('refuses only the law that was changed', () => {
  const text = `${MATLAB}alpha = [.25 .75]; S = [-2 1; 0 -4];\nMAP = map_scale({D0, D1}, 10);`;
  expectLaw(readLaw(text, 'service'), {
    initial: [0.25, 0.75],
    S: [
      [-2, 1],
      [0, -4],
    ],
  });
  expect(() => readLaw(text, 'arrivals')).toThrow(/line 4/);
});

it("reads what a Python function returns only if that is the function's matrices", () => {
  const body = `def fitted():\n${NUMPY.replace(/^D/gm, '    D')}    return `;
  expectLaw(readLaw(`${body}D0, D1`), ARRIVALS);
  expect(() => readLaw(`${body}rescale(D0, D1)`)).toThrow(/line 4/);
});
