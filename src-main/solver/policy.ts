/** The number of servers reserved with this many users in orbit. */
export function reservedAt(thresholds: readonly number[], orbit: number): number {
  let reserved = 0;
  for (const threshold of thresholds) if (threshold <= orbit) reserved++;
  return reserved;
}

/**
 * Whether a new user is admitted. With j servers idle that depends on the j-th threshold alone, so a caller may put
 * 0 or Infinity in the place of any one threshold, whatever the others are.
 */
export function admits(thresholds: readonly number[], idle: number, orbit: number): boolean {
  return idle > thresholds.length || (idle > 0 && orbit < thresholds[idle - 1]);
}

/** The fewest users, in orbit and in service together, at which the threshold in this position turns arrivals away. */
export function closingLevel(thresholds: readonly number[], index: number, servers: number): number {
  return thresholds[index] + servers - index - 1;
}
