import { refuse } from '../../../src-shared/errors';
import { LIMITS } from '../../../src-shared/limits';
import { quote } from '../../../src-shared/words/format';
import { operate, transpose, type Context } from './arithmetic';
import { bracketed, type Element } from './brackets';
import { callFunction } from './functions';
import { isOpening, type Token } from './tokens';
import { entryOf, flat, isScalar, needNumbers, scalar, unread, WRITE_OUT, type Value } from './values';
import type { Workspace } from './workspace';

const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const PRECEDENCE = [['+', '-'], ['*', '/', '.*', './', '@'], ['%*%']];

/** Works out the expressions that MATLAB, Python, R, Mathematica and JSON have in common, as it reads them. */
export class ExpressionReader {
  private at = 0;
  /** The brackets that are open, innermost last. */
  private readonly open: string[] = [];

  constructor(
    private readonly tokens: Token[],
    private readonly workspace: Workspace,
  ) {}

  /** All the tokens as one value; several with commas between them as a list. */
  read(): Value {
    const values = [this.binary()];
    while (this.take(',')) values.push(this.binary());
    if (this.peek().kind !== 'end') this.unexpected();
    return values.length === 1 ? values[0] : { kind: 'list', items: values.map((value) => ({ name: '', value })) };
  }

  private peek(ahead = 0): Token {
    const line = this.tokens.at(-1)?.line ?? 1;
    return this.tokens[this.at + ahead] ?? { kind: 'end', text: '', line, afterSpace: true, afterBreak: false };
  }

  private take(...symbols: string[]): boolean {
    const found = symbols.includes(this.peek().text);
    if (found) this.at++;
    return found;
  }

  private context(token = this.peek(-1)): Context {
    return { place: `line ${token.line}`, dialect: this.workspace.dialect, spend: this.workspace.spend };
  }

  private unexpected(): never {
    const { kind, text, line } = this.peek();
    if (text === '...') refuse(`line ${line}`, '"..." stands for entries that were left out. Print the whole matrix.');
    const fault = kind === 'end' ? 'The line ends too soon' : `${quote(text)} is not understood here`;
    refuse(`line ${line}`, `${fault}. ${WRITE_OUT}`);
  }

  private get spacesSeparate(): boolean {
    return this.open.length > 0 && this.open.at(-1) !== '(';
  }

  /** `[1 -2]` has two entries; `[1 - 2]` and `[1-2]` have one. */
  private startsEntry(): boolean {
    const { text, afterSpace, afterBreak } = this.peek();
    return this.spacesSeparate && /^[-+]$/.test(text) && afterSpace && (afterBreak || !this.peek(1).afterSpace);
  }

  private apply(operator: string, a: Value, b: Value): Value {
    const context = this.context();
    return operate(operator, needNumbers(a, context.place), needNumbers(b, context.place), context);
  }

  private binary(level = 0): Value {
    if (level === PRECEDENCE.length) return this.signed(() => this.power());
    let value = this.binary(level + 1);
    while (!this.startsEntry() && this.take(...PRECEDENCE[level]))
      value = this.apply(this.peek(-1).text, value, this.binary(level + 1));
    return value;
  }

  private signed(operand: () => Value): Value {
    let sign = 1;
    while (this.take('-', '+')) if (this.peek(-1).text === '-') sign = -sign;
    return sign > 0 ? operand() : this.apply('*', scalar(-1), operand());
  }

  /** One power only: the languages group `a^b^c` differently. */
  private power(): Value {
    const operand = (): Value => this.postfix();
    const base = operand();
    return this.take('^', '**', '.^') ? this.apply(this.peek(-1).text, base, this.signed(operand)) : base;
  }

  private postfix(): Value {
    let value = this.primary();
    for (;;) {
      const token = this.peek();
      const context = this.context(token);
      if (this.take("'", ".'")) value = transpose(needNumbers(value, context.place), context);
      else if (!token.afterSpace && this.peek(1).kind === 'name' && this.take('.', '$', '@'))
        value = this.member(value);
      else if (!token.afterSpace && isOpening(token)) value = this.indexed(value);
      else return value;
    }
  }

  private member(owner: Value): Value {
    const { text: name } = this.tokens[this.at++];
    const context = this.context();
    if (this.take('(')) return callFunction(name, [{ name: '', value: owner }, ...this.elements('(')], context);
    if (owner.kind === 'numbers' && name === 'T') return transpose(owner, context);
    const found = owner.kind === 'list' ? this.workspace.field(owner.items, name) : undefined;
    return (
      found ??
      (owner.kind === 'unread' ? owner : unread(context.place, `${quote(name)} is not understood. ${WRITE_OUT}`))
    );
  }

  /** One item of a list. */
  private indexed(owner: Value): Value {
    const opening = this.tokens[this.at++].text;
    const { place, dialect } = this.context();
    const [first, ...more] = this.elements(opening);
    const key = more.length ? undefined : first?.value;
    const isIndex = key?.kind === 'numbers' && isScalar(key) && (opening !== '[' || /^(python|r)$/.test(dialect));
    const index = isIndex ? key.rows[0][0].value - (dialect === 'python' ? 0 : 1) : -1;
    const items = owner.kind === 'list' ? owner.items : [];
    const found = key?.kind === 'text' ? this.workspace.field(items, key.text) : items[index]?.value;
    return found ?? (owner.kind === 'unread' ? owner : unread(place, `Single entries are not read. ${WRITE_OUT}`));
  }

  private primary(): Value {
    const token = this.peek();
    if (token.kind === 'end' || (token.kind === 'symbol' && !isOpening(token))) this.unexpected();
    this.at++;
    if (token.kind === 'number') return flat([entryOf(token.text.replace(/[L`].*/i, ''))]);
    // Some JSON writers quote their numbers.
    if (/^["']-?\d+(\.\d+)?(e[-+]?\d+)?["']$/i.test(token.text)) return flat([entryOf(token.text.slice(1, -1))]);
    if (token.kind === 'text') return { kind: 'text', text: token.text.slice(1, -1) };
    if (token.kind === 'name') return this.named(token);
    const isRow = this.open.at(-1) === '[';
    const elements = this.elements(token.text);
    if (token.text === '(' && elements.length === 1 && !elements[0].name) return elements[0].value;
    return bracketed(token.text, elements, isRow, this.context(token));
  }

  private named(token: Token): Value {
    const { workspace } = this;
    let name = token.text;
    // After a module, as in `np.array`, a dot is part of the name.
    while (!workspace.has(name) && name.length < 100 && this.peek(1).kind === 'name' && this.take('.'))
      name += `.${this.tokens[this.at++].text}`;
    const isCall =
      !(this.spacesSeparate && this.peek().afterSpace) && (workspace.dialect === 'r' || !workspace.has(name));
    if (isCall && this.take('(')) return callFunction(name, this.elements('('), this.context(token));
    const flag =
      /^(T|TRUE|F|FALSE)$/.test(name) && this.open.at(-1) === '(' ? scalar(Number(name[0] === 'T')) : undefined;
    const message = `${quote(name)} has no value here. Put a finite number in its place.`;
    return workspace.get(name) ?? flag ?? unread(`line ${token.line}`, message);
  }

  private elements(opening: string): Element[] {
    if (this.open.push(opening) > LIMITS.nesting)
      refuse(this.context().place, `Brackets are nested more than ${LIMITS.nesting} deep. ${WRITE_OUT}`);
    const elements: Element[] = [];
    const names = new Set<string>();
    for (;;) {
      const afterComma = elements.length > 0 && this.take(',');
      let afterSemicolon = false;
      while (this.take(';')) afterSemicolon = true;
      if (this.take(CLOSING[opening])) break;
      const { kind, text, line, afterSpace, afterBreak } = this.peek();
      if (elements.length && !afterComma && !afterSemicolon && !(afterSpace && this.spacesSeparate)) this.unexpected();
      const link = this.peek(1).text;
      const isNamed =
        (kind === 'name' || kind === 'text') && (link === '=' || link === '->' || (link === ':' && opening === '{'));
      const name = isNamed ? text.replace(/^["']|["']$/g, '') : '';
      if (isNamed) this.at += 2;
      if (name && names.has(name)) refuse(`line ${line}`, `${quote(name)} is given twice. Remove one.`);
      names.add(name);
      elements.push({ name, value: this.binary(), afterComma, afterSemicolon, afterBreak });
    }
    this.open.pop();
    return elements;
  }
}
