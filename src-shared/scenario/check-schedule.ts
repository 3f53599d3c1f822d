import { refuse } from '../errors';
import type { PhaseType } from '../laws/phase-type';
import { MINUTE, SECONDS_IN } from '../time';
import { formatNumber, plural } from '../words/format';
import { checkService } from './check-laws';
import type { DayPart, ScenarioFile, Schedule } from './scenario';
import { intervalsInDay, minuteOf, periodsOf, type Cycle } from './schedule';

function checkLengths(schedule: Schedule): void {
  const { intervalMinutes, demand } = schedule;
  const inDay = intervalsInDay(schedule);
  if (demand.length !== inDay && demand.length !== 7 * inDay) {
    refuse(
      'schedule.demand',
      `has ${plural(demand.length, 'entry', 'entries')}, which at ${plural(intervalMinutes, 'minute')} each is neither a day nor a week. ` +
        `Give ${formatNumber(inDay)} for a day or ${formatNumber(7 * inDay)} for a week, or change intervalMinutes.`,
    );
  }
  for (const name of ['returns', 'servers', 'reserved'] as const) {
    const length = schedule[name]?.length ?? demand.length;
    if (length !== demand.length)
      refuse(
        `schedule.${name}`,
        `has ${plural(length, 'entry', 'entries')}, and demand has ${demand.length}. Give one for each interval.`,
      );
  }
}

function checkParts({ intervalMinutes, service = [] }: Schedule, corrections: string[]): DayPart<PhaseType>[] {
  return service.map(({ from, newUsers, returningUsers }, index) => {
    const path = `schedule.service[${index}]`;
    if (minuteOf(from) % intervalMinutes)
      refuse(`${path}.from`, `is "${from}", inside an interval of ${intervalMinutes} minutes. Give the start of one.`);
    if (index && minuteOf(from) <= minuteOf(service[index - 1].from))
      refuse(
        `${path}.from`,
        `is "${from}", which is not after "${service[index - 1].from}". Give the parts in the order of the day.`,
      );
    return {
      from,
      newUsers: checkService(newUsers, `${path}.newUsers`, corrections),
      ...(returningUsers && { returningUsers: checkService(returningUsers, `${path}.returningUsers`, corrections) }),
    };
  });
}

export function checkSchedule(schedule: Schedule, file: ScenarioFile, corrections: string[]): Cycle {
  checkLengths(schedule);
  if (!schedule.demand.some(Boolean))
    refuse('schedule.demand', 'is 0 in every interval, so nobody ever comes. Give the open ones a number above 0.');
  const periods = periodsOf({ schedule, servers: 1 });
  if (
    file.newUsers.returnProbability &&
    !file.returningUsers?.impatienceRate &&
    !periods.some(({ returns, servers }) => returns && servers)
  )
    refuse(
      'schedule.returns',
      'is 0 whenever there are servers, so those who mean to come back never can. Give an open interval a number above 0.',
    );
  const { service, ...lists } = schedule;
  const length = (schedule.intervalMinutes * MINUTE) / SECONDS_IN[file.timeUnit];
  return { ...lists, length, ...(service && { service: checkParts(schedule, corrections) }) };
}
