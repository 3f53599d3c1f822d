/** The events to come, as a binary heap by time. Plain data, so that any worker can take a run further. */
export interface Calendar {
  size: number;
  times: Float64Array;
  events: Int32Array;
}

export const emptyCalendar = (): Calendar => ({
  size: 0,
  times: new Float64Array(64).fill(Infinity),
  events: new Int32Array(64),
});

export function schedule(calendar: Calendar, time: number, event: number): void {
  if (calendar.size + 2 > calendar.times.length) {
    const [times, events] = [
      new Float64Array(2 * calendar.times.length).fill(Infinity),
      new Int32Array(2 * calendar.times.length),
    ];
    times.set(calendar.times);
    events.set(calendar.events);
    Object.assign(calendar, { times, events });
  }
  const { times, events } = calendar;
  let slot = calendar.size++;
  for (let parent = (slot - 1) >> 1; slot > 0 && times[parent] > time; slot = parent, parent = (slot - 1) >> 1) {
    times[slot] = times[parent];
    events[slot] = events[parent];
  }
  times[slot] = time;
  events[slot] = event;
}

/** Takes out the earliest event. Free slots hold an infinite time, so an empty calendar needs no test of its own. */
export function takeEarliest(calendar: Calendar): number {
  const { times, events } = calendar;
  const earliest = events[0];
  const size = --calendar.size;
  const time = times[size];
  times[size] = Infinity;
  if (size === 0) return earliest;
  let slot = 0;
  for (let child = 1; child < size; child = 2 * slot + 1) {
    child += +(times[child + 1] < times[child]);
    if (times[child] >= time) break;
    times[slot] = times[child];
    events[slot] = events[child];
    slot = child;
  }
  times[slot] = time;
  events[slot] = events[size];
  return earliest;
}
