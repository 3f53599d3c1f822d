import { filled, sum } from '../../../src-shared/laws/matrix';

/** The busy servers in each service phase. Each such spread exists once, and remembers its neighbours. */
export class Serving {
  readonly busy: number;
  private readonly more: Serving[] = [];
  private readonly fewer: Serving[] = [];

  static nobody(phases: number): Serving {
    return new Serving(filled(phases, 0), new Map());
  }

  readonly id: number;

  private constructor(
    readonly counts: number[],
    private readonly known: Map<string, Serving>,
  ) {
    this.busy = sum(counts);
    this.id = known.size;
    known.set(counts.join(), this);
  }

  plus(phase: number): Serving {
    return (this.more[phase] ??= this.changed(phase, 1));
  }

  minus(phase: number): Serving {
    return (this.fewer[phase] ??= this.changed(phase, -1));
  }

  private changed(phase: number, by: number): Serving {
    const counts = this.counts.with(phase, this.counts[phase] + by);
    return this.known.get(counts.join()) ?? new Serving(counts, this.known);
  }
}
