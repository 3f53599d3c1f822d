import { InputError, type Problem } from '../../src-shared/errors';
import { parseTypedNumber } from '../../src-shared/input/typed-numbers';
import type { ArrivalProcess } from '../../src-shared/laws/arrival-process';
import type { Matrix } from '../../src-shared/laws/matrix';
import type { PhaseType } from '../../src-shared/laws/phase-type';
import { checkScenario } from '../../src-shared/scenario/check';
import type { ArrivalsInput, CheckedScenario, Model, Scenario, ServiceInput } from '../../src-shared/scenario/scenario';
import type { TimeUnit } from '../../src-shared/time';
import { LAWS, type Draft, type LawPath } from './draft';
import { defaultUnit, initialText, parseField, unitFactor, type DecimalMark, type Field } from './field';
import { ARRIVAL_FORMS, SERVICE_FORMS } from './law-forms';
import { plainFields, type Step } from './plain-fields';

export const MATRICES = 'matrices';

/** A field with what its box shows. */
export interface Box extends Field {
  text: string;
  unit: TimeUnit;
  /** Missing while the text is not valid. */
  values?: number[];
}

export interface LawReading {
  form: string;
  boxes: Box[];
  matrices: string[][][];
}

export interface Reading {
  boxes: (Box & { step: Step })[];
  laws: Record<LawPath, LawReading>;
  /** By field id, or by the path of a law where no single field is at fault. */
  errors: Record<string, string>;
  /** Null while there are errors. */
  checked: CheckedScenario | null;
  /** The scenario with every valid entry, for previews that should outlast a typing slip. */
  partial: Scenario;
}

type Law = ArrivalsInput | ServiceInput;

export function lawAt<System extends Model | Scenario>(
  system: System,
  path: LawPath,
): System['arrivals'] | System['newUsers']['service'] {
  return path === 'arrivals'
    ? system.arrivals
    : system[path === 'newUsers.service' ? 'newUsers' : 'returningUsers'].service;
}

export function setLaw(scenario: Scenario, path: LawPath, law: Law): void {
  if (path === 'arrivals') scenario.arrivals = law as ArrivalsInput;
  else scenario[path === 'newUsers.service' ? 'newUsers' : 'returningUsers'].service = law as ServiceInput;
}

/** A law that was given as matrices opens as matrices, unless it has one phase and so is plain. */
function startingForm(law: Law): string {
  return ('D0' in law && law.D0.length > 1) || ('S' in law && law.S.length > 1) ? MATRICES : 'plain';
}

/** The checks speak of the file's keys. On screen the fields have labels. */
const inPlainWords = (message: string): string =>
  message
    .replace(
      /^is 1, with giveUpProbability and impatienceRate both 0:/,
      'With 100 % here, and nobody giving up or drifting away,',
    )
    .replace(
      /^is 0, and so is impatienceRate: .*/,
      'If users neither come back nor drift away, their number grows for ever. Fill in one of the two.',
    )
    .replace(/^is -?[\d.e-]+\. (?=With)/, '')
    .replace(/ \(scv\)/, '')
    .replace('raise the scv', 'raise the burstiness')
    .replace(/^(is|has|sums) /, 'This $1 ')
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());

export const isWithin = (id: string, path: string): boolean => id === path || id.startsWith(`${path}.`);

class DraftReader {
  readonly errors: Record<string, string> = {};
  readonly scenario: Scenario;

  constructor(
    private readonly draft: Draft,
    private readonly decimalMark: DecimalMark,
  ) {
    this.scenario = structuredClone(draft.base);
  }

  attempt<T>(place: (problem: Problem) => string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.errors[place(problem)] ??= inPlainWords(problem.message);
      return undefined;
    }
  }

  isTyped({ id }: Field): boolean {
    return id in this.draft.texts;
  }

  box<Own extends Field>(field: Own): Own & Box {
    const { timeUnit } = this.draft.base;
    const unit = this.draft.units[field.id] ?? defaultUnit(field, timeUnit);
    const factor = unitFactor(field, unit, timeUnit);
    if (!this.isTyped(field))
      return { ...field, unit, text: initialText(field, factor, this.decimalMark), values: field.initial };
    const text = this.draft.texts[field.id];
    return {
      ...field,
      unit,
      text,
      values: this.attempt(
        () => field.id,
        () => parseField(field, text, unit, factor, this.decimalMark),
      ),
    };
  }

  law(path: LawPath, model: Model): LawReading {
    const given = lawAt(this.draft.base, path);
    const law = lawAt(model, path);
    const form = this.draft.forms[path] ?? startingForm(given);
    if (form === MATRICES)
      return { form, boxes: [], matrices: this.matrices(path, 'D0' in given || 'S' in given ? given : law) };
    const fields = 'D0' in law ? ARRIVAL_FORMS[form].fields(law) : SERVICE_FORMS[form].fields(law);
    const boxes = fields.map((field) => this.box({ ...field, id: `${path}.${field.id}` }));
    const values = boxes.flatMap((box) => (box.values ? [box.values] : []));
    if (values.length === boxes.length && (form !== startingForm(given) || boxes.some((box) => this.isTyped(box)))) {
      const { build } = ('D0' in law ? ARRIVAL_FORMS : SERVICE_FORMS)[form];
      this.attempt(
        ({ path: field }) => `${path}.${field}`,
        () => setLaw(this.scenario, path, build(values)),
      );
    }
    return { form, boxes, matrices: [] };
  }

  private matrices(path: LawPath, law: ArrivalProcess | PhaseType): string[][][] {
    const typed = this.draft.matrices[path];
    const names = 'D0' in law ? ['D0', 'D1'] : ['initial', 'S'];
    if (!typed) {
      const shown = (value: number): string => String(Number(value.toPrecision(14))).replace('.', this.decimalMark);
      return ('D0' in law ? [law.D0, law.D1] : [[law.initial], law.S]).map((matrix) =>
        matrix.map((row) => row.map(shown)),
      );
    }
    const [first, second] = typed.map((cells, index): Matrix | undefined =>
      // A matrix has no thousands separators, so either mark is a decimal one.
      this.attempt(
        () => `${path}.${names[index]}`,
        () => cells.map((row) => row.map((cell) => parseTypedNumber(cell || '0', cell.includes(',') ? ',' : '.'))),
      ),
    );
    if (first && second)
      setLaw(this.scenario, path, 'D0' in law ? { D0: first, D1: second } : { initial: first[0], S: second });
    return typed;
  }
}

/** Everything that the wizard shows of a draft: its boxes, their errors, and the scenario that they make. */
export function readDraft(draft: Draft, decimalMark: DecimalMark): Reading {
  const reader = new DraftReader(draft, decimalMark);
  const { scenario, errors } = reader;
  const boxes = plainFields(draft.base).map((field) => reader.box(field));
  for (const box of boxes) if (box.values && reader.isTyped(box)) box.write(scenario, box.values);
  const { model } = checkScenario({ ...draft.base, name: '', notes: '', tags: [] });
  const laws = Object.fromEntries(LAWS.map((path) => [path, reader.law(path, model)])) as Reading['laws'];
  const edited = [...Object.keys(draft.texts), ...Object.keys(draft.forms), ...Object.keys(draft.matrices)];
  if (scenario.source)
    scenario.source.assumed = scenario.source.assumed.filter((path) => !edited.some((id) => isWithin(id, path)));
  const checked = reader.attempt(
    ({ path }) => path.replace(/\[.*/, ''),
    () => checkScenario(scenario),
  );
  return { boxes, laws, errors, checked: checked && !Object.keys(errors).length ? checked : null, partial: scenario };
}

export function stepOf(errorId: string, { boxes }: Reading): Step {
  if (errorId.startsWith('arrivals')) return 'Arrivals';
  return errorId.includes('.service') ? 'Service' : (boxes.find(({ id }) => id === errorId)?.step ?? 'Review');
}
