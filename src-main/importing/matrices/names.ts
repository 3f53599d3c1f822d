export type Role = 'D0' | 'D1' | 'mark' | 'initial' | 'S' | 'exit' | 'rate' | 'shape' | 'transitions';

/** Names with the same `family` belong to one law: `D0_fit` and `D1_fit`, or `alpha2` and `T2`. */
export interface Meaning {
  role: Role;
  family: string;
}

const WORDS: [Role, RegExp][] = [
  ['initial', /^(alpha|alfa|beta|pi|pie|tau|init|initial|α|β|π|τ)$/i],
  ['S', /^([TSAQ]|(sub)?generator)$/i],
  ['exit', /^exit$/i],
];

/** Matched whole and by case: in a script, `rate` could as well belong to a hyperexponential as to mapfit's CF1. */
const WHOLE_NAMES = new Map<string, Role>([
  ['C', 'D0'],
  ['D', 'D1'],
  ['a', 'initial'],
  ['Rate', 'rate'],
  ['Shape', 'shape'],
  ['Transition probability', 'transitions'],
]);

const FILLERS = /^(matrix|vector|mat|vec|infinitesimal|sub|the|probability|probabilities|distribution)$/i;
const MARK = /(?<![a-z])d_?(?:[2-9]|[1-9]\d)(?!\d)/i;
const LONGEST_NAME = 80;

export function meaningOf(name: string): Meaning | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const whole = WHOLE_NAMES.get(name);
  if (whole) return { role: whole, family: name === 'C' || name === 'D' ? 'C and D' : '' };
  const words = name.replace(/(?<![a-z])d[_ ]?\{?([01])\}?(?!\d)/gi, ' D$1 ').match(/D[01](?!\d)|\p{L}+|\d+/gu) ?? [];
  const kept = words.filter((word) => !FILLERS.test(word));
  // The words of a caption describe the matrix; those of an identifier tell one law from another.
  const isCaption = name.includes(' ');
  const familyWithout = (index: number): string => (isCaption ? '' : kept.toSpliced(index, 1).join(' ').toLowerCase());
  const halves = kept.filter((word) => word === 'D0' || word === 'D1');
  if (halves.length > 1) return undefined;
  if (halves.length) return { role: halves[0], family: familyWithout(kept.indexOf(halves[0])) };
  if (isCaption && kept.length > 2) return undefined;
  for (const [role, pattern] of WORDS) {
    const index = kept.findIndex((word) => pattern.test(word));
    if (index >= 0) return { role, family: familyWithout(index) };
  }
  const asFirst = MARK.test(name) ? meaningOf(name.replace(MARK, 'D1')) : undefined;
  return asFirst && { role: 'mark', family: asFirst.family };
}
