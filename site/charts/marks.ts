import type { CellValues } from './cells.ts';

export type Tone = 'blue' | 'orange' | 'green' | 'purple' | 'red' | 'yellow' | 'sky' | 'grey' | 'ink';

/** A null or NaN leaves a gap. */
export type Values = ArrayLike<number | null>;

export type Range = [from: number, to: number];

interface Styled {
  tone?: Tone;
  /** Puts the mark in the legend. */
  label?: string;
}

export type Mark = Styled &
  (
    | { type: 'line'; x: Values; y: Values; dashed?: boolean; thin?: boolean; step?: boolean }
    | { type: 'band'; x: Values; low: Values; high: Values; step?: boolean }
    | { type: 'points'; x: Values; y: Values; size?: 'small' | 'large' }
    /** `x` is each bar's middle and `width` is in its units. Give `base` to stack bars. */
    | { type: 'bars'; x: Values; y: Values; width?: number; base?: Values }
    /** Error bars: upright at each `x`, or level at each `y`. */
    | { type: 'intervals'; x?: Values; y?: Values; low: Values; high: Values }
    /** A reference line across the plot, at `x` or at `y`. */
    | { type: 'rule'; x?: number; y?: number; text?: string; dashed?: boolean }
    /** Shades a stretch of either axis. */
    | { type: 'span'; x?: Range; y?: Range }
    | { type: 'text'; x: number; y: number; text: string }
    /** Equal cells between the outer edges `x` and `y`, coloured by the chart's `scale`. */
    | ({ type: 'heat'; x: Range; y: Range } & CellValues)
  );

export interface AxisOptions {
  /** The quantity and its unit. A time axis needs none. */
  label?: string;
  /** `time` takes epoch milliseconds. */
  type?: 'linear' | 'log' | 'time';
  /** Taken from the marks by default. Give it backwards to turn the axis, as for depth. */
  domain?: Range;
  /** Names for the positions 0, 1, 2 and so on. On the y axis they read downwards. */
  categories?: string[];
  /** An empty list hides the axis. */
  ticks?: number[];
  format?(value: number): string;
}

export function barWidth({ x, width }: { x: Values; width?: number }): number {
  return width ?? (x.length > 1 ? 0.85 * Math.abs((x[1] ?? 1) - (x[0] ?? 0)) : 0.6);
}

/** The values that a mark needs an axis to reach. A span adapts to the axes instead. */
export function reachOf(mark: Mark, axis: 'x' | 'y'): Values[] {
  switch (mark.type) {
    case 'band':
      return axis === 'x' ? [mark.x] : [mark.low, mark.high];
    case 'intervals': {
      const positions = mark[axis];
      return positions ? [positions] : [mark.low, mark.high];
    }
    case 'bars': {
      if (axis === 'y') return [mark.y, mark.base ?? [0]];
      const half = barWidth(mark) / 2;
      return [-half, half].map((side) => Array.from(mark.x, (x) => (x === null ? null : x + side)));
    }
    case 'rule':
    case 'text':
      return [[mark[axis] ?? null]];
    case 'span':
      return [];
    default:
      return [mark[axis]];
  }
}
