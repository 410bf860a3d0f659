import type { Catalog } from '../../shared/catalog/catalog.ts';
import { dots } from '../charts/paths.ts';
import { isInFrame, type MapFrame } from './frame.ts';
import type { Point } from './packing.ts';

export type Epicentres = Pick<Catalog, 'latitude' | 'longitude' | 'magnitude'>;

interface EarthquakeDots {
  /** One a whole magnitude from 2 (or less) to 7 (or more). `size` runs from 1 to 6. */
  classes: { magnitude: number; size: number; path: string }[];
  shown: number;
  total: number;
}

/** Bounds the page's weight, whatever the catalog's size. */
const MOST_DOTS = 1200;

export function earthquakeDots(
  { latitude, longitude, magnitude }: Epicentres,
  frame: MapFrame,
): EarthquakeDots {
  const pointOf = (row: number): Point => frame.point({ latitude: latitude[row], longitude: longitude[row] });
  const rows: number[] = [];
  for (let row = 0; row < magnitude.length; row++) if (isInFrame(frame, pointOf(row))) rows.push(row);
  const least =
    Float64Array.from(rows, (row) => magnitude[row])
      .sort()
      .at(-MOST_DOTS) ?? Number.NEGATIVE_INFINITY;
  const shown = rows
    .filter((row) => magnitude[row] >= least)
    .sort((a, b) => magnitude[a] - magnitude[b])
    .slice(-MOST_DOTS);
  const byMagnitude = new Map<number, Point[]>();
  for (const row of shown) {
    const whole = Math.min(7, Math.max(2, Math.floor(magnitude[row])));
    const points = byMagnitude.get(whole) ?? [];
    points.push(pointOf(row));
    byMagnitude.set(whole, points);
  }
  const classes = [...byMagnitude].map(([whole, points]) => ({
    magnitude: whole,
    size: whole - 1,
    path: dots(points),
  }));
  return { classes, shown: shown.length, total: rows.length };
}
