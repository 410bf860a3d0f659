import { MAP_UNITS, type MapFrame } from './frame.ts';
import type { Point } from './packing.ts';

export interface Named {
  name: string;
  point: Point;
  /** How far the text keeps from its point, in pixels. */
  gap: number;
}

export type Labelled<Item> = Item & { side: 'start' | 'end'; wideOnly: boolean };

type Box = [left: number, top: number, right: number, bottom: number];

/** A map's width in pixels on a phone, and the least at which it counts as wide. */
const [NARROW, WIDE] = [320, 520];
const [CHARACTER_WIDTH, LINE_HEIGHT] = [6.4, 17];
/** The pixels along the edges that the graticule's figures take. */
const DEGREES = { left: 36, top: 14 };
const MOST_LABELS = { narrow: 9, wide: 16 };

function boxOf({ name, point: [x, y], gap }: Named, side: 'start' | 'end', pixels: number): Box {
  const unit = MAP_UNITS / pixels;
  const [behind, ahead] = [gap * unit, (gap + name.length * CHARACTER_WIDTH) * unit];
  const half = (LINE_HEIGHT / 2) * unit;
  return side === 'start'
    ? [x - behind, y - half, x + ahead, y + half]
    : [x - ahead, y - half, x + behind, y + half];
}

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Takes names in order of importance while they fit: first on a phone's map, then on a wide one. */
export function placeLabels<Item extends Named>(items: Item[], frame: MapFrame): Labelled<Item>[] {
  const placed = new Map<Item, Labelled<Item>>();
  const scaleBar: Box = [0, frame.height - 80, 260, frame.height];
  for (const wideOnly of [false, true]) {
    const pixels = wideOnly ? WIDE : NARROW;
    const taken = [scaleBar, ...[...placed.values()].map((label) => boxOf(label, label.side, pixels))];
    const fits = (box: Box): boolean =>
      box[0] > (DEGREES.left * MAP_UNITS) / pixels &&
      box[1] > (DEGREES.top * MAP_UNITS) / pixels &&
      box[2] < MAP_UNITS &&
      box[3] < frame.height &&
      !taken.some((other) => overlap(box, other));
    for (const item of items) {
      if (placed.size >= MOST_LABELS[wideOnly ? 'wide' : 'narrow']) break;
      const side = (['start', 'end'] as const).find((side) => fits(boxOf(item, side, pixels)));
      if (side === undefined || placed.has(item)) continue;
      placed.set(item, { ...item, side, wideOnly });
      taken.push(boxOf(item, side, pixels));
    }
  }
  return [...placed.values()];
}
