import { distance } from 'fastest-levenshtein';
import * as z from 'zod/mini';
import { InputError, refuse, type Problem } from '../errors';
import { LIMITS } from '../limits';
import { formatNumber, listInWords, quote } from '../words/format';

/** The error of a schema: it quotes the value, and says what `wanted` would do instead. */
export function expecting(wanted: string): { error: (issue: { input?: unknown }) => string } {
  return {
    error: ({ input }) => {
      if (input === undefined) return `is missing. Give ${wanted}.`;
      const quotedNumber = typeof input === 'string' && /^\s*-?[\d.,]+\s*$/.test(input) && wanted.includes('number');
      const hint = quotedNumber ? ', without quotation marks and with a decimal point' : '';
      return `is ${quote(input)}. Give ${wanted}${hint}.`;
    },
  };
}

export function numberWhere(wanted: string, test: (value: number) => boolean): z.ZodMiniNumber<number> {
  return z.number(expecting(wanted)).check(z.refine(test, expecting(wanted)));
}

export function wholeNumber(least: number, most: number): z.ZodMiniNumber<number> {
  const wanted = `a whole number from ${least} to ${formatNumber(most)}`;
  return numberWhere(wanted, (value) => Number.isInteger(value) && value >= least && value <= most);
}

export function text(longest: number): z.ZodMiniString<string> {
  const error = expecting(`text of at most ${formatNumber(longest)} characters`);
  return z.string(error).check(z.maxLength(longest, error));
}

/** 1 to `most` entries, counted before any is read. A list of lists needs this, or its faults could run into millions. */
export function list<T>(entry: z.ZodMiniType<T>, most: number, wanted: string): z.ZodMiniType<T[]> {
  const error = expecting(wanted);
  return z.pipe(z.array(z.unknown(), error).check(z.minLength(1, error), z.maxLength(most, error)), z.array(entry));
}

const MOST_PROBLEMS = 12;

/** Unknown fields come first: a misspelling is the cause of the "missing" field beside it. */
function firstIssues({ issues }: z.core.$ZodError): z.core.$ZodIssue[] {
  const isUnknown = (issue: z.core.$ZodIssue): number => Number(issue.code === 'unrecognized_keys');
  return issues.toSorted((a, b) => isUnknown(b) - isUnknown(a)).slice(0, MOST_PROBLEMS);
}

function describeUnknownField(key: string, known: string[]): string {
  const near = known.find((name) => distance(name.toLowerCase(), key.slice(0, 50).toLowerCase()) <= name.length / 3);
  return `is not a known field. ${near ? `Did you mean "${near}"?` : `Remove it, or use ${listInWords(known, 'or')}.`}`;
}

const UNKNOWN_FIELDS = 'known fields: ';

/** An object that refuses unknown fields: a misspelt optional one would otherwise be ignored in silence. */
export function fields<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  const wrongType = expecting(`an object with ${listInWords(known)}`).error;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? UNKNOWN_FIELDS + known.join() : wrongType(issue)),
  });
}

/** Chooses the schema by looking at the value, so that an error speaks of the form that was meant and no other. */
export function either<A, B>(
  isFirst: (value: object) => boolean,
  first: z.ZodMiniType<A>,
  second: z.ZodMiniType<B>,
): z.ZodMiniType<A | B> {
  const choose = z.transform((value: unknown, context): A | B => {
    const result = (typeof value === 'object' && value && isFirst(value) ? first : second).safeParse(value);
    if (result.success) return result.data;
    context.issues.push(
      ...firstIssues(result.error).map((issue) => ({ ...issue, input: value }) as z.core.$ZodRawIssue),
    );
    return z.NEVER;
  });
  return z.pipe(z.unknown(), choose);
}

function pathText(path: PropertyKey[]): string {
  return path.map((key, depth) => (typeof key === 'number' ? `[${key}]` : (depth ? '.' : '') + String(key))).join('');
}

function problemsOf(issue: z.core.$ZodIssue, root: string[]): Problem[] {
  const path = [...root, ...issue.path];
  if (issue.code !== 'unrecognized_keys') return [{ path: pathText(path), message: issue.message }];
  const known = issue.message.slice(UNKNOWN_FIELDS.length).split(',');
  return issue.keys
    .slice(0, MOST_PROBLEMS)
    .map((key) => ({ path: pathText([...path, key]), message: describeUnknownField(key, known) }));
}

/** Comes before any schema: both the schemas and their messages take stack for each level, and for each fault in a list. */
function checkExtent(value: unknown, path: PropertyKey[]): void {
  if (typeof value !== 'object' || value === null) return;
  if (path.length >= LIMITS.nesting) {
    const field = path.slice(0, path.findLastIndex((key) => typeof key === 'string') + 1).slice(0, 4);
    refuse(pathText(field), `nests lists or objects more than ${LIMITS.nesting} deep. Remove the extra brackets.`);
  }
  if (Array.isArray(value) && value.length > LIMITS.listLength) {
    const limit = formatNumber(LIMITS.listLength);
    refuse(
      pathText(path),
      `has ${formatNumber(value.length)} entries, and no list may have over ${limit}. Shorten it.`,
    );
  }
  for (const [key, entry] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    path.push(key);
    checkExtent(entry, path);
    path.pop();
  }
}

/** Returns the value in its schema's type, or throws an `InputError` that names each wrong field under `root`. */
export function validate<T>(schema: z.ZodMiniType<T>, value: unknown, root: string[] = []): T {
  checkExtent(value, [...root]);
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const problems = firstIssues(result.error).flatMap((issue) => problemsOf(issue, root));
  throw new InputError(problems.slice(0, MOST_PROBLEMS));
}
