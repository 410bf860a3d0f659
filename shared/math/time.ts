export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

export function isoTime(time: number): string {
  return new Date(time).toISOString();
}

export function startOfYear(time: number): number {
  return Date.UTC(new Date(time).getUTCFullYear(), 0, 1);
}
