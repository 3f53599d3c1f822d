import * as Field from '../kernel/assembly/state-record';
import { address, type Kernel } from '../kernel/kernel';
import type { LevelRange, StateRow } from './stencil';

const LITTLE_ENDIAN = true;

/** A stencil's states in the kernel's memory, as the records that `relax` reads. */
export class StateTable {
  readonly address: number;

  constructor(
    private readonly kernel: Kernel,
    states: StateRow[],
  ) {
    this.address = address(kernel.allocate(states.length, Field.RECORD_BYTES / 8));
    const view = this.view();
    states.forEach((row, state) => {
      const record = state * Field.RECORD_BYTES;
      view.setInt32(record + Field.CONSTANT_ENTRIES, row.constantEntries, LITTLE_ENDIAN);
      view.setInt32(record + Field.RETRY_ENTRIES, row.retryEntries, LITTLE_ENDIAN);
      view.setInt32(record + Field.SPAN_ENTRIES, row.spanEntries, LITTLE_ENDIAN);
      view.setInt32(record + Field.END_OF_ENTRIES, row.endOfEntries, LITTLE_ENDIAN);
      view.setInt32(record + Field.ORBIT_AT_BOTTOM, row.orbitAtBottom, LITTLE_ENDIAN);
      view.setFloat64(record + Field.OUTFLOW_ADMITTING, row.outflowAdmitting, LITTLE_ENDIAN);
      view.setFloat64(record + Field.OUTFLOW_REJECTING, row.outflowRejecting, LITTLE_ENDIAN);
      view.setFloat64(record + Field.OUTFLOW_PER_ORBIT_USER, row.outflowPerOrbitUser, LITTLE_ENDIAN);
      view.setFloat64(record + Field.LOSS_PER_ORBIT_USER, row.lossPerOrbitUser, LITTLE_ENDIAN);
      view.setFloat64(record + Field.ARRIVAL_RATE, row.arrivalRate, LITTLE_ENDIAN);
      view.setFloat64(record + Field.COMPLETION_RATE, row.completionRate, LITTLE_ENDIAN);
    });
    this.setLevels(states.map(({ levels }) => levels));
  }

  /** By state: the levels that a sweep visits. */
  setLevels(ranges: LevelRange[]): void {
    const view = this.view();
    ranges.forEach(({ first, closing, end }, state) => {
      const record = state * Field.RECORD_BYTES;
      view.setInt32(record + Field.FIRST_LEVEL, first, LITTLE_ENDIAN);
      view.setInt32(record + Field.CLOSING_LEVEL, closing, LITTLE_ENDIAN);
      view.setInt32(record + Field.END_LEVEL, end, LITTLE_ENDIAN);
    });
  }

  private view(): DataView {
    return new DataView(this.kernel.heap.buffer, this.address);
  }
}
