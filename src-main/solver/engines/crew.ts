/** What workers can be asked to do, by name. A task takes plain data, and may report on its way. */
export type TaskTable = Record<string, (input: never, report: never) => unknown>;

export type TaskReport<Task extends TaskTable[string]> =
  Parameters<Task> extends [unknown, (value: infer Report) => void] ? Report : never;

export interface RunOptions<Report> {
  signal?: AbortSignal;
  onReport?: (report: Report) => void;
  /** A task that someone is waiting on. It may use a spare thread instead of queueing behind a sweep. */
  urgent?: boolean;
  /** About how much memory it needs. It waits until other tasks leave that much. */
  bytes?: number;
}

/** The threads on which engines and decisions have their tasks run. */
export interface Crew<Tasks extends TaskTable> {
  readonly size: number;
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options?: RunOptions<TaskReport<Tasks[Name]>>,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
}

const REPORT_EVERY_MS = 40;

/** Passes on a value only now and then, so that reports cost next to nothing. */
export function throttled<T>(report: (value: T) => void): (value: T) => void {
  let last = performance.now();
  return (value) => {
    if (performance.now() - last < REPORT_EVERY_MS) return;
    last = performance.now();
    report(value);
  };
}
