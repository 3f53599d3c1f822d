import { LIMITS } from './limits';

/** A log past one of these is refused as soon as that shows. */
export const LOG_LIMITS = {
  fileBytes: LIMITS.uploadBytes,
  rows: 5_000_000,
  columns: 1000,
  cells: 60_000_000,
  /** The XML of one part of a workbook, such as a sheet. */
  unpackedBytes: 500_000_000,
} as const;
