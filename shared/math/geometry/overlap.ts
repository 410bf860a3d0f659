import { type Area, areaContains, type Bounds, centreOf, outlineAbout, widthInDegrees } from './bounds.ts';
import { KM_PER_DEGREE, type Place, RADIANS, wrapLongitude } from './coordinates.ts';
import type { Polygon } from './polygon.ts';

type Corner = Polygon[number];

/** Whether two areas share any ground: one holds a corner of the other, or their edges cross. */
export function areasOverlap(first: Area, second: Area): boolean {
  if (first.bounds.south > second.bounds.north || second.bounds.south > first.bounds.north) return false;
  const apart = wrapLongitude(centreOf(second.bounds).longitude - centreOf(first.bounds).longitude);
  if (Math.abs(apart) > (widthInDegrees(first.bounds) + widthInDegrees(second.bounds)) / 2) return false;
  const [own, other] = [outlineAbout(first, 0), outlineAbout(second, apart)];
  const meridian = centreOf(first.bounds).longitude;
  const holdsAny = (area: Area, corners: Polygon): boolean =>
    corners.some(([east, north]) => areaContains(area, north, meridian + east));
  return (
    holdsAny(first, other) ||
    holdsAny(second, own) ||
    own.some((from, i) => other.some((start, j) => crosses(from, nextOf(own, i), start, nextOf(other, j))))
  );
}

/** The bounds with a border of at least `km` on every side. */
export function widened(bounds: Bounds, km: number): Bounds {
  const degrees = km / KM_PER_DEGREE;
  const [south, north] = [Math.max(-90, bounds.south - degrees), Math.min(90, bounds.north + degrees)];
  const sideways = degrees / Math.cos(Math.max(-south, north) * RADIANS);
  if (widthInDegrees(bounds) + 2 * sideways >= 360) return { west: -180, east: 180, south, north };
  return {
    west: wrapLongitude(bounds.west - sideways),
    east: wrapLongitude(bounds.east + sideways),
    south,
    north,
  };
}

export function boundsWithin({ latitude, longitude }: Place, km: number): Bounds {
  return widened({ west: longitude, east: longitude, south: latitude, north: latitude }, km);
}

const nextOf = (ring: Polygon, index: number): Corner => ring[(index + 1) % ring.length];

function crosses(a: Corner, b: Corner, c: Corner, d: Corner): boolean {
  const side = (from: Corner, to: Corner, point: Corner): number =>
    Math.sign((to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]));
  return side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b);
}
