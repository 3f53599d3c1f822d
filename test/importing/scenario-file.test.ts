import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseScenarioFile } from '../../src-main/importing/scenario-file';
import { changed, experiment1 } from '../support';

const scenario = changed(experiment1(), { name: 'Café Zürich – 5 €' });
const text = JSON.stringify(scenario, null, 2);
const read = (content) => parseScenarioFile(Buffer.from(content)).scenario;

describe('a scenario file', () => {
  it.each([
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['in big-endian UTF-16 without a mark', iconv.encode(text, 'utf-16be')],
    ['in a Windows code page', iconv.encode(text, 'windows-1252')],
    ['with Windows line ends', text.replaceAll('\n', '\r\n')],
    ['with comments and a trailing comma', `// mine\n${text.replace(/\n}$/, ', /* end */ }')}`],
    ['with its unit in the plural', text.replace('"minute"', '"Minutes"')],
    ['indented with no-break spaces', text.replace(/^ +/gm, '\u00a0')],
  ])('reads the same %s', (_, content) => expect(read(content)).toEqual(scenario));

  it('reads Shift JIS, whose second bytes may look like a backslash', () => {
    expect(read(iconv.encode(text.replace(scenario.name, '表のコピー'), 'Shift_JIS')).name).toBe('表のコピー');
  });

  it.each([
    ['nothing', '', /empty/],
    ['a decimal comma', text.replace('0.6', '0,6'), /^line \d+, column \d+: .*decimal point/],
    ['curly quotes', text.replace('"servers"', '“servers”'), /^line 5, column 3: .*straight double quotes/],
    [
      'a field twice',
      text.replace('"servers": 6', '"servers": 6, "servers": 7'),
      /^line 5, .*"servers" is given twice/,
    ],
    ['its end missing', text.slice(0, -1), /cut short/],
    ['endless brackets', '['.repeat(100_000), /deep/],
    ['a list', '[]', /Give a JSON object/],
  ])('is refused when it holds %s', (_, content, message) => expect(() => read(content)).toThrow(message));
});
