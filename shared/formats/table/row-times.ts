import { DAY } from '../../math/time.ts';
import { isMissing, parseNumber } from '../numbers.ts';
import type { Source } from '../reader.ts';
import { fullYear, monthNumber, timeFromDayOfYear, timeFromDecimalYear, timeFromParts } from '../time.ts';
import type { Columns } from './columns.ts';
import { TimeColumn } from './time-column.ts';

export interface Cells {
  cells: string[];
  line: number;
}

/** How to get a row's time from whichever columns hold it. */
export interface RowTimes {
  /** The cells that hold it, as one text. */
  text(cells: string[]): string;
  read(cells: string[], line: number): number;
}

const HAS_DATE = /\d[-/. ]\w+[-/. ]\d+.*:|^\d{4}-\d\d-\d\d|^\d{8}|[a-z]{3}.*\d{4}/i;

/** `rows` may be walked again, to settle what one row leaves open. */
export function rowTimes({ at, offset }: Columns, source: Source, rows: () => Iterable<Cells>): RowTimes {
  const cell = (cells: string[], index: number): string => (index < 0 ? '' : (cells[index] ?? ''));
  const clockAt = at.clock >= 0 ? at.clock : at.time;
  const parts = [at.year, at.month, at.day, at.dayOfYear, at.hour, at.minute, at.second];
  const hasDateParts = at.year >= 0 && ((at.month >= 0 && at.day >= 0) || at.dayOfYear >= 0);

  function clockText(cells: string[]): string {
    if (clockAt < 0 && at.hour < 0) return '';
    if (clockAt < 0)
      return [at.hour, at.minute, at.second].map((index) => cell(cells, index) || '0').join(':');
    const clock = cell(cells, clockAt);
    if (clock.includes(':')) return clock;
    // Beside a date, 34905.2 is 03:49:05.2 without its leading zero. Four digits may be HHMM or MMSS.
    if (/^\d{5}([.,]|$)/.test(clock)) return `0${clock}`;
    return /^\d{0,4}([.,]\d*)?$/.test(clock) ? `(${clock || 'no clock'})` : clock;
  }

  function text(cells: string[]): string {
    const whole = cell(cells, at.time);
    const hasOwnDate = at.date >= 0 || hasDateParts;
    if (at.time >= 0 && (!hasOwnDate || (whole.length > 13 && HAS_DATE.test(whole)))) {
      return at.clock >= 0 && !whole.includes(':') ? `${whole} ${clockText(cells)}` : whole;
    }
    if (at.date >= 0) {
      const date = cell(cells, at.date);
      return isMissing(date) ? '' : `${date.replace(/[T ]00:00:00$/, '')} ${clockText(cells)}`.trim();
    }
    if (!hasDateParts) return cell(cells, at.decimalYear >= 0 ? at.decimalYear : at.year);
    const written = [...parts, clockAt].map((index) => cell(cells, index));
    return written.filter(Boolean).join(' ');
  }

  const column = new TimeColumn(
    source,
    function* () {
      for (const { cells, line } of rows()) yield { text: text(cells), line };
    },
    offset,
  );

  function midnight(cells: string[], line: number): number {
    const written = cells[at.year] ?? '';
    if (/^\d\d?$/.test(written) && column.conventions.twoDigitYearsFrom === undefined && !hasFullYears()) {
      column.refuseShortYear({ text: written, line });
    }
    const isShort = /^\d\d?$/.test(written) && column.conventions.twoDigitYearsFrom !== undefined;
    const year = isShort
      ? fullYear(written, column.conventions)
      : written.length > 2
        ? parseNumber(written)
        : Number.NaN;
    if (at.month < 0 || at.day < 0) return timeFromDayOfYear(year, parseNumber(cell(cells, at.dayOfYear)));
    const month = parseNumber(cell(cells, at.month)) || monthNumber(cell(cells, at.month));
    return midnightOf(year, month, parseNumber(cell(cells, at.day)));
  }

  let fullYears: boolean | undefined;
  function hasFullYears(): boolean {
    fullYears ??= Array.from(rows(), ({ cells }) => /^\d{4}/.test(cell(cells, at.year))).includes(true);
    return fullYears;
  }

  function fromParts(cells: string[], line: number): number {
    const day = midnight(cells, line);
    if (at.hour < 0 && clockAt >= 0) return day + column.read(`1970-01-01 ${clockText(cells)}`, line);
    const [hour, minute, second, millisecond, microsecond] = [
      at.hour,
      at.minute,
      at.second,
      at.millisecond,
      at.microsecond,
    ].map((index) => (isMissing(cell(cells, index)) ? 0 : parseNumber(cell(cells, index))));
    const clock = timeFromParts(1970, 1, 1, hour, minute, second + millisecond / 1e3 + microsecond / 1e6);
    return column.fromLocal(day + clock, line);
  }

  function read(cells: string[], line: number): number {
    const isWhole = at.time >= 0 && cell(cells, at.time).length > 13 && HAS_DATE.test(cell(cells, at.time));
    if (hasDateParts && at.date < 0 && !isWhole) return fromParts(cells, line);
    if (at.time >= 0 || at.date >= 0) return column.read(text(cells), line);
    return column.fromLocal(timeFromDecimalYear(parseNumber(text(cells))), line);
  }

  return { text, read };
}

/** ZMAP's year may be decimal, and rounding can carry it over New Year: the month and day say which year is meant. */
function midnightOf(year: number, month: number, day: number): number {
  if (Number.isInteger(year)) return timeFromParts(year, month, day);
  const near = timeFromDecimalYear(year);
  const candidates = [0, -1, 1].map((shift) => timeFromParts(Math.floor(year) + shift, month, day));
  return candidates.find((time) => Math.abs(time - near) < 60 * DAY) ?? candidates[0];
}
