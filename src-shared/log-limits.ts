import { LIMITS } from './limits';

/** A log past one of these is refused as soon as that shows. */
export const LOG_LIMITS = {
  fileBytes: LIMITS.uploadBytes,
  rows: 5_000_000,
  columns: 1000,
  cells: 60_000_000,
  /** The XML of the sheets that are read from a workbook, with its strings. */
  unpackedBytes: 500_000_000,
} as const;
