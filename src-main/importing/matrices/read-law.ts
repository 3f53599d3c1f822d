import { refuse } from '../../../src-shared/errors';
import { autocorrelation, gapLaw, renewal } from '../../../src-shared/laws/arrival-process';
import type { ImportedLaw, LawKind } from '../../../src-shared/laws/imported-law';
import { LIMITS } from '../../../src-shared/limits';
import { checkScenario } from '../../../src-shared/scenario/check';
import { checkArrivals, checkService } from '../../../src-shared/scenario/check-laws';
import { formatBytes, formatNumber, listInWords } from '../../../src-shared/words/format';
import { parseJson } from '../json';
import { checkedService, checkFound } from './check-found';
import { findLaws, type FoundLaw } from './find-laws';
import { withoutMarks } from './marks';
import { readText } from './read-text';
import { refuseStale } from './stale';
import { agree, type Value } from './values';

interface Choice {
  kind: LawKind;
  name: string;
  refuseStale?: () => void;
  read: () => ImportedLaw;
}

/** Gaps can be independent one apart and still be correlated further on. */
const LAGS = 10;
const KIND_NAMES: Record<LawKind, string> = { arrivals: 'an arrival process', service: 'a service time' };

function scenarioChoices(text: string): Choice[] {
  const { scenario } = checkScenario(parseJson(text));
  const isShared = JSON.stringify(scenario.newUsers.service) === JSON.stringify(scenario.returningUsers.service);
  const corrections: string[] = [];
  const read = (): ImportedLaw => ({ ...checkArrivals(scenario.arrivals, 'arrivals', corrections), corrections });
  const services = (['newUsers', 'returningUsers'] as const).map((key): Choice => ({
    kind: 'service',
    name: `${key}.service`,
    read: () => ({ ...checkService(scenario[key].service, `${key}.service`, corrections), corrections }),
  }));
  return [{ kind: 'arrivals', name: 'arrivals', read }, ...services.slice(0, isShared ? 1 : 2)];
}

/** A script often names one law twice, as in `MAP = {D0, D1}`. */
function isSame(a: FoundLaw, b: FoundLaw): boolean {
  const [ours, theirs] = [a, b].map(({ parts }) => Object.values(parts).flatMap((item) => item?.value ?? []));
  const isAlike = (value: Value, i: number): boolean =>
    agree(value, theirs[i]) || (value.kind === 'unread' && theirs[i].kind === 'unread');
  return a.kind === b.kind && ours.length === theirs.length && ours.every(isAlike);
}

function choicesIn(text: string): Choice[] {
  if (/^\s*(```\w*\s*)?\{/.test(text) && text.includes('"newUsers"') && text.includes('"servers"'))
    return scenarioChoices(text);
  const workspace = readText(text);
  // The marks go first, since a script may give one law both with and without them.
  const found = findLaws(workspace).map((law) => withoutMarks(law, workspace));
  return found
    .filter((law, index) => !found.slice(0, index).some((earlier) => isSame(earlier, law)))
    .map((law) => ({ ...law, refuseStale: () => refuseStale(law, workspace), read: () => checkFound(law) }));
}

function converted(law: ImportedLaw): ImportedLaw {
  const { corrections } = law;
  if (!('D0' in law)) {
    corrections.push('The text holds a phase-type law. It became a renewal process: independent gaps with that law.');
    return { ...checkArrivals(renewal(law), 'arrivals', corrections), corrections };
  }
  const strongest = autocorrelation(law, LAGS).reduce((most, each) => (Math.abs(each) > Math.abs(most) ? each : most));
  const dropped =
    Math.abs(strongest) > 1e-6
      ? ` The correlation between gaps, up to ${formatNumber(strongest, 2)}, was dropped.`
      : '';
  corrections.push(`The text holds D0 and D1. The phase-type law of their gaps became the service time.${dropped}`);
  return checkedService(gapLaw(law), corrections);
}

/** The one law in a text, as the `wanted` kind if one is named. Refuses whatever it would have to guess. */
export function readLaw(text: string, wanted?: LawKind): ImportedLaw {
  if (text.length > LIMITS.matrixTextBytes || Buffer.byteLength(text) > LIMITS.matrixTextBytes) {
    refuse('', `The text is longer than ${formatBytes(LIMITS.matrixTextBytes)}. Give only the matrices.`);
  }
  const all = choicesIn(text);
  const fitting = all.filter(({ kind }) => kind === wanted);
  const choices = fitting.length ? fitting : all;
  for (const choice of choices) choice.refuseStale?.();
  if (choices.length > 1) {
    const names = choices.slice(0, 6).map(({ kind, name }) => `${KIND_NAMES[kind]} (${name})`);
    refuse('', `The text holds several laws: ${listInWords(names)}. Give only the one that you mean.`);
  }
  const law = choices[0].read();
  return wanted && wanted !== choices[0].kind ? converted(law) : law;
}
