import type { Scenario } from './scenario';

export const hasReturns = (s: Pick<Scenario, 'newUsers'>): boolean => s.newUsers.returnProbability > 0;
export const hasMoney = (s: Pick<Scenario, 'economics'>): boolean => Object.values(s.economics).some(Boolean);
