import { z } from 'zod';
import { flaggedRows } from '../flagged-rows.ts';
import { type Place, wrapLongitude } from './coordinates.ts';
import { type Polygon, polygonContains, polygonTest } from './polygon.ts';

/** Edges are included. `west` above `east` means that the box crosses 180°. */
export interface Bounds {
  west: number;
  east: number;
  south: number;
  north: number;
}

export interface Area {
  bounds: Bounds;
  polygon?: Polygon;
}

/** A place as a user gives it. */
export const placeFields = {
  latitude: z.number().min(-90).max(90).describe('Degrees north.'),
  longitude: z.number().min(-360).max(360).describe('Degrees east.'),
};

export const areaSchema: z.ZodType<Area> = z.object({
  bounds: z.object({ west: z.number(), east: z.number(), south: z.number(), north: z.number() }),
  polygon: z.array(z.tuple([z.number(), z.number()])).optional(),
});

function degreesEastOf(west: number, longitude: number): number {
  const difference = longitude - west;
  return difference - 360 * Math.floor(difference / 360);
}

export function widthInDegrees({ west, east }: Bounds): number {
  return east - west >= 360 ? 360 : degreesEastOf(west, east);
}

const meridianOf = (bounds: Bounds): number => wrapLongitude(bounds.west + widthInDegrees(bounds) / 2);

export function centreOf(bounds: Bounds): Place {
  return { latitude: (bounds.south + bounds.north) / 2, longitude: meridianOf(bounds) };
}

export function areaContains({ bounds, polygon }: Area, latitude: number, longitude: number): boolean {
  if (latitude < bounds.south || latitude > bounds.north) return false;
  if (degreesEastOf(bounds.west, longitude) > widthInDegrees(bounds)) return false;
  return polygon === undefined || polygonContains(polygon, meridianOf(bounds), latitude, longitude);
}

/** The rows from `first` up to `end` whose places the area contains. */
export function rowsInArea(
  { latitude, longitude }: Record<keyof Place, Float64Array>,
  { bounds, polygon }: Area,
  first = 0,
  end = latitude.length,
): number[] {
  const { west, south, north } = bounds;
  const width = widthInDegrees(bounds);
  const isInside = new Uint8Array(Math.max(0, end - first));
  // Without branches, which scattered places would make the processor guess wrongly.
  for (let row = first; row < end; row++) {
    isInside[row - first] =
      +(latitude[row] >= south) & +(latitude[row] <= north) & +(degreesEastOf(west, longitude[row]) <= width);
  }
  if (polygon) {
    const contains = polygonTest(polygon, meridianOf(bounds), isInside.length);
    for (let row = first; row < end; row++)
      if (isInside[row - first] === 1 && !contains(latitude[row], longitude[row])) isInside[row - first] = 0;
  }
  return flaggedRows(isInside, first);
}

/** The narrowest box around the points, which crosses 180° when that is narrower. */
export function boundsAround(latitudes: ArrayLike<number>, longitudes: ArrayLike<number>): Bounds {
  const ordered = Float64Array.from(longitudes, wrapLongitude).sort();
  let west = ordered[0];
  let east = ordered[ordered.length - 1];
  let widestGap = west + 360 - east;
  for (let i = 1; i < ordered.length; i++) {
    if (ordered[i] - ordered[i - 1] <= widestGap) continue;
    widestGap = ordered[i] - ordered[i - 1];
    west = ordered[i];
    east = ordered[i - 1];
  }
  let south = 90;
  let north = -90;
  for (let i = 0; i < latitudes.length; i++) {
    south = Math.min(south, latitudes[i]);
    north = Math.max(north, latitudes[i]);
  }
  return { west, east, south, north };
}

/** The area's corners, with its centre moved to the longitude `centre`. */
export function outlineAbout({ bounds, polygon }: Area, centre: number): Polygon {
  const meridian = centreOf(bounds).longitude;
  if (polygon) return polygon.map(([east, north]) => [centre + wrapLongitude(east - meridian), north]);
  const [west, east] = [-0.5, 0.5].map((side) => centre + side * widthInDegrees(bounds));
  return [
    [west, bounds.south],
    [east, bounds.south],
    [east, bounds.north],
    [west, bounds.north],
  ];
}
