import { refuse } from '../../../src-shared/errors';
import type { Source } from './source';
import { TOO_MUCH } from './values';

export interface Token {
  kind: 'number' | 'name' | 'text' | 'symbol' | 'end';
  text: string;
  line: number;
  /** Inside brackets, a space may separate entries and a line break rows. */
  afterSpace: boolean;
  afterBreak: boolean;
}

/** The largest law, in one statement, takes a quarter of these. */
const MOST_TOKENS = 200_000;
const R_NAME = /[\p{L}_][\p{L}\d_.]*/uy;
const PATTERNS: [Token['kind'] | 'space' | 'comment' | 'continuation', RegExp][] = [
  ['space', /\s+|\(\*[^*]*\*\)/y],
  ['continuation', /\.\.\.\s*(?:$|[%\p{L}].*)|\\\s*$/uy],
  // In Mathematica, `#` and `&` make a function, and `//` applies one.
  ['comment', /(?:#(?!.{0,80}& *[@/,[\]])|%(?!\*%)).*|(?<=(?:^|[,;[{]) {0,9})\/\/.*|\/\/ *(?:N|\w+Form)\b/y],
  ['number', /(?:\d+(?:\.(?!\.\.|[*/^])\d*)?|\.\d+)(?:(?:[ed]|\*\^)[-+]?\d+)?(?:L\b|`[\d.]*(?!\*))?/iy],
  ['name', /[\p{L}_][\p{L}\d_]*/uy],
  ['text', /"(?:[^"\\]|\\.)*"|'[^']*'/y],
  ['symbol', /\.\.\.|<<?-|->|\|>|%[^\s%]{1,3}%|\*\*|\.[*/^']|[-+*/@<>=!~]=|:=|./suy],
];

export const isOpening = ({ kind, text }: Token): boolean => kind === 'symbol' && '([{'.includes(text);
export const isClosing = ({ kind, text }: Token): boolean => kind === 'symbol' && ')]}'.includes(text);
export const spelling = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');
export const wordsOf = (tokens: Token[]): string =>
  tokens.map(({ text, afterSpace }, i) => (i && afterSpace ? ` ${text}` : text)).join('');

/** Straight after a value, an apostrophe transposes it. */
function isTranspose(previous: Token | undefined, afterSpace: boolean): boolean {
  return !!previous && !afterSpace && (previous.kind !== 'symbol' || isClosing(previous) || previous.text === "'");
}

/** The tokens from line `first` to the end of the first line on which nothing is left open. */
export function tokenise({ lines, dialect }: Source, first: number): { tokens: Token[]; last: number } {
  const tokens: Token[] = [];
  let depth = 0;
  let continued = false;
  for (let index = first; index < lines.length; index++) {
    const line = lines[index];
    let afterBreak = !continued;
    let afterSpace = true;
    continued = false;
    for (let at = 0; at < line.length;) {
      for (const [kind, usual] of PATTERNS) {
        const pattern = kind === 'name' && dialect === 'r' ? R_NAME : usual;
        if (kind === 'text' && line[at] === "'" && isTranspose(tokens.at(-1), afterSpace)) continue;
        // `%` and `//` are operators in R and Python.
        if (kind === 'comment' && line[at] !== '#' && (dialect === 'r' || dialect === 'python')) continue;
        pattern.lastIndex = at;
        const text = pattern.exec(line)?.[0];
        // Searching on from every later quote would take quadratic time.
        if (!text && kind === 'text' && line[at] === '"')
          refuse(`line ${index + 1}`, 'A quotation mark is never closed. Close it on the same line.');
        if (!text) continue;
        at += text.length;
        if (kind === 'continuation') continued = true;
        else if (kind === 'space' || kind === 'comment') afterSpace = true;
        else {
          const token = { kind, text, line: index + 1, afterSpace, afterBreak };
          depth += Number(isOpening(token)) - Number(isClosing(token));
          if (tokens.push(token) > MOST_TOKENS) refuse(`line ${first + 1}`, TOO_MUCH);
          afterSpace = afterBreak = false;
        }
        break;
      }
    }
    const end = tokens.at(-1);
    if (depth <= 0 && end?.kind === 'symbol' && /^([-+*/=]|<-|\|>|%.+%)$/.test(end.text)) continued = true;
    if (depth <= 0 && !continued) return { tokens, last: index };
  }
  if (depth > 0)
    refuse(`line ${first + 1}`, 'A bracket is never closed. The text may have been cut short: copy all of it.');
  return { tokens, last: lines.length - 1 };
}
