import { planningTasks } from '../planning/tasks';
import type { JobContext } from '../solver/engines/job-context';
import type { logTasks } from './log-tasks';

/** Everything that a worker can be asked to do. Only types may be imported from here into the main thread. */
export type Tasks = typeof planningTasks & typeof logTasks;
export type WorkContext = JobContext<Tasks>;

/** The libraries that read logs take longer to load than a small sweep takes to run, so they wait until they are needed. */
export async function findTask(name: keyof Tasks): Promise<Tasks[keyof Tasks]> {
  const tasks = name in planningTasks ? planningTasks : (await import('./log-tasks')).logTasks;
  return (tasks as Tasks)[name];
}
