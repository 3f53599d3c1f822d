import { afterEach, expect, it, vi } from 'vitest';
import { decimalMarkOf, systemDecimalMark } from '../../src-main/hosts/region';

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['en-US', '.'],
  ['de-DE', ','],
  ['de-CH', '.'],
  ['de_DE.UTF-8', ','],
  ['fr_FR@euro', ','],
  ['fr-CA', ','],
  ['en-CA', '.'],
  ['es-MX', '.'],
  ['zh-Hans-CN', '.'],
  ['en-DE', ','],
  ['en-BR', ','],
  ['de-US', '.'],
  ['en_US@rg=dezzzz', ','],
  ['de-DE-u-rg-gbzzzz', '.'],
  ['C.UTF-8', null],
  ['POSIX', null],
  ['', null],
])('gives %s the decimal mark %s', (locale, mark) => expect(decimalMarkOf(locale)).toBe(mark));

it.runIf(process.platform === 'linux')('follows the format of numbers on Linux, not the language', () => {
  for (const [name, value] of Object.entries({ LC_ALL: '', LC_NUMERIC: 'de_DE.UTF-8', LANG: 'en_US.UTF-8' }))
    vi.stubEnv(name, value);
  expect(systemDecimalMark('en-US')).toBe(',');
});
