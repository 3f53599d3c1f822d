import { planningTasks } from '../planning/tasks';
import type { JobContext } from '../solver/engines/job-context';
import { logTasks } from './log-tasks';

/** Everything that a worker can be asked to do. Only types may be imported from here into the main thread. */
export const tasks = { ...planningTasks, ...logTasks };

export type Tasks = typeof tasks;
export type WorkContext = JobContext<Tasks>;
