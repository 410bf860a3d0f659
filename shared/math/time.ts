export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}

/** January is month 0. `Date.UTC` would take the year 79 for 1979. */
export function firstOfMonth(year: number, month = 0): number {
  return new Date(0).setUTCFullYear(year, month);
}

export function startOfYear(time: number): number {
  return firstOfMonth(new Date(time).getUTCFullYear());
}
