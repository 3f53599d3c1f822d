import { refuse } from '../../../src-shared/errors';
import { quote } from '../../../src-shared/words/format';
import { Block } from './block';
import { cellValue, checkDecimalMarks, readTableLine, type TableLine } from './cells';
import { meaningOf } from './names';
import { ScriptReader } from './script';
import { toSource, withoutComment, type Source } from './source';
import { tokenise } from './tokens';
import { attempt, blocksOf, height, width, type Value } from './values';
import { Workspace } from './workspace';

/** What the tools print around a matrix without saying anything about its entries. */
const DECORATION = /^(\d+ ?[x*] ?\d+[ -].*(matrix|array|double).*|diagonal matrix|shape:.*llf=.*|[-=_|:+ ]+)$/i;
const NAME = String.raw`[\p{L}_][\p{L}\w.$@]*(?:\{[\d,]+\}|\[\[\d\]\])?`;
const ECHO = new RegExp(String.raw`^(?:(?:print|disp|display)\((${NAME})\)|(${NAME})(?: *=)?)$`, 'u');
const LABELLED = /^(\p{L}[\p{L}\w ()]{0,79})([:=])(.*)$/u;
const CODE =
  /=|<-|->|>%|\|>|^[[{(]|^[\p{L}_][\w.$]*[([]|^(\+\+|--)\p{L}|\w(\+\+|--);?$|^["']?\w+["']? ?: *[[{\w]*[[({]|\* ?\[/u;
const KEYWORD =
  /^(if|for|while|switch|try|else|repeat|do$|match|def|function|return|end(if|for|while|switch|function)?)\b/;
/** After `D0 =`, this goes on with an assignment and is no print. */
const CONTINUES = /^\s*(\d[\d.]* ?\*? ?)?[a-z_][\w.$]*([([]| ?[*/%|])/i;
const LINE_WORK = 100;

const notARow = (line: string): string =>
  `${quote(line)} is not a row of numbers. Give every entry as a finite number.`;

/** Goes through the text once. A line belongs to a printed table, names the next value, or starts a statement. */
class TextReader {
  readonly workspace: Workspace;
  private readonly script: ScriptReader;
  private readonly hasDecimalCommas: boolean;
  private readonly written: string[][] = [];
  private block = new Block('', '');
  private afterGap = false;
  private place = '';

  constructor(private readonly source: Source) {
    this.workspace = new Workspace(source.dialect);
    this.script = new ScriptReader(this.workspace);
    this.hasDecimalCommas = source.lines.some((line) => /[;\t]/.test(line) && /\d,\d/.test(line) && !/[[.]/.test(line));
  }

  read(): Workspace {
    const { lines } = this.source;
    for (let index = 0; index < lines.length; index++) {
      const line = withoutComment(lines[index]).trim();
      this.place = `line ${index + 1}`;
      if (/^[\s;,"]*$/.test(line)) {
        this.afterGap = true;
        continue;
      }
      this.workspace.spend(LINE_WORK);
      const isContinued = line.endsWith('=') && CONTINUES.test(lines[index + 1] ?? '');
      if (isContinued || KEYWORD.test(line) || !this.readPrinted(line)) {
        const { tokens, last } = tokenise(this.source, index);
        if (this.block.isEmpty && this.block.factor !== 1)
          refuse(this.place, 'A scale factor stands above brackets. Put it before them, on the same line.');
        const label = this.block.isEmpty ? this.block.label : '';
        this.start('');
        this.script.read(tokens, lines[index]).forEach((value, i) => this.keep(i ? '' : label, value, this.place));
        index = last;
      }
      this.afterGap = false;
    }
    this.start('');
    const hasSemicolons = lines.some((line) => line.includes(';'));
    checkDecimalMarks(this.written.flat(), hasSemicolons);
    return this.workspace;
  }

  private keep(label: string, value: Value, place: string): void {
    const names = label.split('\t');
    if (names.length > 1 && value.kind === 'numbers' && width(value) === names.length * height(value))
      blocksOf(value).forEach((block, i) => this.keep(names[i], block, place));
    else if (names.length > 1) this.workspace.define('', value, place);
    else if (!this.workspace.store(label, value, place)) this.workspace.define(label, value, place);
  }

  /** Closes the current block and opens the next. */
  private start(label: string): void {
    const { block } = this;
    const finish = (): Value => block.finish();
    if (!block.isEmpty || (block.fault && block.label)) this.keep(block.label, attempt(finish), block.place);
    this.block = new Block(label, this.place);
  }

  /** False if the line is code. */
  private readPrinted(line: string): boolean {
    if (DECORATION.test(line) || this.readMatlabHeading(line) || this.readR(line)) return true;
    const echo = ECHO.exec(line);
    const name = echo?.[1] ?? echo?.[2];
    if (name && /^(nan|na|inf)$/i.test(name)) this.readWords(line, undefined);
    else if (name && (name !== 'ans' || !this.block.isEmpty)) this.start(name === 'ans' ? '' : name);
    if (name) return true;
    const [, label = '', link, rest = ''] = LABELLED.exec(line) ?? [];
    const beside = label ? readTableLine(rest, this.hasDecimalCommas) : undefined;
    const isAssigned = link === '=' && (label.includes('(') || beside?.entries.length === 1);
    if (beside && !beside.label && !beside.words.length && !isAssigned) {
      this.start(label.trim());
      if (beside.entries.length) this.addRow(beside);
      if (beside.entries.length && !meaningOf(label.trim())) this.start('');
      return true;
    }
    if (CODE.test(line)) return false;
    if (/^[*/] ?[\d.e+-]+;?$/i.test(line))
      refuse(this.place, `${quote(line)} stands on a line of its own. Join it to the matrix that it scales.`);
    const row = readTableLine(line, this.hasDecimalCommas);
    if (row?.entries.length) this.readRow(row);
    else this.readWords(line, row);
    return true;
  }

  private readMatlabHeading(line: string): boolean {
    const columns = /^Columns? (\d+)(?: (?:through|and|to) \d+)?:?$/.exec(line);
    if (columns) this.block.startPanel(this.place, Number(columns[1]));
    const factor = line.endsWith('*') ? cellValue(line.slice(0, -1).trim()) : undefined;
    if (factor) {
      if (!this.block.isEmpty) this.start('');
      this.block.factor = factor.value;
    }
    return Boolean(columns ?? factor);
  }

  private readR(line: string): boolean {
    const item = /^(?:\$`?([\w.$]+)`?|\[\[([1-9])\]\])$/.exec(line);
    if (item && !item[1] && this.block.isEmpty && meaningOf(this.block.label)) return false;
    if (item) this.start(item[1] ?? `list[[${item[2]}]]`);
    const heading = /^\[, ?(\d+)\]/.exec(line);
    if (heading?.[1] === '1' && !this.block.isEmpty) this.start('');
    if (heading) this.block.startPanel(this.place, Number(heading[1]));
    const indexed = /^\[ ?(\d+)(,?)\]\s+([^\s*+/'].*)$/.exec(line);
    if (!indexed) return Boolean(item ?? heading);
    const [, index, isRow, rest] = indexed;
    const row = readTableLine(rest, true);
    // `print("D0")` before the matrix.
    if (!isRow && rest.startsWith('"')) this.start(row?.words.join(' ') ?? '');
    else if (!row?.entries.length || row.label) this.block.spoil(this.place, notARow(rest));
    else {
      // A sparse matrix has no column headings: it goes on for as long as it is taller than wide.
      const isWrapped = isRow && this.block.rows.length > this.block.columns;
      if (index === '1' && this.block.rows.length && !isWrapped) this.start('');
      else if (!isRow || index === '1') this.block.startPanel(this.place, isRow ? undefined : Number(index));
      if (isRow && Number(index) !== this.block.rows.length + 1)
        this.block.spoil(this.place, `Row ${index} is out of order. Copy all the rows.`);
      this.addRow(row);
    }
    return true;
  }

  private addRow({ entries, written }: TableLine): void {
    if (this.block.isEmpty && !this.block.fault) this.block.place = this.place;
    this.block.rows.push(entries);
    this.written.push(written);
  }

  private readRow(row: TableLine): void {
    const { block } = this;
    const label = row.label.replace(/:$/, '');
    const isTitle = !block.columnNames && !block.hasRowNames && !(block.isEmpty && block.label);
    if (meaningOf(label) && !block.columnNames) {
      if (label !== block.label) this.start(label);
    } else if (label && isTitle && row.entries.length === 1) {
      // A title that ends in a number.
      return this.start('');
    } else if (label) {
      if (!block.hasRowNames && block.rows.length > 1) this.start('');
      this.block.hasRowNames = true;
    } else if (this.afterGap && block.rows.length && block.rows[block.rows.length - 1].length !== row.entries.length)
      this.start('');
    this.addRow(row);
  }

  /** A caption, a row of column names, or a row of numbers that something spoils. */
  private readWords(line: string, row: TableLine | undefined): void {
    const { block } = this;
    const isTruncation = /^(\.\.\.|⋮)/.test(line);
    const isBrokenRow =
      /^["']?([-+]?[\d.]|(nan|na|inf)\b)/i.test(line) && (block.label || !block.isEmpty || line.includes('*'));
    if (isTruncation || (isBrokenRow && !(this.afterGap && !block.isEmpty)))
      return block.spoil(this.place, notARow(line));
    const words = row?.words ?? [];
    const names = words.filter((word) => meaningOf(word));
    const caption = words.join(' ').replace(/ ?:$/, '');
    const areColumnNames =
      words.length > 1 && words.every((word) => /\d$/.test(word)) && !/^D0 D1|^D1 D0/.test(caption);
    if (names.length > 1 && words.length === names.length && !areColumnNames && !/ /.test(line))
      return this.start(names.join('\t'));
    if (areColumnNames && /^D[01]$/.test(words[0])) {
      this.start(words[0]);
      this.block.columnNames = words.length - 1;
      return;
    }
    if (meaningOf(caption) && !areColumnNames) return this.start(caption);
    if (!block.isEmpty) this.start('');
    if (areColumnNames || /^("",|"";|[,;])/.test(line)) this.block.columnNames = words.length;
  }
}

export const readText = (text: string): Workspace => new TextReader(toSource(text)).read();
