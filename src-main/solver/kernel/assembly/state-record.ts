// What `relax` knows of one state, as byte offsets into its record. Both the kernel and iteration/state-table.ts read this
// file, and `StateRow` in iteration/stencil.ts explains the fields.

// 32-bit integers.
export const CONSTANT_ENTRIES = 0;
export const RETRY_ENTRIES = 4;
export const SPAN_ENTRIES = 8;
export const END_OF_ENTRIES = 12;
export const FIRST_LEVEL = 16;
export const CLOSING_LEVEL = 20;
export const END_LEVEL = 24;
export const ORBIT_AT_BOTTOM = 28;
// Doubles.
export const OUTFLOW_ADMITTING = 32;
export const OUTFLOW_REJECTING = 40;
export const OUTFLOW_PER_ORBIT_USER = 48;
export const LOSS_PER_ORBIT_USER = 56;
export const ARRIVAL_RATE = 64;
export const COMPLETION_RATE = 72;

export const RECORD_BYTES = 80;
