import type { RowAccount } from '../../src-shared/logs/reading';

function runsOf(lines: Int32Array): [number, number][] {
  const runs: [number, number][] = [];
  for (const line of lines.sort()) {
    const last = runs.at(-1);
    if (last && last[1] >= line - 1) last[1] = line;
    else runs.push([line, line]);
  }
  return runs;
}

/** Accounts for the rows on these lines, which were used so far, as skipped. */
export function skipRows(rows: RowAccount, reason: string, lines: Int32Array): void {
  if (!lines.length) return;
  rows.used -= rows.skipped[reason] = lines.length;
  rows.skippedLines[reason] = runsOf(lines);
}
