import { printParseErrorCode, visit } from 'jsonc-parser';
import { refuse } from '../../src-shared/errors';
import { LIMITS } from '../../src-shared/limits';
import { quote } from '../../src-shared/words/format';

const REMEDIES: Record<string, string> = {
  InvalidSymbol: 'Give a finite number, or put text in straight double quotes (").',
  InvalidNumberFormat: 'Write a number as 0.5 or 5e-1.',
  UnexpectedEndOfNumber: 'Write a number as 0.5 or 5e-1.',
  PropertyNameExpected: 'A field name in double quotes belongs here. Numbers take a decimal point, not a comma.',
  ValueExpected: 'A value belongs here.',
  ColonExpected: 'Put a colon after the field name.',
  CommaExpected: 'Put a comma before it.',
  CloseBraceExpected: 'A closing } is missing. The file may have been cut short.',
  CloseBracketExpected: 'A closing ] is missing. The file may have been cut short.',
  EndOfFileExpected: 'Remove what follows the last closing bracket.',
  UnexpectedEndOfString: 'Close the text with a double quote on the same line.',
  InvalidEscapeCharacter: 'Write a backslash twice.',
};

/**
 * JSON as people edit it: comments and trailing commas are allowed. A field given twice is refused, since one of the two
 * would be lost in silence. Errors name the line and column.
 */
export function parseJson(text: string): unknown {
  if (!text.trim()) refuse('', 'The file is empty.');
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let field = '';
  const place = (line: number, column: number): string => `line ${line + 1}, column ${column + 1}`;
  function put(value: unknown): void {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else Object.defineProperty(parent, field, { value, enumerable: true, writable: true, configurable: true });
  }
  function begin(value: unknown[] | Record<string, unknown>): void {
    put(value);
    if (open.push(value) > LIMITS.nesting)
      refuse(
        '',
        `The file nests brackets more than ${LIMITS.nesting} deep, which no scenario does. Remove the extra ones.`,
      );
  }
  // Text pasted from a web page or a word processor is often fenced, or indented with no-break spaces.
  const spaced = text
    .replace(/^```\w*[ \t]*$/gm, '')
    .replace(/"(?:[^"\\\n]|\\.)*"|[\u00a0\u2007\u202f\u200b]/g, (match) => (match.length > 1 ? match : ' '));
  visit(
    spaced,
    {
      onObjectBegin: () => begin({}),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty(name, _offset, _length, line, column) {
        if (Object.hasOwn(open[open.length - 1], name))
          refuse(place(line, column), `${quote(name)} is given twice. Remove one.`);
        field = name;
      },
      onError(code, offset, length, line, column) {
        const found = length
          ? `${quote(spaced.slice(offset, offset + length))} is not valid JSON here.`
          : 'The JSON ends too soon.';
        refuse(place(line, column), `${found} ${REMEDIES[printParseErrorCode(code)] ?? 'Remove or correct it.'}`);
      },
    },
    { allowTrailingComma: true },
  );
  return root[0];
}
