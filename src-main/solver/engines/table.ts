import type { Algorithm } from '../../../src-shared/results/engines';
import { chain, chainTasks } from './chain';
import { cycleTasks } from './cycle-simulation';
import { elimination, eliminationTasks } from './elimination';
import type { Engine } from './engine';
import { erlang, estimate, estimateTasks } from './estimate';
import { iteration, iterationTasks } from './iteration';
import { simulation, simulationTasks } from './simulation';

/** Everything above the solver asks this table, and names no engine. Of two that are preferred, the earlier is taken. */
export const ENGINES: Record<Algorithm, Engine> = { erlang, elimination, iteration, chain, simulation, estimate };

export const engineTasks = {
  ...eliminationTasks,
  ...iterationTasks,
  ...chainTasks,
  ...simulationTasks,
  ...cycleTasks,
  ...estimateTasks,
};
export type EngineTasks = typeof engineTasks;
