import { createScanner, type JSONScanner } from 'jsonc-parser';
import { InputError } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { quote } from '../../../src-shared/words/format';

/** An item of a list, flattened. Values are text, so that long numbers keep their digits. */
export interface JsonRow {
  /** The keys that lead to the list, as `data.sessions`. Empty at the top level. */
  list: string;
  kind: 'record' | 'array' | 'value';
  names: string[];
  values: string[];
  line: number;
}

export interface JsonVisitor {
  row(row: JsonRow): void;
  emptyList?(list: string): void;
  /** Whether a last record that is cut off, as in a log that is still being written, comes as a row without values. */
  allowsCut: boolean;
}

const LONGEST_KEY = 200;
const WORDS = new Set(['true', 'false', 'null', 'NaN', 'Infinity']);

const PLAIN = String.raw`(?:"(?:[^"\\\n]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN)\s*`;
const OBJECT_START = /^\s*(?:\[\s*)*\{\s*(?:["'}]|\w+\s*:\s)/;
/** Text logs also start with a bracket, as in `[1710316805] start`, but go on after it. */
const ARRAY_START = new RegExp(
  String.raw`^\s*(?:\[\s*)+(?:${PLAIN},\s*(?:${PLAIN},|[{[])|(?:${PLAIN},\s*)?(?:${PLAIN})?\][ \t]*(?:[\r\n\]]|,\s*\[|$))`,
);
/** JSON Lines of arrays: a whole array of plain values, and another on the next line. */
const ARRAY_A_LINE = /^\s*\[[ \t]*[^\s[{].*\][ \t]*[\r\n]\s*\[/;

/** Comment lines, and the fence that text copied from a web page has. */
const PREAMBLE = /^(?:\s*(?:#|\/\/|```).*[\r\n])*/;

/** The text with any preamble blanked, or null if it is not JSON. */
export function asJson(text: string): string | null {
  const preamble = PREAMBLE.exec(text.slice(0, 4000))?.[0] ?? '';
  const top = text.slice(preamble.length, preamble.length + 4000);
  if (!OBJECT_START.test(top) && !ARRAY_START.test(top)) return null;
  const end = preamble.includes('```') && text.trimEnd().endsWith('```') ? text.lastIndexOf('```') : undefined;
  return preamble.replace(/.+/g, '') + text.slice(preamble.length, end);
}

const under = (path: string, key: string): string => (path ? `${path}.${key}` : key);

class SyntaxFault extends InputError {}

class Walker {
  private readonly scanner: JSONScanner;
  /** The first character of the token in hand. Empty at the end. */
  private token = '';
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly visitor: JsonVisitor,
  ) {
    this.scanner = createScanner(text, true);
  }

  /** Values may follow one another: the records of JSON Lines, or the pages of a long answer. */
  walk(): void {
    const arraysAreRows = ARRAY_A_LINE.test(this.text.slice(0, 100_000));
    this.next();
    for (let isFirst = true; this.token; isFirst = false) {
      const [opening, line] = [this.token, this.scanner.getTokenStartLine() + 1];
      if (opening !== '{' && opening !== '[') this.fail('Remove what is outside the records.');
      try {
        if (opening === '{' || arraysAreRows) this.row('');
        else this.list('');
      } catch (error) {
        const isCut = error instanceof SyntaxFault && !this.text.slice(this.scanner.getPosition()).trim();
        if (!isCut || isFirst || opening !== '{' || !this.visitor.allowsCut) throw error;
        return this.visitor.row({ list: '', kind: 'record', names: [], values: [], line });
      }
      this.skip(',');
    }
  }

  private next(): void {
    this.scanner.scan();
    this.token = this.text.charAt(this.scanner.getTokenOffset());
  }

  private skip(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  private fail(remedy: string): never {
    const { scanner } = this;
    const path = `line ${scanner.getTokenStartLine() + 1}, column ${scanner.getTokenStartCharacter() + 1}`;
    const found = quote(this.text.slice(scanner.getTokenOffset(), scanner.getPosition()));
    const message = this.token
      ? `${found} is not valid JSON here. ${remedy}`
      : 'The JSON ends too soon. The file may have been cut short: export it again.';
    throw new SyntaxFault([{ path, message }]);
  }

  private plainValue(): string {
    let value = this.scanner.getTokenValue();
    if (this.token === '"') {
      if (this.scanner.getTokenError())
        this.fail('Close text on its own line, and write a backslash as \\\\ and a tab as \\t.');
    } else if (value === '-') {
      this.next();
      if (this.scanner.getTokenValue() !== 'Infinity') this.fail('Write a number as -0.5 or -5e-1.');
      value = '-Infinity';
    } else if (this.token === '-' || (this.token >= '0' && this.token <= '9')) {
      if (this.scanner.getTokenError()) this.fail('Write a number as 0.5 or 5e-1.');
      // In a table, 1.234 might be a whole number with its thousands marked, and 1.2340 cannot.
      if (value.at(-4) === '.' && !/e/i.test(value)) value += '0';
    } else if (!WORDS.has(value)) this.fail('A value belongs here, with text in straight double quotes (").');
    else if (value === 'null') value = '';
    this.next();
    return value;
  }

  /** Steps into a bracket. False if it closes at once. */
  private open(closing: string): boolean {
    if (++this.depth > LIMITS.nesting) this.fail(`Brackets may nest at most ${LIMITS.nesting} deep.`);
    this.next();
    return !this.close(closing);
  }

  private close(closing: string): boolean {
    if (!this.skip(closing)) return false;
    this.depth--;
    return true;
  }

  /** After an item: whether another follows. */
  private hasMore(closing: string): boolean {
    if (!this.skip(',') && this.token !== closing) this.fail(`Put a comma or a closing ${closing} before it.`);
    return !this.close(closing);
  }

  /** Whether the list has items, and only plain ones. */
  private list(list: string): boolean {
    let isPlain = this.open(']');
    if (!isPlain) this.visitor.emptyList?.(list);
    else
      do isPlain = this.row(list) === 'value' && isPlain;
      while (this.hasMore(']'));
    return isPlain;
  }

  private row(list: string): JsonRow['kind'] {
    const kind = this.token === '{' ? 'record' : this.token === '[' ? 'array' : 'value';
    const row: JsonRow = { list, kind, names: [], values: [], line: this.scanner.getTokenStartLine() + 1 };
    if (kind !== 'array') this.field(row, '');
    else for (let i = 0, more = this.open(']'); more; more = this.hasMore(']')) this.field(row, String(i++));
    this.visitor.row(row);
    return kind;
  }

  private field(row: JsonRow, name: string): void {
    if (this.token === '{') {
      const first = row.names.length;
      let keys = 0;
      for (let more = this.open('}'); more; more = this.hasMore('}'), keys++) this.field(row, under(name, this.key()));
      // A lone key such as $date or $numberLong gives the type of a value, and is no part of its name.
      if (keys === 1 && row.names.length === first + 1 && row.names[first].startsWith(`${name}.$`))
        row.names[first] = name;
      return;
    }
    let value = '';
    const start = this.scanner.getTokenOffset();
    if (this.token !== '[') value = this.plainValue();
    else if (this.list(under(row.list, name)))
      value = this.text.slice(start, this.scanner.getTokenOffset()).replace(/\s+/g, ' ');
    // A null makes no column: the other records may have an object in its place.
    if ((value || row.kind === 'array') && row.names.length <= LIMITS.log.columns) {
      row.names.push(name);
      row.values.push(value);
    }
  }

  private key(): string {
    if (this.token !== '"')
      this.fail('A key in straight double quotes (") belongs here. Numbers take a decimal point.');
    const key = this.plainValue().slice(0, LONGEST_KEY);
    if (!this.skip(':')) this.fail('Put a colon after the key.');
    return key;
  }
}

/** Goes through the items of every list in JSON or JSON Lines, holding only those that are open. */
export function visitRows(text: string, visitor: JsonVisitor): void {
  new Walker(text, visitor).walk();
}
