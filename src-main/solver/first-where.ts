/** The least whole number at which `holds`, which then holds for all larger ones: by leaps from `guess`, then bisection. */
export function firstWhere(holds: (value: number) => boolean, guess: number): number {
  let [low, high] = [guess - 1, guess];
  for (let leap = 1; high < 1e15 && !holds(high); leap *= 2) [low, high] = [high, high + leap];
  for (let leap = 1; low >= 0 && holds(low); leap *= 2) [low, high] = [Math.max(-1, low - leap), low];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
