/** Text with matrices in it, pasted or from a file. The largest MAP at full precision takes a quarter of this. */
export const MATRIX_TEXT_BYTES = 2_000_000;
