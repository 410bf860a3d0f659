import KDBush from 'kdbush';
import quickselect from 'quickselect';
import { takeNumbers } from '../../catalog/catalog.ts';
import type { Point } from '../../math/geometry/rectangle.ts';
import type { Cloud, Clouds } from './doublet.ts';
import type { AreaDays } from './estimate.ts';

export type Points = Omit<Cloud, 'magnitude'>;
type PointPair = Record<keyof Clouds, Points>;

export function positionOf({ east, north, depth }: Points, row: number): Point {
  return { east: east[row], north: north[row], depth: depth[row] };
}

export function indexOf({ east, north }: Points): KDBush {
  const index = new KDBush(east.length, 16);
  for (let row = 0; row < east.length; row++) index.add(east[row], north[row]);
  return index.finish();
}

export function distanceTo(points: Points, row: number, { east, north, depth }: Point): number {
  return Math.sqrt(
    (points.east[row] - east) ** 2 + (points.north[row] - north) ** 2 + (points.depth[row] - depth) ** 2,
  );
}

/** The rows in a sphere, in time order. The margin keeps the event that set the radius inside it. */
function rowsWithin({ east, north, depth }: Points, centre: Point, radius: number): number[] {
  const { east: x, north: y, depth: z } = centre;
  const limit = radius * radius * (1 + 1e-12);
  const rows: number[] = [];
  for (let row = 0; row < east.length; row++) {
    if ((east[row] - x) ** 2 + (north[row] - y) ** 2 + (depth[row] - z) ** 2 <= limit) rows.push(row);
  }
  return rows;
}

export function cropToSphere({ before, after }: PointPair, centre: Point, radius: number): PointPair {
  const crop = (points: Points): Points => {
    const rows = rowsWithin(points, centre, radius);
    const [day, east, north, depth] = [points.day, points.east, points.north, points.depth].map((column) =>
      takeNumbers(column, rows),
    );
    return { day, east, north, depth };
  };
  return { before: crop(before), after: crop(after) };
}

/** The distance from a position to the nth nearest point. O(n). */
export function reachOf({ east, north, depth }: Points, centre: Point, nth: number): number {
  const { east: x, north: y, depth: z } = centre;
  const squares: number[] = [];
  for (let row = 0; row < east.length; row++)
    squares.push((east[row] - x) ** 2 + (north[row] - y) ** 2 + (depth[row] - z) ** 2);
  const rank = Math.min(nth, squares.length) - 1;
  quickselect(squares, rank);
  return Math.sqrt(squares[rank]);
}

/** The sphere that holds the nearest earthquakes from between the shocks, and all that happened in it. */
export function neighbourhood(
  { before, after }: PointPair,
  centre: Point,
  neighbours: number,
): AreaDays & { radius: number } {
  const radius = reachOf(before, centre, neighbours);
  const daysOf = (points: Points): Float64Array =>
    takeNumbers(points.day, rowsWithin(points, centre, radius));
  return { radius, before: daysOf(before), after: daysOf(after) };
}

/**
 * The first shock's aftershock zone: the earthquakes within a distance of one from between the shocks. The
 * earlier ones must pass the same test, without themselves; if all were kept, the rate would seem to fall.
 */
export function aftershockZones({ before, after }: PointPair, distances: number[]): AreaDays[] {
  const index = indexOf(before);
  const furthest = Math.max(...distances);
  const nearestEarlier = (points: Points): Float64Array =>
    points.day.map((_, row) => {
      const position = positionOf(points, row);
      return index
        .within(position.east, position.north, furthest)
        .filter((other) => points !== before || other !== row)
        .reduce((nearest, other) => Math.min(nearest, distanceTo(before, other, position)), Infinity);
    });
  const [toBefore, toAfter] = [nearestEarlier(before), nearestEarlier(after)];
  return distances.map((distance) => ({
    before: before.day.filter((_, row) => toBefore[row] <= distance),
    after: after.day.filter((_, row) => toAfter[row] <= distance),
  }));
}
