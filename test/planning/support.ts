import { planningTasks } from '../../src-main/planning/tasks';
import { DEFAULT_SOLVING } from '../../src-shared/results/engines';

/** A job's context whose tasks run here and now. `onTask` is told of each before it starts. */
export function inThisThread(solving = {}, onTask = () => undefined) {
  async function run(name, input, { onReport = () => undefined } = {}) {
    onTask(name, input);
    return planningTasks[name](structuredClone(input), onReport);
  }
  return {
    pool: { size: 2, run },
    solving: { ...DEFAULT_SOLVING, ...solving },
    signal: new AbortController().signal,
    onProgress: () => undefined,
  };
}
