import type { Axis } from './axis.ts';
import type { Mark } from './marks.ts';

/** About how many characters fit across a plot on a phone. */
const NARROW_CHARACTERS = 40;

export const percent = (share: number): string => `${Math.round(share * 1000) / 10}%`;

interface Annotation {
  text: string;
  x: string;
  y: string;
  dx: number;
  dy: number;
  anchor: 'start' | 'middle' | 'end';
}

/** Whether a tick's text must wait for a wide page. */
export function crowdedTicks({ ticks }: Axis): boolean[] {
  const gap = Math.min(1, ...ticks.slice(1).map(({ at }, index) => Math.abs(at - ticks[index].at)));
  const longest = Math.max(0, ...ticks.map(({ text }) => text.length));
  const every = Math.ceil((longest + 1) / (gap * NARROW_CHARACTERS));
  // A date says more than the clock times between dates, so the ticks that stay start from one.
  const first = Math.max(
    0,
    ticks.findIndex(({ text }) => !text.includes(':')),
  );
  return ticks.map((_, index) => (index - first) % every !== 0);
}

/** The texts of rules and text marks. Those of upright rules that stand close together are stacked. */
export function annotations(marks: Mark[], xAxis: Axis, yAxis: Axis): Annotation[] {
  const upright: number[] = [];
  return marks.flatMap((mark): Annotation[] => {
    if ((mark.type !== 'rule' && mark.type !== 'text') || !mark.text) return [];
    const { text } = mark;
    const across = mark.x === undefined ? 1 : xAxis.place(mark.x);
    const down = mark.y === undefined ? 0 : 1 - yAxis.place(mark.y);
    if (![across, down].every((share) => share >= 0 && share <= 1)) return [];
    const [x, y] = [percent(across), percent(down)];
    if (mark.type === 'text') {
      const anchor = across < 0.1 ? 'start' : across > 0.9 ? 'end' : 'middle';
      return [{ text, x, y, dx: 0, dy: 4, anchor }];
    }
    if (mark.x === undefined) return [{ text, x, y, dx: -4, dy: down < 0.08 ? 14 : -5, anchor: 'end' }];
    const near = upright.filter((other) => Math.abs(other - across) * NARROW_CHARACTERS < text.length + 1);
    upright.push(across);
    const fitsRight = (1 - across) * NARROW_CHARACTERS > text.length + 1;
    const dy = 12 + 14 * (near.length % 4);
    return [{ text, x, y, dx: fitsRight ? 4 : -4, dy, anchor: fitsRight ? 'start' : 'end' }];
  });
}
