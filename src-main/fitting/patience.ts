import type { VisitEvents } from '../../src-shared/logs/events';
import type { WaitingFit } from '../../src-shared/logs/fits';

/**
 * The likeliest mean of an exponential patience: all the time waited, over the hang-ups. The wait of a user who was
 * served is a right-censored patience (Brown et al. 2005, "Statistical analysis of a telephone call center").
 * One who hung up without waiting never reached the line, and says nothing of patience.
 */
export function estimatePatience({ waits, hungUp }: VisitEvents, rows: number[]): WaitingFit {
  let [hangUps, beforeLine, unknown, known, served, totalWait, servedWait] = [0, 0, 0, 0, 0, 0, 0];
  for (const row of rows) {
    const wait = waits?.[row] ?? NaN;
    if (Number.isNaN(wait)) {
      unknown += hungUp?.[row] ?? 0;
      continue;
    }
    known++;
    totalWait += wait;
    if (!hungUp?.[row]) {
      served++;
      servedWait += wait;
    } else if (wait > 0) hangUps++;
    else beforeLine++;
  }
  return {
    observed: {
      hangUps: hungUp && (waits ? hangUps : unknown),
      hangUpsBeforeLine: hungUp && waits && beforeLine,
      hangUpsWithoutWait: hungUp && waits && unknown,
      meanWait: served ? servedWait / served : null,
      meanWaitOfAll: known ? totalWait / known : null,
    },
    // The waits of the hang-ups alone would make users look far less patient than they are.
    patience: hangUps && served ? totalWait / hangUps : null,
    redials: null,
  };
}
