import { isClosing, isOpening, spelling, type Token } from './tokens';
import type { Value } from './values';
import type { Workspace } from './workspace';

const oneOf = (words: string): RegExp => new RegExp(`^(${words.replace(/\s+/g, '|')})$`, 'i');

/** What these return is no matrix of a law. They are matched whole, because KPC-Toolbox's `map_sum` does return one. */
const LOOKS = oneOf(`size shape length len numel ndim n(row|col)s? dim(ensions)? sum (row|col)sums total max min det
  norm rank tr(ace)? inv(erse)? (linear)?solve null(_?space)? eig\\w* expm all any allclose is(equal|empty|nan|finite)
  p?print s?f?printf disp(lay)? repr (mat2|num2)?str format paste0? plot imshow save(txt|z|mat)? dumps? [dpqr]ph(ase)?`);
const STATISTIC = oneOf(`means? var(iance)? std sd s?cv skew(ness)? kurt(osis)? [mj]?mom(ent)?s? acf idc rho lam(bda)?
  (auto)?corr(elations?)? rate mu pdf cdf quantile samples? pi[eq]? prob stationary steady solve embedded infgen
  check is(feasible)? valid`);
const SUBJECT =
  oneOf(`m?map ph [cd]tmc from of get compute calc marginal joint count lag arrival interarrival gap service
  time state dist(ribution)? vector representation`);
/** These pass on about what they are given, so that the name of the result tells more than they do. */
const NEUTRAL = oneOf('float as\\.numeric as\\.vector drop c t dot abs sqrt diag');
/** These reach a variable through its name in a string. */
export const BY_NAME = oneOf('eval\\w* exec assign(in)? load globals locals');
/** A product that ends in a column of ones is a vector or a number. */
const TIMES_ONES = /(\*ones\([^()]*,1\)|\*\[1(;1)+\]|@np\.ones\([^,]*\)|%\*%rep\([^()]*\)|[*@%.]e)$/;
const ONE_ENTRY = /^[([]\[?\d+(,|\]\[)\d+[)\]]+(?![\]]|[-+*/.^]*=(?!=))/;

/** `map_mean` and `LagCorrelationsFromMAP`, but not `set_mean`: one word that is not known leaves it in doubt. */
function isStatistic(name: string): boolean {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return (
    words.some((word) => STATISTIC.test(word)) && words.every((word) => STATISTIC.test(word) || SUBJECT.test(word))
  );
}

export const onlyLooks = (name: string): boolean => LOOKS.test(name) || isStatistic(name);

/**
 * The values of the variables that `tokens` pass on to `target`, without those that they only measure or show.
 * It goes by the spelling alone, so that it serves for the statements that cannot be worked out.
 */
export function passedOn(tokens: Token[], target: string, workspace: Workspace): Value[] {
  const text = (at: number): string => tokens[at]?.text ?? '';
  const isMember = (at: number): boolean => /^[.$]$/.test(text(at - 1)) && !tokens[at]?.afterSpace;
  const isMeasuredAfter = (at: number): boolean => isMember(at + 2) && onlyLooks(text(at + 2));
  const endsInOnes = (end: number): boolean => TIMES_ONES.test(spelling(tokens.slice(Math.max(0, end - 12), end)));
  const passed: Value[] = [];
  const open: { callee: string; start: number }[] = [];
  let isArithmetic = true;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (isOpening(token))
      open.push({ callee: tokens[at - 1]?.kind === 'name' ? text(at - 1) : '', start: passed.length });
    // With a second argument, `max` and `min` clip a matrix.
    else if (token.text === ',' && /^(max|min)$/.test(open.at(-1)?.callee ?? '')) open[open.length - 1].callee = 'clip';
    else if (isClosing(token)) {
      const { callee, start } = open.pop() ?? { callee: '', start: passed.length };
      if (onlyLooks(callee) || isMeasuredAfter(at) || (!callee && endsInOnes(at))) passed.length = start;
      else if (passed.length > start && callee && !NEUTRAL.test(callee)) isArithmetic = false;
    } else if (token.kind === 'text' && BY_NAME.test(text(0))) {
      for (const word of token.text.match(/\w+/g) ?? []) passed.push(...[workspace.get(word) ?? []].flat());
    } else if (token.kind === 'name' && !(open.length && text(at + 1) === '=' && /[(,]/.test(text(at - 1)))) {
      let value = workspace.get(token.text);
      while (value?.kind === 'list' && isMember(at + 2) && workspace.field(value.items, text(at + 2)))
        value = workspace.field(value.items, text((at += 2)));
      if (!value || isMeasuredAfter(at) || ONE_ENTRY.test(spelling(tokens.slice(at + 1, at + 10)))) continue;
      passed.push(value);
      if (value.kind === 'list') isArithmetic = false;
    }
  }
  // P and Q are the usual names of the embedded chain and the generator, and m1 that of a moment.
  const isMeasure = endsInOnes(tokens.length) || isStatistic(target) || /^([PQ]|m\d)$/.test(target);
  return isArithmetic && isMeasure ? [] : passed;
}
