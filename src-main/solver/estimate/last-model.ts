import type { Model } from '../../../src-shared/scenario/scenario';

/** A worker is asked about one model many times in a row: for its cost, its cuts and each step of a search. */
export function keptForLastModel<T>(make: (model: Model) => T): (model: Model) => T {
  let last: { key: string; made: T } | undefined;
  return (model) => {
    const key = JSON.stringify(model);
    if (last?.key !== key) last = { key, made: make(model) };
    return last.made;
  };
}
