import { Random } from '../../src-shared/laws/random';

/** Poisson arrivals of groups at a rate that is set hour by hour. Stays are in hours. */
function logOf({ days, perHour, stay, group = () => 1 }) {
  const [random, monday] = [new Random(1), Date.UTC(2024, 2, 4) / 1000];
  const rows = ['start,seconds'];
  for (let hour = 0; hour < 24 * days; hour++) {
    for (let time = random.exponential() / perHour(hour); time < 1; time += random.exponential() / perHour(hour)) {
      for (let member = 0, size = group(random); member < size; member++) {
        const start = new Date(1000 * (monday + 3600 * (hour + time) + 5 * member));
        rows.push(`${start.toISOString()},${(1 + 3600 * stay(random)).toFixed(0)}`);
      }
    }
  }
  return Buffer.from(rows.join('\n'));
}

const evenings = (peak, rest) => (hour) => (hour % 24 >= 16 && hour % 24 < 20 ? peak : rest);
const exponential = (mean) => (random) => mean * random.exponential();

/** A short rush of long stays, for which the estimate of a week asks far too many servers. */
export const eveningRush = () => logOf({ days: 28, perHour: evenings(8, 1), stay: exponential(12) });

/** The estimate's excess makes up for the groups that Poisson arrivals lack, so by the estimate those look better. */
export const eveningGroups = () =>
  logOf({
    days: 35,
    perHour: evenings(5, 0.5),
    stay: exponential(6),
    group: (random) => (random.uniform() < 0.5 ? 3 : 1),
  });

/** Each stay lasts a whole day, so the number in use is level, which a week with exponential stays cannot follow. */
export const wholeDays = () =>
  logOf({ days: 28, perHour: evenings(10, 0.5), stay: (random) => 23.5 + random.uniform() });

/** Too slight to count as a pattern, but worth several servers at this load. */
export const slightSwell = () =>
  logOf({ days: 14, perHour: (hour) => 20 * (1 + 0.2 * Math.sin((hour * Math.PI) / 12)), stay: exponential(3) });

/** Neither Poisson arrivals nor a week has groups. */
export const triples = () => logOf({ days: 14, perHour: () => 3, stay: exponential(2), group: () => 3 });

/** The gaps look bursty, but the bursts come like clockwork, and even out within a stay. */
export const regularBursts = () => logOf({ days: 14, perHour: (hour) => (hour % 5 ? 5 : 25), stay: () => 10 });
