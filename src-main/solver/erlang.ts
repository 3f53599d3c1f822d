import { LIMITS } from '../../src-shared/limits';

/** What the usual calculators give for `servers` under this `load`, by Erlang's formulas. Waits are in mean service times. */
export interface ErlangFigures {
  servers: number;
  /** B: the share lost where nobody waits. */
  loss: number;
  /** C: where all wait for as long as it takes. An overloaded line has a level of 0 and an endless wait. */
  serviceLevel: number;
  meanWait: number;
}

/** From one server up to the limit. `within` is the wait that counts as in time. */
export function* erlangFigures(load: number, within: number): Iterable<ErlangFigures> {
  for (let [servers, loss] = [1, 1]; servers <= LIMITS.servers; servers++) {
    loss = (load * loss) / (servers + load * loss);
    const spare = servers - load;
    const waits = (servers * loss) / (spare + load * loss);
    yield {
      servers,
      loss,
      serviceLevel: spare > 0 ? 1 - waits * Math.exp(-spare * within) : 0,
      meanWait: spare > 0 ? waits / spare : Infinity,
    };
  }
}

/** The fewest servers whose figures will do, or null if the limit will not. */
export function fewestByErlang(
  load: number,
  within: number,
  willDo: (figures: ErlangFigures) => boolean,
): ErlangFigures | null {
  for (const figures of erlangFigures(load, within)) if (willDo(figures)) return figures;
  return null;
}
