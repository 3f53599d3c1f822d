import { quote } from '../../../src-shared/words/format';
import { ExpressionReader } from './expression';
import { isClosing, isOpening, type Token } from './tokens';
import { attempt, unread, WRITE_OUT, type Unread, type Value } from './values';
import type { Workspace } from './workspace';

const ASSIGNS = /^(=|<<?-|:=|%<>%|[-+*/@]=)$/;
const BRANCHES = /^(if|for|parfor|while|switch|try)$/;
const OTHER_BRANCHES = /^(else|elseif|elif|except|catch|case|otherwise)$/;
const ONLY_SHOWS = /^(print|pprint|disp|display|repr|Check\w+|(np|numpy)\.save\w*)\(/;
/** What a statement costs beyond its entries, so that a text of countless short ones is refused too. */
const STATEMENT_WORK = 300;

const spelling = (tokens: Token[]): string => tokens.map((token) => token.text).join('');
const assigns = ({ kind, text }: Token): boolean => kind === 'symbol' && ASSIGNS.test(text);

function splitOutsideBrackets(tokens: Token[], separates: (token: Token, part: Token[]) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    const part = parts[parts.length - 1];
    if (!depth && separates(token, part)) parts.push([]);
    else part.push(token);
    depth += Number(isOpening(token)) - Number(isClosing(token));
  }
  return parts;
}

/** `a = 1; b = 2` and MATLAB's `a = 1, b = 2`, but not Python's `a, b = 1, 2`. */
function statementsOf(tokens: Token[]): Token[][] {
  return splitOutsideBrackets(tokens, ({ text }) => text === ';').flatMap((statement) => {
    const parts = splitOutsideBrackets(statement, ({ text }) => text === ',');
    return parts.every((part) => !part.length || splitOutsideBrackets(part, assigns).length > 1) ? parts : [statement];
  });
}

/** Stores a value under a name such as `D0`, `fit.D0`, `MAP{1}` or `fit[["D0"]]`. False if it names entries of a matrix. */
export function store(target: string, value: Value, place: string, workspace: Workspace): boolean {
  const { dialect } = workspace;
  const field = /^([\p{L}\w]+)(?:[$@.]([\p{L}\w]+)|\[\[?["'](\w+)["']\]\]?)$/u.exec(target);
  const item = /^([\p{L}\w.]+)(?:\{(?:1,)?([1-9])(?:,1)?\}|\[\[([1-9])\]\])$/u.exec(target);
  if (field && (dialect !== 'r' || !target.includes('.')) && workspace.get(field[1])?.kind !== 'numbers')
    workspace.setItem(field[1], field[2] ?? field[3], value);
  else if (item && workspace.get(item[1])?.kind !== 'numbers')
    workspace.setItem(item[1], Number(item[2] ?? item[3]) - 1, value);
  else if (/^[\p{L}\w. ]*$/u.test(target) && !(field && dialect === 'python')) workspace.define(target, value, place);
  else return false;
  return true;
}

/** Follows a script's assignments. It runs no loop and takes no branch: what those assign is left unread. */
export class ScriptReader {
  /** The indentation of each loop or branch that is still open. */
  private readonly branches: number[] = [];
  /** R lets the body follow on the next line, with neither braces nor indentation. */
  private awaitsBody = false;

  constructor(private readonly workspace: Workspace) {}

  /** Reads one line with its continuations. Returns the values that it assigns to nothing. */
  read(tokens: Token[], line: string): Value[] {
    const indent = line.search(/\S/);
    const head = tokens[0]?.text ?? '';
    if (this.workspace.dialect !== 'matlab' && !this.awaitsBody) {
      while ((this.branches.at(-1) ?? -1) >= indent) this.branches.pop();
      if (OTHER_BRANCHES.test(head)) this.branches.push(indent);
    }
    this.awaitsBody =
      (BRANCHES.test(head) || OTHER_BRANCHES.test(head)) &&
      !tokens.some((token) => assigns(token) || token.text === '{') &&
      this.workspace.dialect !== 'python';
    const values: Value[] = [];
    for (const statement of statementsOf(tokens)) {
      if (!statement.length) continue;
      this.workspace.spend(STATEMENT_WORK);
      const [{ text: first }] = statement;
      const reason = unread(
        `line ${statement[0].line}`,
        `${quote(line.trim().slice(0, 80))} changes a matrix in a way that is not followed. ${WRITE_OUT}`,
      );
      const isMainGuard = first === 'if' && statement[1]?.text === '__name__';
      if (BRANCHES.test(first) && !isMainGuard) this.branches.push(indent);
      if (this.branches.length) this.spoilAssigned(statement, reason);
      else values.push(...this.run(statement, reason));
      if (/^end(if|for|while)?$/.test(statement[statement.length - 1].text)) this.branches.pop();
    }
    return values;
  }

  private evaluate(tokens: Token[]): Value {
    const value = attempt(() => new ExpressionReader(tokens, this.workspace).read());
    this.workspace.checkWork();
    return value;
  }

  private spoilNames(tokens: Token[], reason: Unread): void {
    for (const { kind, text } of tokens) if (kind === 'name') this.workspace.spoil(text, reason);
  }

  /** Every name to the left of an assignment on its line, outside an index. */
  private spoilAssigned(tokens: Token[], reason: Unread): void {
    let names: Token[] = [];
    for (const token of tokens) {
      if (token.afterBreak || token.text === ';') names = [];
      if (token.kind === 'name') names.push(token);
      if (assigns(token)) this.spoilNames(names.splice(0), reason);
    }
    this.spoilArguments(tokens, reason);
  }

  /** Only Python's functions change their arguments, as `np.fill_diagonal` does. */
  private spoilArguments(tokens: Token[], reason: Unread): void {
    if (
      this.workspace.dialect !== 'python' ||
      tokens.some(assigns) ||
      !/^[\w.]+\(/.test(spelling(tokens)) ||
      ONLY_SHOWS.test(spelling(tokens))
    )
      return;
    this.spoilNames(
      tokens.filter(({ text }) => this.workspace.has(text)),
      reason,
    );
  }

  private run(tokens: Token[], reason: Unread): Value[] {
    const { workspace } = this;
    if (tokens[0].text === 'function') return [];
    const [target, ...rest] = splitOutsideBrackets(
      tokens,
      (token, part) => assigns(token) || (token.text === ':' && part.length === 1),
    );
    if (!rest.length) {
      const arrow = splitOutsideBrackets(tokens, ({ text }) => text === '->')[1];
      if (arrow) this.spoilNames(arrow, reason);
      const value = this.evaluate(tokens);
      if (value.kind === 'unread') this.spoilArguments(tokens, reason);
      const hasMatrix =
        isOpening(tokens[0]) || (value.kind !== 'unread' && tokens.some(({ kind }) => kind === 'number'));
      return hasMatrix ? [value] : [];
    }
    const operator = tokens[target.length];
    const name = target.length === 1 ? target[0].text.replace(/^["']|["']$/g, '') : spelling(target);
    if (/^(dim|row|col)names\(/.test(name)) return [];
    if (rest.length > 1 || !target.length) {
      this.spoilAssigned(tokens, reason);
      return [];
    }
    const bracket = (text: string): Token => ({ ...operator, text });
    const isCompound = /^[-+*/@]=$/.test(operator.text);
    const source = isCompound
      ? [...target, bracket(operator.text[0]), bracket('('), ...rest[0], bracket(')')]
      : rest[0];
    const value = this.evaluate(source);
    if (isCompound) workspace.spoilAliases(name, reason);
    const place = `line ${operator.line}`;
    const targets = splitOutsideBrackets(target, ({ text }) => text === ',').map(spelling);
    if (targets.length > 1 && value.kind === 'list' && value.items.length === targets.length) {
      if (!targets.every((each, i) => store(each, value.items[i].value, place, workspace)))
        this.spoilNames(target, reason);
    } else if (workspace.has(name) && source.some(({ text }) => text === name)) workspace.update(name, value);
    else if (!store(name, value, place, workspace)) {
      this.spoilNames(/^[\p{L}\w]+[([{]/u.test(name) && workspace.has(target[0].text) ? [target[0]] : target, reason);
      if (workspace.dialect === 'r') this.spoilDotted(name, reason);
    }
    return [];
  }

  private spoilDotted(target: string, reason: Unread): void {
    for (const name of target.match(/[\w.]+/g) ?? []) if (this.workspace.has(name)) this.workspace.spoil(name, reason);
  }
}
