export interface FillOrder {
  /** The states, in the order in which they are eliminated. */
  order: number[];
  /** The inverse of `order`. */
  position: Int32Array;
  /** By position, the sorted columns left and right of the diagonal in the factors, fill included. */
  lower: number[][];
  upper: number[][];
}

/** A directed graph's neighbours as rows of bits, with their counts. */
class Neighbours {
  readonly counts: Int32Array;
  private readonly words: number;
  private readonly bits: Int32Array;

  constructor(size: number) {
    this.words = Math.ceil(size / 32);
    this.bits = new Int32Array(size * this.words);
    this.counts = new Int32Array(size);
  }

  set(state: number, other: number, linked: boolean): void {
    const word = state * this.words + (other >> 5);
    if (((this.bits[word] & (1 << other)) !== 0) === linked) return;
    this.bits[word] ^= 1 << other;
    this.counts[state] += linked ? 1 : -1;
  }

  of(state: number): number[] {
    const found: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let rest = this.bits[state * this.words + word]; rest; rest &= rest - 1) {
        found.push(32 * word + 31 - Math.clz32(rest & -rest));
      }
    }
    return found;
  }

  /** Links `state` to the neighbours of `eliminated` in its stead. */
  bypass(state: number, eliminated: number): void {
    for (let word = 0; word < this.words; word++) {
      const gained = this.bits[eliminated * this.words + word] & ~this.bits[state * this.words + word];
      this.bits[state * this.words + word] |= gained;
      for (let rest = gained; rest; rest &= rest - 1) this.counts[state]++;
    }
    this.set(state, eliminated, false);
    this.set(state, state, false);
  }
}

/** An elimination order with little fill: always the state with the least product of in- and out-degree (Markowitz 1957). */
export function fillReducingOrder(size: number, edges: Iterable<{ from: number; to: number }>): FillOrder {
  const outgoing = new Neighbours(size);
  const incoming = new Neighbours(size);
  for (const { from, to } of edges) {
    outgoing.set(from, to, from !== to);
    incoming.set(to, from, from !== to);
  }
  const order: number[] = [];
  const position = new Int32Array(size).fill(-1);
  const lower = Array.from({ length: size }, (): number[] => []);
  const upper: number[][] = [];
  while (order.length < size) {
    let pivot = -1;
    for (let state = 0, least = Infinity; state < size; state++) {
      const fill = outgoing.counts[state] * incoming.counts[state];
      if (position[state] >= 0 || fill >= least) continue;
      pivot = state;
      least = fill;
    }
    const targets = outgoing.of(pivot);
    for (const source of incoming.of(pivot)) {
      lower[source].push(order.length);
      outgoing.bypass(source, pivot);
    }
    for (const target of targets) incoming.bypass(target, pivot);
    upper.push(targets);
    position[pivot] = order.push(pivot) - 1;
  }
  return {
    order,
    position,
    lower: order.map((state) => lower[state]),
    upper: upper.map((targets) => targets.map((state) => position[state]).sort((a, b) => a - b)),
  };
}
