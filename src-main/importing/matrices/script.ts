import { quote } from '../../../src-shared/words/format';
import { ExpressionReader } from './expression';
import { BY_NAME, onlyLooks, passedOn } from './mentions';
import { isClosing, isOpening, spelling, wordsOf, type Token } from './tokens';
import { attempt, isGenerator, unread, type Unread, type Value } from './values';
import type { Workspace } from './workspace';

const ASSIGNS = /^(=|<<?-|:=|%<>%|[-+*/@]=)$/;
const BRANCHES = /^(if|for|parfor|while|switch|match|try|repeat|do)$/;
const OTHER_BRANCHES = /^(else|elseif|elif|except|catch|case|otherwise)$/;
/** Octave's increments, and Mathematica's assignments that are spelt as calls. */
const IN_PLACE = /^(\+\+|--|(Set|\w+(To|By|From))\[)|(\+\+|--)$/;
const NOT_FOLLOWED =
  'is not followed, and may change the law. If it does, print the finished matrices and paste those. If not, remove it.';
/** What a statement costs beyond its entries, so that a text of countless short ones is refused too. */
const STATEMENT_WORK = 300;

const assigns = ({ kind, text }: Token): boolean => kind === 'symbol' && ASSIGNS.test(text);
const isComma = ({ text }: Token): boolean => text === ',';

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

/** `a = 1; b = 2` and MATLAB's `a = 1, b = 2` or `if a, b = 2, end`, but not Python's `a, b = 1, 2`. */
function statementsOf(tokens: Token[], isMatlab: boolean): Token[][] {
  return splitOutsideBrackets(tokens, ({ text }) => text === ';').flatMap((statement) => {
    const parts = splitOutsideBrackets(statement, isComma).filter((part) => part.length);
    const hasKeyword = isMatlab && parts.some(([{ text }]) => BRANCHES.test(text) || text === 'end');
    return hasKeyword || parts.every((part) => splitOutsideBrackets(part, assigns).length > 1) ? parts : [statement];
  });
}

/** Where the statement assigns, at any depth. Directly inside parentheses, `=` only names an argument. */
function assignmentsIn(tokens: Token[]): number[] {
  const open: string[] = [];
  return tokens.flatMap((token, at) => {
    if (isOpening(token)) open.push(token.text);
    if (isClosing(token)) open.pop();
    return token.text === '->' || (assigns(token) && (token.text !== '=' || open.at(-1) !== '(')) ? [at] : [];
  });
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
    const { workspace, branches } = this;
    const indent = line.search(/\S/);
    const head = tokens[0]?.text ?? '';
    if (workspace.dialect !== 'matlab' && !this.awaitsBody) {
      while ((branches.at(-1) ?? -1) >= indent) branches.pop();
      if (OTHER_BRANCHES.test(head)) branches.push(indent);
    }
    const isHeading = (BRANCHES.test(head) || head === 'else') && /^(\)|else)$/.test(tokens.at(-1)?.text ?? '');
    this.awaitsBody = workspace.dialect === 'r' && isHeading;
    return statementsOf(tokens, workspace.dialect === 'matlab').flatMap((statement) => {
      workspace.spend(STATEMENT_WORK);
      const [{ text: first, line: number }, second] = statement;
      const reason = unread(`line ${number}`, `${quote(wordsOf(statement))} ${NOT_FOLLOWED}`);
      const isFunction = first === 'function' || first === 'def';
      // A function that comes first is the script itself. One that follows the matrices may never be called.
      const opens = isFunction
        ? workspace.contents(workspace.named.map(({ value }) => value)).some(isGenerator)
        : BRANCHES.test(first) && second?.text !== '__name__' && !(second && assigns(second));
      if (opens) branches.push(indent);
      if (isFunction) return [];
      const values = branches.length ? this.skip(statement, reason) : this.run(statement, reason);
      if (/^end(if|for|while|switch|function)?$/.test(statement[statement.length - 1].text)) branches.pop();
      return values;
    });
  }

  private evaluate(tokens: Token[]): Value {
    const value = attempt(() => new ExpressionReader(tokens, this.workspace).read());
    // The attempt also catches the refusal of too much work.
    this.workspace.spend(0);
    return value;
  }

  /** A statement that is not worked out: what it assigns to is unread, and what it passes on is in doubt. */
  private skip(tokens: Token[], reason: Unread): Value[] {
    const { workspace } = this;
    const places = assignmentsIn(tokens);
    const target = places[0] === 1 && !/.=/.test(tokens[1].text) ? tokens[0].text : '';
    const passed = passedOn(target ? tokens.slice(2) : tokens, target, workspace);
    const loop = tokens[0].text === 'for' ? tokens.findIndex(({ text }) => text === 'in') : -1;
    if (places.length || this.mayWorkInPlace(tokens)) workspace.use(passed, reason, reason);
    // A loop's variables, like MATLAB's `ans`, hold whatever went into them.
    const holders = loop > 0 ? tokens.slice(1, loop).filter(({ kind }) => kind === 'name') : [{ text: 'ans' }];
    for (const { text } of holders) workspace.standIn(text, loop > 0 || !places.length ? passed : [], reason);
    places.forEach((at, i) => {
      const side = tokens[at].text === '->' ? tokens.slice(at + 1, at + 2) : tokens.slice(places[i - 1] ?? 0, at);
      const start = side.findLastIndex(({ text, afterBreak }, k) => !k || afterBreak || text === ';');
      const own = side.slice(start);
      const isIndexed = /^[([{]$/.test(own[1]?.text) && workspace.has(own[0].text);
      for (const { kind, text } of isIndexed ? [own[0]] : own) if (kind === 'name') workspace.spoil(text, reason);
    });
    return [];
  }

  /** An object's methods may change it in any language, but only Python's functions change their arguments. */
  private mayWorkInPlace(tokens: Token[]): boolean {
    const [{ text: first }] = tokens;
    const spelt = spelling(tokens);
    const calls = tokens.filter(({ kind }, at) => kind === 'name' && tokens[at + 1]?.text === '(');
    if (first === 'return' || BY_NAME.test(first) || IN_PLACE.test(spelt)) return true;
    if (calls.every(({ text }) => onlyLooks(text) || /^(in|if|range|enumerate|zip)$/.test(text))) return false;
    return this.workspace.dialect === 'python' || (this.workspace.has(first) && /[.$]\w+\(/.test(spelt));
  }

  private run(tokens: Token[], reason: Unread): Value[] {
    const { workspace } = this;
    const isReturn = tokens[0].text === 'return' && tokens.length > 1;
    const [target, ...rest] = isReturn
      ? [[tokens[0]], tokens.slice(1)]
      : splitOutsideBrackets(tokens, (token, part) => assigns(token) || (token.text === ':' && part.length === 1));
    if (!rest.length) {
      const value = this.evaluate(tokens);
      if (value.kind === 'unread') this.skip(tokens, reason);
      const hasMatrix = value.kind !== 'unread' && tokens.some(({ kind }) => kind === 'number');
      return hasMatrix || isOpening(tokens[0]) ? [value] : [];
    }
    const operator = tokens[target.length];
    const name = spelling(target).replace(/^["'](.*)["']$/, '$1');
    if (/^(dim|row|col)?names\(/.test(name)) return [];
    if (rest.length > 1 || !target.length || operator.text === '%<>%') return this.skip(tokens, reason);
    const symbol = (text: string): Token => ({ ...operator, text });
    const isCompound = /^[-+*/@]=$/.test(operator.text);
    const source = isCompound ? [...target, symbol(operator.text[0]), symbol('('), ...rest[0], symbol(')')] : rest[0];
    const value = this.evaluate(source);
    workspace.use(passedOn(source, isCompound || value.kind !== 'unread' ? '' : name, workspace), value, reason);
    if (isCompound) workspace.spoilAliases(name, reason);
    const place = `line ${operator.line}`;
    const targets = splitOutsideBrackets(target, isComma).map(spelling);
    if (targets.length > 1 && value.kind === 'list' && value.items.length === targets.length) {
      if (!targets.every((each, i) => workspace.store(each, value.items[i].value, place))) this.skip(tokens, reason);
    } else if (workspace.has(name) && source.some(({ text }) => text === name)) workspace.update(name, value);
    else if (!workspace.store(name, value, place)) this.skip(tokens, reason);
    return [];
  }
}
