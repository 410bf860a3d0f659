import { DAY, SECOND } from '../../../math/time.ts';
import {
  timeFromDayOfYear,
  timeFromDecimalYear,
  timeFromParts,
  timeFromUncarriedParts,
} from '../calendar.ts';
import { isMissing, parseNumber } from '../numbers.ts';
import type { DecodedFile } from '../reader.ts';
import { fullYear, monthNumber, parseTime } from '../time.ts';
import type { TimeZone } from '../time-zones.ts';
import { cellAt } from './cells.ts';
import { type Columns, hasDateParts } from './columns.ts';
import { TimeColumn } from './time-column.ts';

export interface DataRow {
  cells: string[];
  line: number;
}

export interface DataTable {
  source: DecodedFile;
  columns: Columns;
  /** Walks the rows afresh, for what only all of them together can settle. */
  rows(): Iterable<DataRow>;
}

const HAS_DATE = /\d[-/. ]\w+[-/. ]\d+.*:|^\d{4}-\d\d-\d\d|^\d{8}|[a-z]{3}.*\d{4}/i;
/** A spreadsheet writes a year as it does any other thousand. */
const GROUPED_YEAR = /^[12][,.]\d{3}$/;
const SHORT_YEAR = /^\d\d?$/;
const WHOLE_TIME = /^\d{4}\D\d\d?\D\d\d?\D+(?!0?0:00:00$)\d\d?:\d\d:\d/;

/** Gets a row's time from whichever columns hold it: one text, a date and a clock, or a column for each part. */
export class RowTimes {
  /** Some row's hour, minute or second was empty, and was taken as zero. */
  hasIncompleteClocks = false;
  readonly #table: DataTable;
  readonly #at: Columns['at'];
  readonly #clockAt: number;
  readonly #hasDateParts: boolean;
  readonly #column: TimeColumn;
  #hasFullYears: boolean | undefined;
  #hasDecimalYears: boolean | undefined;

  constructor(table: DataTable, zone?: TimeZone) {
    const { at } = table.columns;
    this.#table = table;
    this.#at = at;
    this.#clockAt = at.clock >= 0 ? at.clock : at.time;
    this.#hasDateParts = hasDateParts(table.columns);
    this.#column = new TimeColumn(table.source, () => this.#leadingCells(), zone);
  }

  /** NaN if the row has none that can be read. */
  read(cells: string[], line: number): number {
    const at = this.#at;
    if (this.#isInOneCell(cells)) return this.#column.read(cellAt(cells, at.time), line);
    if (at.date < 0 && this.#hasDateParts) return this.#fromParts(cells, line);
    const date = cellAt(cells, this.#dateAt());
    if (date.length > 13 && WHOLE_TIME.test(date)) return this.#column.read(date, line);
    // A date that repeats its parts may have passed through a spreadsheet, and they have not.
    const ofParts =
      this.#hasDateParts && at.hour >= 0 && at.minute >= 0 ? this.#fromParts(cells, line) : Number.NaN;
    if (!Number.isNaN(ofParts)) return this.#withFractionOf(date, ofParts);
    if (at.date >= 0 || at.time >= 0) return this.#column.read(date, line, this.#clock(cells));
    // A whole year in a column named "year" means that the month and day went unrecognised.
    const isDecimal = at.decimalYear >= 0 || /[.,]/.test(date);
    return isDecimal ? this.#column.fromLocal(timeFromDecimalYear(parseNumber(date)), line) : Number.NaN;
  }

  /** What the row gives as its time, for a message. */
  text(cells: string[]): string {
    const { time, date, clock, decimalYear, year, month, day, dayOfYear, hour, minute, second } = this.#at;
    const positions = this.#isInOneCell(cells)
      ? [time]
      : [date, year, month, day, dayOfYear, time, clock, hour, minute, second, decimalYear];
    return positions
      .map((index) => cellAt(cells, index))
      .filter((cell) => !isMissing(cell))
      .join(' ');
  }

  /** Parts may stop at whole seconds. */
  #withFractionOf(date: string, ofParts: number): number {
    const { zone } = this.#column.conventions;
    const readings = (['dmy', 'mdy'] as const).map((dateOrder) => parseTime(date, { dateOrder, zone }));
    return readings.find((time) => time > ofParts && time < ofParts + SECOND) ?? ofParts;
  }

  #isInOneCell(cells: string[]): boolean {
    const { time, date, clock } = this.#at;
    if (time < 0) return false;
    const cell = cellAt(cells, time);
    if (date < 0 && !this.#hasDateParts) return clock < 0 || cell.includes(':');
    return cell.length > 13 && HAS_DATE.test(cell.slice(0, 40));
  }

  #dateAt(): number {
    const { date, time, decimalYear, year } = this.#at;
    return date >= 0 ? date : time >= 0 ? time : decimalYear >= 0 ? decimalYear : year;
  }

  *#leadingCells(): Generator<{ text: string; line: number }> {
    for (const { cells, line } of this.#table.rows()) {
      yield { text: cellAt(cells, this.#isInOneCell(cells) ? this.#at.time : this.#dateAt()), line };
    }
  }

  /** The time of day as text, or '' where the table has none. */
  #clock(cells: string[]): string {
    if (this.#clockAt < 0) return this.#at.hour < 0 ? '' : this.#clockParts(cells).join(':');
    const clock = cellAt(cells, this.#clockAt);
    if (clock.includes(':')) return clock;
    // 34905.2 is 03:49:05.2 without its leading zero, but four digits may be HHMM or MMSS.
    if (/^\d{5}([.,]|$)/.test(clock)) return `0${clock}`;
    return /^\d{0,4}([.,]\d*)?$/.test(clock) ? 'unreadable' : clock;
  }

  #clockParts(cells: string[]): number[] {
    const { hour, minute, second, millisecond, microsecond } = this.#at;
    const part = (index: number): number => {
      if (index < 0) return 0;
      const value = parseNumber(cellAt(cells, index));
      if (!Number.isNaN(value) || !isMissing(cellAt(cells, index))) return value;
      this.hasIncompleteClocks = true;
      return 0;
    };
    return [part(hour), part(minute), part(second) + part(millisecond) / 1e3 + part(microsecond) / 1e6];
  }

  #fromParts(cells: string[], line: number): number {
    const at = this.#at;
    const year = this.#year(cellAt(cells, at.year), line);
    const [month, day] = [cellAt(cells, at.month), cellAt(cells, at.day)];
    const isByMonth = at.month >= 0 && at.day >= 0;
    if (isByMonth && year % 1 > 0 && isMissing(month))
      return this.#column.fromLocal(timeFromDecimalYear(year), line);
    const midnight = isByMonth
      ? this.#midnightOf(year, parseNumber(month) || monthNumber(month), parseNumber(day))
      : timeFromDayOfYear(year, parseNumber(cellAt(cells, at.dayOfYear)));
    if (at.hour < 0 && this.#clockAt >= 0)
      return midnight + this.#column.read('1970-01-01', line, this.#clock(cells));
    const clock = timeFromUncarriedParts([1970, 1, 1, ...this.#clockParts(cells)]);
    return this.#column.fromLocal(midnight + clock, line);
  }

  #year(text: string, line: number): number {
    if (!SHORT_YEAR.test(text)) return parseNumber(GROUPED_YEAR.test(text) ? text[0] + text.slice(2) : text);
    const { conventions } = this.#column;
    if (conventions.twoDigitYearsFrom !== undefined) return fullYear(text, conventions);
    this.#hasFullYears ??= Array.from(
      this.#table.rows(),
      ({ cells }) => cellAt(cells, this.#at.year).length,
    ).some((length) => length >= 4);
    // Among full years, a short one is a broken cell.
    return this.#hasFullYears ? Number.NaN : this.#column.refuseShortYear({ text, line });
  }

  /** ZMAP's year may be decimal, and rounding can carry it over New Year: the month and day say which year is meant. */
  #midnightOf(year: number, month: number, day: number): number {
    if (Number.isInteger(year) && !(month === 12 && day > 12 && this.#areYearsDecimal())) {
      return timeFromParts(year, month, day);
    }
    const near = timeFromDecimalYear(year);
    const candidates = [0, -1, 1].map((shift) => timeFromParts(Math.floor(year) + shift, month, day));
    return candidates.find((time) => Math.abs(time - near) < 60 * DAY) ?? candidates[0];
  }

  /** Some year has a fraction, and whole ones are found only around New Year. */
  #areYearsDecimal(): boolean {
    if (this.#hasDecimalYears !== undefined) return this.#hasDecimalYears;
    this.#hasDecimalYears = false;
    for (const { cells } of this.#table.rows()) {
      const [year, month] = [this.#at.year, this.#at.month].map((index) => parseNumber(cellAt(cells, index)));
      if (year % 1 > 0) this.#hasDecimalYears = true;
      else if (Number.isInteger(year) && month > 1 && month < 12) {
        this.#hasDecimalYears = false;
        break;
      }
    }
    return this.#hasDecimalYears;
  }
}
