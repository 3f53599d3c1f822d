import { refuse } from '../../../src-shared/errors';
import { meaningOf } from './names';
import { TOO_MUCH } from './values';

/** The languages disagree on what `*`, `A[1]` and a line break inside brackets mean. */
export type Dialect = 'matlab' | 'python' | 'r' | 'unknown';

/** The user's lines, one for one, without prompts and block comments. */
export interface Source {
  lines: string[];
  dialect: Dialect;
}

/** The largest law, one entry a line, takes a fifth of these. */
const MOST_LINES = 100_000;
const PROMPT = /^ *(?:>>>?|K>>|octave:\d+>|>|(?:In|Out) ?\[\d+\](?::=|[:=])|\.\.\.:|#>) ?/;
/** One that is never closed runs to the end of the text. */
const BLOCK_COMMENT =
  /^[ \t]*(?:[%#]\{[ \t]*\n[^]*?(?:[%#]\}|(?![^]))|("""|''')[^]*?(?:\1|(?![^]))|[(/]\*[^]*?(?:\*[)/]|(?![^])))/gm;
const OCTAVE_ITEM = /^ *\[(\d,\d)\] =/;

function plainCharacters(text: string): string {
  return text
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c-\u201e]/g, '"')
    .replace(/[\u2080-\u2089\uff01-\uff5e]/g, (character) => character.normalize('NFKC'))
    .replaceAll('…', '...')
    .replaceAll('×', '*');
}

function withoutPrompts(lines: string[]): string[] {
  // knitr starts its output with ##, and people their comments: only R's own print tells them apart.
  const allMarked = lines.every((line) => !line.trim() || /^ *(##|```)/.test(line));
  const knitted = allMarked || lines.some((line) => /^ *## +(\[\d+,?\]|Size *:)/.test(line));
  let continuation: RegExp | undefined;
  return lines.map((line) => {
    if (/^ *(```|sep=.\s*$)/.test(line)) return '';
    if (knitted && /^ *##/.test(line) && (allMarked || !/=|<-/.test(line))) return line.replace(/^ *## ?/, '');
    if (continuation?.test(line)) return line.replace(continuation, '');
    continuation = line.startsWith('>>>') ? /^\.\.\. / : line.startsWith('> ') ? /^\+ / : undefined;
    return line.replace(PROMPT, '');
  });
}

/** Spells as labels the header of `np.savetxt`, Python's `print("D0", D0)` and the items of Octave's cell arrays. */
function withPlainLabels(lines: string[]): string[] {
  const hasCells = lines.some((line) => OCTAVE_ITEM.test(line));
  return lines.map((line, index) => {
    if (hasCells) return line.replace(/^[{}] *$/, '').replace(OCTAVE_ITEM, 'cell{$1} =');
    const header = /^ *[#%]+ *(\w+:?) *$/.exec(line)?.[1];
    if (header && meaningOf(header) && /^\s*[-+.\d[]/.test(lines[index + 1] ?? '')) return header;
    const name = /^(\w+) \[[^=]*$/.exec(line)?.[1];
    return name && meaningOf(name) ? `${name} =${line.slice(name.length)}` : line;
  });
}

export const withoutComment = (line: string): string =>
  line.replace(/(?:#|\/\/(?![= ]*\d)|(?<![\d%*>])%(?![*<>]{1,2}%|= \d)).*/, '');

function dialectOf(lines: string[]): Dialect {
  const code = lines.map(withoutComment).join('\n');
  if (/\b(?:np|numpy|ml)\.\w|^(?:import|def|from \S+ import) |^for \w.* in .*:$|\barray\(\[/m.test(code))
    return 'python';
  if (/<-|%[*>]%|\b(?:[rc]bind|matrix)\(c\(|= ?c\(/.test(code)) return 'r';
  return /;|^ *end *$|\w\{\d\}|\b(?:eye|ones|zeros)\(/m.test(code) ? 'matlab' : 'unknown';
}

export function toSource(text: string): Source {
  const typed = plainCharacters(text).split(/\r\n|[\r\n\f\u0085\u2028\u2029]/);
  if (typed.length > MOST_LINES) refuse('', TOO_MUCH);
  const code = withoutPrompts(typed).join('\n');
  const lines = withPlainLabels(code.replace(BLOCK_COMMENT, (comment) => comment.replace(/.+/g, '')).split('\n'));
  return { lines, dialect: dialectOf(lines) };
}
