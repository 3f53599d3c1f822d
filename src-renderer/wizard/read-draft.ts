import { InputError, type Problem } from '../../src-shared/errors';
import { parseTypedNumber } from '../../src-shared/input/typed-numbers';
import type { ArrivalProcess } from '../../src-shared/laws/arrival-process';
import type { Matrix } from '../../src-shared/laws/matrix';
import type { PhaseType } from '../../src-shared/laws/phase-type';
import { checkScenario } from '../../src-shared/scenario/check';
import type { ArrivalsInput, CheckedScenario, Model, Scenario, ServiceInput } from '../../src-shared/scenario/scenario';
import { returnChances } from '../../src-shared/scenario/unblocked';
import type { TimeUnit } from '../../src-shared/time';
import { worded, type Trade } from '../../src-shared/words/trade';
import { editedIds, LAW_STEPS, lawAt, LAWS, setLaw, type Draft, type LawPath } from './draft';
import { defaultUnit, initialText, parseField, unitFactor, wordedField, type DecimalMark, type Field } from './field';
import { ARRIVAL_FORMS, asTotal, SERVICE_FORMS } from './law-forms';
import { bringIn, leaveOut, partsOf, type Parts } from './parts';
import { plainFields, type Step } from './plain-fields';
import { readClock, TOTAL, type ClockReading } from './read-clock';

export const MATRICES = 'matrices';
export const RATE = 'arrivals.rate';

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
  /** Without those that do not apply. */
  laws: Partial<Record<LawPath, LawReading>>;
  parts: Parts;
  /** Where demand follows the clock. */
  clock?: ClockReading;
  /** The typed arrival rate over that of new users. */
  visitsEach: number;
  /** By field id, or by the path of a law where no single field is at fault. */
  errors: Record<string, string>;
  /** Null while there are errors. */
  checked: CheckedScenario | null;
  /** The scenario with every valid entry, for previews that should outlast a typing slip. */
  partial: Scenario;
}

const FOR_EVER =
  'With 100 % coming back again, users return for ever and no total fits. Lower that share, or give first visits only.';

type Law = ArrivalsInput | ServiceInput;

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
    .replace(
      /^is 0 whenever there are servers.*/,
      'Nobody can come back while there are servers. Drop the times at which users come back.',
    )
    .replace(/^is 1, and returning/, 'With 100 % here, and when returning')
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

  /** `trade` is for messages that quote nothing typed. */
  attempt<T>(place: (problem: Problem) => string, read: () => T, trade?: Trade): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems)
        this.errors[place(problem)] ??= worded(inPlainWords(problem.message), { trade });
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

  /** `visitsEach` is given where the arrival rate is typed as a total. */
  law(path: LawPath, model: Model, visitsEach?: number): LawReading {
    const given = lawAt(this.draft.base, path);
    const law = lawAt(model, path);
    const form = this.draft.forms[path] ?? startingForm(given);
    if (form === MATRICES)
      return { form, boxes: [], matrices: this.matrices(path, 'D0' in given || 'S' in given ? given : law) };
    const fields = 'D0' in law ? ARRIVAL_FORMS[form].fields(law) : SERVICE_FORMS[form].fields(law);
    const boxes = fields.map((field) => {
      const shown = visitsEach && field.id === 'rate' ? asTotal(field, visitsEach) : field;
      return this.box({ ...wordedField(shown, this.draft.base), id: `${path}.${field.id}` });
    });
    const values = boxes.flatMap((box, index) => {
      if (!box.values) return [];
      if (!visitsEach || box.id !== RATE) return [box.values];
      if (!this.isTyped(box)) return [fields[index].initial];
      if (Number.isFinite(visitsEach)) return [[Number((box.values[0] / visitsEach).toPrecision(15))]];
      this.errors[RATE] = worded(FOR_EVER, this.draft.base);
      return [];
    });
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
  const parts = partsOf(draft);
  bringIn(scenario, draft, parts);
  const boxes = plainFields(scenario)
    .filter(({ needs = [] }) => needs.every((part) => parts[part]))
    .map((field) => reader.box(field));
  for (const box of boxes) if (box.values && reader.isTyped(box)) box.write(scenario, box.values);
  const skipped = leaveOut(scenario, parts);
  const visitsEach = parts.totals ? 1 + returnChances(scenario).visits : undefined;
  const { model } = checkScenario({ ...draft.base, name: '', notes: '', tags: [] });
  const paths = LAWS.filter((path) => parts.returns || path !== 'returningUsers.service');
  const laws = Object.fromEntries(paths.map((path) => [path, reader.law(path, model, visitsEach)]));
  const clock = parts.clock
    ? readClock(draft, scenario, parts.totals, (field) => reader.box(wordedField(field, scenario)))
    : undefined;
  if (clock) {
    // The steady rate only sets the first figures, and has no box.
    laws.arrivals.boxes = laws.arrivals.boxes.filter(({ id }) => id !== RATE);
    delete errors['arrivals.rate'];
    if (!Number.isFinite(clock.visitsEach)) errors[TOTAL] = worded(FOR_EVER, scenario);
    if (!clock.clock.users.some(Boolean))
      errors[TOTAL] = 'Every interval is 0. Fill in the grid, or set opening hours.';
  }
  // One answer stands for both lines.
  const edited = editedIds(draft).flatMap((id) =>
    parts.apart ? id : [id, id.replace('newUsers.waiting', 'returningUsers.waiting')],
  );
  if (scenario.source)
    scenario.source.assumed = scenario.source.assumed.filter(
      (path) => !edited.some((id) => isWithin(id, path)) && !skipped.some((part) => isWithin(path, part)),
    );
  const checked = reader.attempt(
    ({ path }) => path.replace(/\[.*/, ''),
    () => checkScenario(scenario),
    scenario.trade,
  );
  return {
    boxes,
    laws,
    parts,
    clock,
    visitsEach: visitsEach ?? 1,
    errors,
    checked: checked && !Object.keys(errors).length ? checked : null,
    partial: scenario,
  };
}

export function stepOf(id: string, { boxes }: Reading): Step {
  const law = isWithin(id, 'schedule') ? 'arrivals' : LAWS.find((path) => isWithin(id, path));
  return law ? LAW_STEPS[law] : (boxes.find((box) => box.id === id)?.step ?? 'Review');
}
