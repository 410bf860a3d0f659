import { InputError } from '../errors.ts';
import { timeFromParts } from './calendar.ts';
import { parseNumber } from './numbers.ts';
import { parseAnySpelling, type TimeConventions } from './time-spellings.ts';

/** The spelling of nearly every row, whose parts lie at fixed places. */
const COMMON = /^\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?Z?$/;
const COMMON_DATE = /^\d{4}[-/]\d\d[-/]\d\d$/;
const COMMON_CLOCK = /^\d\d:\d\d:\d\d(\.\d+)?Z?$/;

/** A date with or without a clock and an offset, or NaN. The host's time zone plays no part. */
export function parseTime(text: string, conventions: TimeConventions = {}): number {
  return COMMON.test(text) ? commonTime(text, text, 11, conventions) : parseAnySpelling(text, conventions);
}

/** The same for a date and a clock in cells of their own. */
export function parseDateAndClock(date: string, clock: string, conventions: TimeConventions): number {
  if (COMMON_DATE.test(date) && COMMON_CLOCK.test(clock)) return commonTime(date, clock, 0, conventions);
  // A spreadsheet adds midnight to a date.
  return parseAnySpelling(`${date.replace(/[T ]0?0:00(:00)?$/, '')} ${clock}`, conventions);
}

function commonTime(date: string, clock: string, clockAt: number, { offset = 0 }: TimeConventions): number {
  const isUtc = clock.endsWith('Z');
  const year = 100 * twoDigits(date, 0) + twoDigits(date, 2);
  const [hour, minute] = [twoDigits(clock, clockAt), twoDigits(clock, clockAt + 3)];
  const second = parseNumber(clock.slice(clockAt + 6, isUtc ? -1 : undefined));
  return (
    timeFromParts(year, twoDigits(date, 5), twoDigits(date, 8), hour, minute, second) - (isUtc ? 0 : offset)
  );
}

function twoDigits(text: string, at: number): number {
  return 10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48;
}

/** A time from a flag or a setting, which `name` identifies in the error. */
export function parseUserTime(text: string, name = 'time'): number {
  const time = parseTime(text);
  if (!Number.isNaN(time)) return time;
  throw new InputError(
    `${name}: ${JSON.stringify(text)} is not a time; write 2019-07-06 or 2019-07-06T03:00Z`,
  );
}
