/** Reads times. What could be two different times is refused, with the option that settles it. */
import { refuse, show } from '@rast/atomics/internal';
import type { TimeOptions } from '../api/types.js';
import { expected, BadRecord } from './bad-record.js';
import { TimeZone } from './time-zone.js';

export const TIME_OPTIONS: readonly string[] = ['clockChange', 'dateOrder', 'timeUnit', 'timeZone'];

const LONGEST_TEXT = 64;
const MOST_MS = 8.64e15;
/** From 1973 to 2286. Below that a number may be seconds, and above it microseconds. */
const PLAINLY_MS = [1e11, 1e13 - 1] as const;
/** A date as digits, such as 202603041015. Twelve such digits could also be milliseconds, before 1979. */
const DATE_DIGITS = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([0-2]\d[0-5]\d([0-5]\d)?)?$/;
const PAST_DATE_DIGITS = 3e11;
/** The power of ten that makes milliseconds. */
const EXPONENTS = { s: 3, ms: 0, us: -3, ns: -6 };
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const NUMBER = /^([+-]?)(\d+)(?:\.(\d+))?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/i;
const YEAR_FIRST = /^(?<year>\d{4}|[+-]\d{6})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/;
const COMPACT = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=T)/i;
const DAY_AND_NAME = /^(?<day>\d\d?)\.?[-/ ](?<month>[a-z]{3,9})\.?,?[-/ ](?<year>\d{4})/i;
const NAME_AND_DAY = /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})/i;
const YEAR_LAST = /^(?<first>\d\d?)([-/.])(?<second>\d\d?)\2(?<year>\d{4})/;
const DATES = [YEAR_FIRST, COMPACT, DAY_AND_NAME, NAME_AND_DAY, YEAR_LAST];
const CLOCK =
  /^(?:(?:[T:]|,? +)(\d\d?(?=:|\s?[ap]m)|\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?\s?([ap]m)? ?(z|utc|gmt)?(?:([+-])(\d\d)(?::?(\d\d))?)?(?: utc)?)?$/i;

function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value as string))
    refuse(name, `one of ${show(choices)}`, value);
}

export class Times {
  /** Undefined for UTC. */
  readonly zone: TimeZone | undefined;
  /** Integers in this range are times once they are multiplied by `scale`. */
  readonly integers: { readonly range: readonly [number, number]; readonly scale: number };
  private readonly unit: TimeOptions['timeUnit'];
  private readonly dateOrder: TimeOptions['dateOrder'];

  constructor({ timeZone = 'UTC', timeUnit, dateOrder, clockChange }: TimeOptions) {
    checkChoice('timeUnit', timeUnit, Object.keys(EXPONENTS));
    checkChoice('dateOrder', dateOrder, ['dmy', 'mdy']);
    checkChoice('clockChange', clockChange, ['earlier', 'later']);
    this.zone = timeZone === 'UTC' ? undefined : new TimeZone(timeZone, clockChange);
    this.unit = timeUnit;
    this.dateOrder = dateOrder;
    const scale = 10 ** EXPONENTS[timeUnit ?? 'ms'];
    const most = scale < 1 ? -1 : MOST_MS / scale;
    this.integers = {
      range: timeUnit === undefined ? [PAST_DATE_DIGITS, PLAINLY_MS[1]] : [-most, most],
      scale,
    };
  }

  /** Takes text, or a number. */
  read(value: unknown): number {
    const text =
      typeof value === 'string' ? value.trim() : typeof value === 'number' ? decimalOf(value) : '';
    const number = text.length > LONGEST_TEXT ? null : NUMBER.exec(text);
    const ms = number
      ? this.fromNumber(number)
      : text.length > LONGEST_TEXT
        ? NaN
        : this.fromText(text);
    return Math.abs(ms) <= MOST_MS ? ms : expected("a time, such as '2026-03-04T10:15:00Z'", value);
  }

  /** Moves the decimal point in the text, so that nothing is rounded. What is finer than a millisecond is dropped. */
  private fromNumber([text, sign, whole, fraction = '']: string[]): number {
    const size = Number(whole);
    if (this.unit === undefined && DATE_DIGITS.test(text!))
      throw new BadRecord(
        `has ${text}, which may be a date or a count. Write a date as 2026-03-04, or give the option timeUnit`,
      );
    if (this.unit === undefined && (size < PLAINLY_MS[0] || size > PLAINLY_MS[1])) {
      const other = size < PLAINLY_MS[0] ? 'seconds' : 'microseconds or nanoseconds';
      throw new BadRecord(
        `has the number ${text}, which may be ${other}. Give the option timeUnit: 's', 'ms', 'us' or 'ns'`,
      );
    }
    const point = Math.max(whole!.length + EXPONENTS[this.unit ?? 'ms'], 0);
    const digits = (whole + fraction).padEnd(point, '0');
    const ms = Number(digits.slice(0, point));
    return sign === '-' ? 0 - ms - Number(/[1-9]/.test(digits.slice(point))) : ms;
  }

  private fromText(written: string): number {
    const text = written.replace(WEEKDAY, '');
    let date: RegExpExecArray | null = null;
    for (const pattern of DATES) date ??= pattern.exec(text);
    const clock = date && CLOCK.exec(text.slice(date[0].length));
    if (!date || !clock) return NaN;
    const [
      ,
      hours = '0',
      minutes = '0',
      seconds = '0',
      fraction = '',
      half,
      utc,
      sign,
      zoneHours = 0,
      zoneMinutes = 0,
    ] = clock;
    const hour = half ? (+hours % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : +hours;
    const ms =
      1000 * (3600 * hour + 60 * +minutes + +seconds) + Number(fraction.slice(0, 3).padEnd(3, '0'));
    const isSound =
      +minutes < 60 && +seconds < 60 && ms <= 86_400_000 && +zoneHours < 24 && +zoneMinutes < 60;
    if (!isSound || (half && (+hours < 1 || +hours > 12))) return NaN;
    const localMs = this.midnightOf(date.groups!, date[0]) + ms;
    if (sign) return localMs - (sign === '-' ? -60_000 : 60_000) * (60 * +zoneHours + +zoneMinutes);
    const isInRange = Math.abs(localMs) < MOST_MS - 3 * 86_400_000;
    return utc || !this.zone ? localMs : isInRange ? this.zone.toUtc(localMs) : NaN;
  }

  private midnightOf(parts: Record<string, string | undefined>, text: string): number {
    let [day, month] = [Number(parts.day), Number(parts.month)];
    if (parts.first !== undefined) {
      const [first, second] = [Number(parts.first), Number(parts.second)];
      if (this.dateOrder === undefined && first !== second && Math.max(first, second) <= 12)
        throw new BadRecord(
          `has the date '${text}', whose day may come first or second. Give the option dateOrder: 'dmy' or 'mdy'`,
        );
      const isDayFirst = this.dateOrder === undefined ? first > 12 : this.dateOrder === 'dmy';
      [day, month] = isDayFirst ? [first, second] : [second, first];
    } else if (Number.isNaN(month)) {
      month = 1 + MONTHS.findIndex((name) => name.startsWith(parts.month!.toLowerCase()));
    }
    const date = new Date(0);
    date.setUTCFullYear(Number(parts.year), month - 1, day);
    return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : NaN;
  }
}

const decimalOf = (value: number): string =>
  Math.abs(value) < 1e-6 ? value.toFixed(20) : `${value}`;
