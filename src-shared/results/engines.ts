/** How far a figure can be trusted. From the surest to the least sure. Screens, files and JSON all label results from here. */
export const METHODS = {
  exact: { name: 'Exact', label: 'Exact' },
  simulate: { name: 'Simulation', label: 'Simulated' },
  estimate: { name: 'Quick estimate', label: 'Estimate' },
} satisfies Record<string, { name: string; label: string }>;

export type Method = keyof typeof METHODS;

export interface EngineLabel {
  method: Method;
  label: string;
  /** Nothing was cut or iterated, so there is no more to say of its accuracy. */
  isClosedForm?: boolean;
  /** Its range of users includes those who wait. */
  countsLines?: boolean;
}

/** The half of the engine table that the screens need. The solver has the other: what each takes and costs, and how it runs. */
const LABELS = {
  erlang: { method: 'exact', label: "Exact, by Erlang's formula", isClosedForm: true },
  elimination: { method: 'exact', label: 'Exact' },
  iteration: { method: 'exact', label: 'Exact, by iteration' },
  chain: { method: 'exact', label: 'Exact', countsLines: true },
  simulation: { method: 'simulate', label: 'Simulated' },
  estimate: { method: 'estimate', label: 'Estimate' },
} satisfies Record<string, EngineLabel>;

/** An engine's name. */
export type Algorithm = keyof typeof LABELS;
export const ENGINE_LABELS: Record<Algorithm, EngineLabel> = LABELS;
export const ALGORITHMS = Object.keys(LABELS) as Algorithm[];

/** Every result says which engine made it. There is no default. */
export interface Origin {
  method: Method;
  algorithm: Algorithm;
}

export const methodOf = (algorithm: Algorithm): Method => ENGINE_LABELS[algorithm].method;
export const madeBy = (algorithm: Algorithm): Origin => ({ method: methodOf(algorithm), algorithm });

/** The least sure of the methods behind these results. */
export const weakestMethod = (results: readonly { method: Method }[]): Method =>
  (Object.keys(METHODS) as Method[]).findLast((method) => results.some((each) => each.method === method)) ?? 'exact';

/** A method leaves the choice among its engines to Holdback. An exact engine can also be asked for by name. */
export type MethodChoice = 'auto' | Method | Algorithm;
export const METHOD_CHOICES: MethodChoice[] = [
  'auto',
  ...(Object.keys(METHODS) as Method[]),
  ...ALGORITHMS.filter((algorithm) => methodOf(algorithm) === 'exact'),
];

/** How a job should solve. All but `method` concern simulation. */
export interface Solving {
  method: MethodChoice;
  seed: number;
  /** The wanted half-width of the profit's 95 % interval, over the profit. */
  precision: number;
  /** In seconds. */
  timeLimit: number;
}

export const DEFAULT_SOLVING: Solving = { method: 'auto', seed: 1, precision: 0.005, timeLimit: 60 };
