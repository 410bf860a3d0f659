import { scaleLinear, scaleLog, scaleUtc } from 'd3-scale';
import { DAY, HOUR } from '../../shared/math/time.ts';
import type { Formats } from '../format/formats.ts';
import { tickWriter } from '../format/numbers.ts';
import { type AxisOptions, type Mark, type Range, reachOf } from './marks.ts';

interface Tick {
  /** From 0 to 1 along the axis. */
  at: number;
  text: string;
}

export interface Axis {
  /** Where a value lies: 0 and 1 are the axis's ends. NaN for a value that has no place. */
  place(value: number | null): number;
  ticks: Tick[];
  label?: string;
}

/** Anything smaller counts as zero: no ticks can be found near the limit of floating point. */
const UNDERFLOW = 1e-100;

function dataRange(marks: Mark[], direction: 'x' | 'y', { type }: AxisOptions): Range {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const values of marks.flatMap((mark) => reachOf(mark, direction))) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value === null || !Number.isFinite(value) || (type === 'log' && value < UNDERFLOW)) continue;
      const reached = Math.abs(value) < UNDERFLOW ? 0 : value;
      least = Math.min(least, reached);
      most = Math.max(most, reached);
    }
  }
  if (least > most) return [1, 10];
  if (most - least > 1e-12 * Math.abs(most)) return [least, most];
  if (type === 'log') return [least / 2, most * 2];
  const margin = type === 'time' ? HOUR : 1;
  return [least === 0 ? 0 : least - margin, most + margin];
}

function domainOf(marks: Mark[], direction: 'x' | 'y', options: AxisOptions): Range {
  const { domain, categories, type = 'linear' } = options;
  if (domain && domain[0] !== domain[1]) return domain;
  if (categories)
    return direction === 'x' ? [-0.5, categories.length - 0.5] : [categories.length - 0.5, -0.5];
  const [least, most] = dataRange(marks, direction, options);
  if (direction === 'x' || type === 'time' || marks.some((mark) => mark.type === 'heat'))
    return [least, most];
  if (type === 'log') return [least / 1.3, most * 1.3];
  const [from, to] = scaleLinear([least, most], [0, 1]).nice(5).domain();
  return [from, to];
}

function logTicks([from, to]: Range): number[] {
  const all = scaleLog([from, to], [0, 1]).ticks(20);
  const leading = (digits: string): number[] =>
    all.filter((tick) => digits.includes(tick.toExponential(0)[0]));
  const decades = leading('1');
  if (decades.length < 3) return leading('125').length > 1 ? leading('125') : all;
  const every = Math.ceil(decades.length / 7);
  return decades.filter((tick) => Math.round(Math.log10(tick)) % every === 0);
}

/** Ticks fall on round times of the group's zone, each written by the largest unit that it starts. */
function timeTicks([from, to]: Range, format: Formats): [number, string][] {
  const offset = format.zoneOffset(to);
  return scaleUtc([from + offset, to + offset], [0, 1])
    .ticks(7)
    .map((tick) => {
      const time = tick.getTime();
      let parts: Intl.DateTimeFormatOptions = { day: 'numeric', month: 'short' };
      if (time % DAY !== 0) parts = { hour: '2-digit', minute: '2-digit' };
      else if (to - from > 80 * DAY && tick.getUTCDate() === 1)
        parts = tick.getUTCMonth() === 0 ? { year: 'numeric' } : { month: 'short' };
      return [time - offset, format.wallClock(time, parts)];
    });
}

function tickValues(domain: Range, count: number, options: AxisOptions, format: Formats): [number, string][] {
  const { type, categories, ticks } = options;
  if (categories) return categories.map((name, index) => [index, name]);
  if (type === 'time' && !ticks) return timeTicks(domain, format);
  if (type === 'log') {
    const values = ticks ?? logTicks(domain);
    const write = options.format ?? tickWriter(values, format);
    return values.map((value) => [value, write(value)]);
  }
  const values = ticks ?? scaleLinear(domain, [0, 1]).ticks(count);
  const decimals = Math.max(
    0,
    ...values.map((value) => String(Number(value.toFixed(6))).split('.')[1]?.length ?? 0),
  );
  return values.map((value) => [value, options.format?.(value) ?? format.number(value, decimals)]);
}

export function buildAxis(marks: Mark[], direction: 'x' | 'y', options: AxisOptions, format: Formats): Axis {
  const domain = domainOf(marks, direction, options);
  // Zero on a log axis lies far below the plot, so that a band or a bar reaches down to the edge.
  const transform = options.type === 'log' ? (value: number) => Math.log(Math.max(value, 1e-300)) : Number;
  const [start, end] = domain.map((value) => transform(value));
  const place = (value: number | null): number =>
    value === null ? Number.NaN : (transform(value) - start) / (end - start);
  const ticks = tickValues(domain, direction === 'x' ? 6 : 4, options, format)
    .map(([value, text]) => ({ at: place(value), text }))
    .filter(({ at }) => at > -1e-6 && at < 1 + 1e-6);
  const isShortTime = options.type === 'time' && domain[1] - domain[0] < 80 * DAY;
  const timeLabel = (): string =>
    `${format.wallClock(domain[1], { year: 'numeric' })}, ${format.zone(domain[1])}`;
  return { place, ticks, label: options.label ?? (isShortTime ? timeLabel() : undefined) };
}
