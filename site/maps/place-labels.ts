import { MAP_UNITS, type MapFrame } from './frame.ts';
import type { Point } from './packing.ts';

interface Named {
  name: string;
  point: Point;
  /** A marker's symbol is drawn in any case. A town's is drawn only if its name fits. */
  isMarker?: boolean;
}

/** Where a text's baseline lies from its point, in pixels. */
interface Position {
  anchor: 'start' | 'middle' | 'end';
  dx: number;
  dy: number;
}

type Label = Named & Position & { wideOnly: boolean };
type Box = [left: number, top: number, right: number, bottom: number];

/** A map's width in pixels on a phone, and the least at which it counts as wide. */
const [NARROW, WIDE] = [320, 520];
const [CHARACTER_WIDTH, ASCENT, DESCENT] = [6.6, 11, 4];
/** The pixels along the edges that the graticule's figures take. */
const DEGREES = { left: 36, top: 14 };
const MOST_LABELS = { narrow: 9, wide: 16 };

export const MARKER_RADIUS = 7;
const TOWN_RADIUS = 2.5;

const radiusOf = ({ isMarker }: Named): number => (isMarker ? MARKER_RADIUS : TOWN_RADIUS);

function positionsOf(item: Named): Position[] {
  const gap = radiusOf(item) + 3;
  return [
    { anchor: 'start', dx: gap, dy: DESCENT },
    { anchor: 'end', dx: -gap, dy: DESCENT },
    { anchor: 'middle', dx: 0, dy: gap + ASCENT },
    { anchor: 'middle', dx: 0, dy: -gap - DESCENT },
    { anchor: 'end', dx: gap, dy: gap + ASCENT + DESCENT },
    { anchor: 'start', dx: -gap, dy: gap + ASCENT + DESCENT },
  ];
}

/** Turns a box in pixels about a point into map units. */
function boxAbout([x, y]: Point, pixels: Box, mapWidth: number): Box {
  const [left, top, right, bottom] = pixels.map((edge) => (edge * MAP_UNITS) / mapWidth);
  return [x + left, y + top, x + right, y + bottom];
}

function textBox({ name, point }: Named, { anchor, dx, dy }: Position, mapWidth: number): Box {
  const width = name.length * CHARACTER_WIDTH;
  const left = dx - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return boxAbout(point, [left, dy - ASCENT, left + width, dy + DESCENT], mapWidth);
}

function symbolBox(item: Named, mapWidth: number): Box {
  const radius = radiusOf(item);
  return boxAbout(item.point, [-radius, -radius, radius, radius], mapWidth);
}

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** Takes names in order of importance while they fit: first on a phone's map, then on a wide one. */
export function placeLabels(items: Named[], { height }: MapFrame): Label[] {
  const placed = new Map<Named, Label>();
  for (const wideOnly of [false, true]) {
    const mapWidth = wideOnly ? WIDE : NARROW;
    const [left, top] = boxAbout([0, 0], [DEGREES.left, DEGREES.top, 0, 0], mapWidth);
    const boxesOf = (label: Label): Box[] => [textBox(label, label, mapWidth), symbolBox(label, mapWidth)];
    const scaleBar: Box = [0, height - 80, 260, height];
    const markers = items.filter(({ isMarker }) => isMarker).map((marker) => symbolBox(marker, mapWidth));
    const taken = [scaleBar, ...markers, ...[...placed.values()].flatMap(boxesOf)];
    const isFree = (box: Box): boolean =>
      box[0] > left &&
      box[1] > top &&
      box[2] < MAP_UNITS &&
      box[3] < height &&
      !taken.some((other) => overlap(box, other));
    for (const item of items) {
      if (placed.size >= MOST_LABELS[wideOnly ? 'wide' : 'narrow']) break;
      if (placed.has(item) || !(item.isMarker || isFree(symbolBox(item, mapWidth)))) continue;
      const position = positionsOf(item).find((candidate) => isFree(textBox(item, candidate, mapWidth)));
      if (position === undefined) continue;
      const label = { ...item, ...position, wideOnly };
      placed.set(item, label);
      taken.push(...boxesOf(label));
    }
  }
  return [...placed.values()];
}
