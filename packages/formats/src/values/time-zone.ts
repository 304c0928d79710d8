/** Turns the time on a zone's clocks into UTC. */
import { refuse } from '@rast/atomics/internal';
import { BadRecord } from './bad-record.js';

const DAY_MS = 86_400_000;
const MOST_KNOWN_DAYS = 65_536;
const OFFSET = /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?$/;

export type ClockChange = 'earlier' | 'later';

/** The offsets around a day. If they differ, the second applies from `changeMs` on. */
type Offsets = readonly [before: number, after: number, changeMs: number];

export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly days = new Map<number, Offsets>();

  constructor(
    private readonly name: string,
    private readonly clockChange: ClockChange | undefined,
  ) {
    try {
      this.format = new Intl.DateTimeFormat('en-US', {
        timeZone: name,
        timeZoneName: 'longOffset',
      });
    } catch {
      refuse('timeZone', "the name of a time zone, such as 'Europe/Berlin'", name);
    }
  }

  /** `localMs` is the time on the clocks, as if that were UTC. */
  toUtc(localMs: number): number {
    const day = Math.floor(localMs / DAY_MS);
    const [before, after, changeMs] = this.days.get(day) ?? this.offsetsAround(day);
    const [byBefore, byAfter] = [localMs - before, localMs - after];
    const isBefore = byBefore < changeMs;
    if (isBefore !== byAfter >= changeMs) return isBefore ? byBefore : byAfter;
    if (this.clockChange)
      return Math[this.clockChange === 'earlier' ? 'min' : 'max'](byBefore, byAfter);
    throw new BadRecord(
      `has a time that the clocks of ${this.name} ${isBefore ? 'showed twice' : 'skipped'}. ` +
        "Give the option clockChange: 'earlier' or 'later'",
    );
  }

  private offsetsAround(day: number): Offsets {
    let [from, to] = [(day - 1) * DAY_MS, (day + 2) * DAY_MS];
    const [before, after] = [this.offsetAt(from), this.offsetAt(to)];
    while (before !== after && to - from > 1000) {
      const middle = from + Math.floor((to - from) / 2000) * 1000;
      if (this.offsetAt(middle) === before) from = middle;
      else to = middle;
    }
    if (this.days.size === MOST_KNOWN_DAYS) this.days.clear();
    return this.days.set(day, [before, after, to]).get(day)!;
  }

  private offsetAt(ms: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(this.format.format(ms))!;
    return (sign === '-' ? -1000 : 1000) * (3600 * +hours + 60 * +minutes + +seconds);
  }
}
