import { type Catalog, rowsWhere, takeNumbers } from '../../shared/catalog/catalog.ts';
import type { Place } from '../../shared/math/geometry/coordinates.ts';
import { clamp } from '../../shared/math/statistics.ts';
import { largestRows } from '../charts/largest.ts';
import type { Tone } from '../charts/marks.ts';
import { isInFrame, type MapFrame } from './frame.ts';

/** Earthquakes that are drawn in one colour. */
export interface DotGroup {
  events: Pick<Catalog, 'latitude' | 'longitude' | 'magnitude'>;
  tone: Tone;
  label?: string;
}

/** Ringed and named, like a mainshock. */
export type Marker = Place & { label: string };

export interface EarthquakeDots {
  /** One for each group and whole magnitude from 2 (or less) to 7 (or more), in the order to draw them. */
  classes: (Omit<DotGroup, 'events'> & { magnitude: number; count: number; path: string })[];
  shown: number;
  total: number;
}

/** Bounds the page's weight, whatever the catalog's size. */
const MOST_DOTS = 1200;
export const [SMALLEST_CLASS, LARGEST_CLASS] = [2, 7];

/** Each earthquake has a dot of its own, even under another, so that the dots can be counted. */
export function earthquakeDots(
  groups: DotGroup[],
  frame: MapFrame,
  most: number = MOST_DOTS,
): EarthquakeDots {
  let total = 0;
  // A group may be a whole catalog, so only its largest become objects.
  const candidates = groups.flatMap(({ events }, group) => {
    const { latitude, longitude, magnitude } = events;
    const pointAt = (row: number): ReturnType<MapFrame['point']> =>
      frame.point({ latitude: latitude[row], longitude: longitude[row] });
    const rows = rowsWhere(events, (row) => isInFrame(frame, pointAt(row)));
    total += rows.length;
    const sizes = takeNumbers(magnitude, rows);
    return largestRows(sizes, most).map((index) => ({
      group,
      size: sizes[index],
      point: pointAt(rows[index]),
    }));
  });
  const sizes = candidates.map(({ size }) => size);
  const shown = largestRows(sizes, most).map((index) => candidates[index]);
  const classOf = (size: number): number => clamp(Math.floor(size), SMALLEST_CLASS, LARGEST_CLASS);
  const classes = groups.flatMap(({ tone, label }, index) => {
    const own = shown.toReversed().filter(({ group }) => group === index);
    return [...Map.groupBy(own, ({ size }) => classOf(size))].map(([magnitude, some]) => ({
      tone,
      label,
      magnitude,
      count: some.length,
      path: some.map(({ point }) => `M${point.join(' ')}h0`).join(''),
    }));
  });
  return { classes, shown: shown.length, total };
}
