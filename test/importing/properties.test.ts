import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseLibraryFile } from '../../src-main/importing/scenario-file';
import { InputError } from '../../src-shared/errors';
import {
  parseTypedDuration,
  parseTypedList,
  parseTypedNumber,
  splitPastedBlock,
} from '../../src-shared/input/typed-numbers';
import { parseWindow } from '../../src-shared/logs/window';
import { checkScenario } from '../../src-shared/scenario/check';
import { check } from '../arbitraries';
import { changed, experiment2 } from '../support';

/** What `parse` gives, or undefined if it refuses in words. Any other error fails the test. */
function outcome(parse) {
  try {
    return parse();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).not.toMatch(/undefined|\[object|^$/);
    return undefined;
  }
}

const pathsOf = (value, path = []) => [
  path.join('.'),
  ...(value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => pathsOf(inner, [...path, key]))
    : []),
];
const typed = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 14 });

describe('a result or a clear error, never a crash', () => {
  it('for a scenario file with any bytes changed', () => {
    const original = Buffer.from(JSON.stringify(experiment2()));
    const edits = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    check(
      fc.property(edits, (changes) => {
        const bytes = Buffer.from(original);
        for (const [place, byte] of changes) bytes[place] = byte;
        expect(outcome(() => parseLibraryFile(bytes))?.length ?? 1).toBe(1);
      }),
      1500,
    );
  });

  it('for a scenario with any value in any field, and then its rates are finite', () => {
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.double(),
      fc.constantFrom({ mean: 1e-15, scv: 1e6 }, { rate: 1e15, scv: 0.01 }),
    );
    check(
      fc.property(fc.constantFrom(...pathsOf(experiment2()).slice(1)), values, (path, value) => {
        const model = outcome(() => checkScenario(changed(experiment2(), { [path]: value })))?.model;
        expect(JSON.stringify(model ?? {})).not.toContain('null');
      }),
      2000,
    );
  });

  it('for anything typed as a number, a duration, a list, a block or a window', () => {
    check(
      fc.property(
        typed([...'0123456789.,:; -+e\t\n[]']),
        typed(['mon', 'fri', 's', '-', ' ', ',', '1', '0', '24', ':', 'to']),
        (text, window) => {
          for (const parse of [parseTypedNumber, (each) => parseTypedDuration(each, 'minute'), parseTypedList]) {
            expect([outcome(() => parse(text)) ?? 0].flat().every(Number.isFinite)).toBe(true);
          }
          expect((splitPastedBlock(text) ?? []).every((row) => row.length > 0)).toBe(true);
          expect(outcome(() => parseWindow(window, 'window'))?.days.length ?? 1).toBeGreaterThan(0);
        },
      ),
      3000,
    );
  });
});
