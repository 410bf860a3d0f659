// Where a sequence's earthquakes fall. A rupture may run its whole length either way from the epicentre,
// so a shock's zone starts as a circle, and closes in on the aftershocks as they come.
import { polygonArea, polygonHull } from 'd3-polygon';
import type { Catalog, Earthquake } from '../../catalog/catalog.ts';
import { type Area, areaContains, rowsInArea } from '../../math/geometry/bounds.ts';
import {
  distanceKm,
  KM_PER_DEGREE,
  localFrame,
  type Place,
  placeAt,
  RADIANS,
  wrapLongitude,
} from '../../math/geometry/coordinates.ts';
import { boundsWithin } from '../../math/geometry/overlap.ts';
import type { Polygon } from '../../math/geometry/polygon.ts';
import { clamp, countAtMost } from '../../math/statistics.ts';
import { ruptureLengthKm } from '../rupture-size.ts';
import type { Zone } from './sequence.ts';

const DIRECTIONS = 16;
const COMPASS = Array.from({ length: DIRECTIONS }, (_, step) => {
  const azimuth = (2 * Math.PI * step) / DIRECTIONS;
  return { east: Math.sin(azimuth), north: Math.cos(azimuth) };
});
const EIGHT_WAYS = COMPASS.filter((_, step) => step % 2 === 0);
const FEW_POINTS = 32;
/** In rupture lengths: how far aftershocks are looked for, how near they must be to count as company… */
const SEARCH = 2;
const NEIGHBOURHOOD = 0.1;
/** …and the border around them, which falls from one length to this as their number passes `HALF_TRUST`. */
const LEAST_BORDER = 0.1;
const HALF_TRUST = 10;
/** An earthquake with fewer neighbours, or a smaller share of all, is a stray. */
const LEAST_COMPANY = { events: 2, share: 0.02 };
const DEGREE_DECIMALS = 1000;
const HIGHEST_LATITUDE = 89.9;

/** Earthquakes further apart in depth than this, and than a third of the rupture's length, are unrelated. */
const SAME_DEPTH_KM = 100;

/** An unknown depth fits any. */
export function sharesDepth(mainshock: Earthquake, depth: number): boolean {
  const apart = Math.abs(depth - mainshock.depth);
  return !(apart > SAME_DEPTH_KM && apart > ruptureLengthKm(mainshock.magnitude) / 3);
}

/** No zone of this shock reaches further from its epicentre. */
export function farthestReachKm(magnitude: number, marginKm: number): number {
  return (SEARCH + 1) * ruptureLengthKm(magnitude) + 2 * marginKm;
}

/** The rows with after < time ≤ until in an area. It copies no column, since it runs for every shock. */
export function rowsIn(catalog: Catalog, area: Area, after: number, until: number): number[] {
  return rowsInArea(catalog, area, countAtMost(catalog.time, after), countAtMost(catalog.time, until));
}

/** The epicentres that outline a shock's rupture. `marginKm` allows for errors of location. */
export function aftershocksOf(shock: Earthquake, catalog: Catalog, until: number, marginKm: number): Place[] {
  const length = ruptureLengthKm(shock.magnitude);
  const searchKm = SEARCH * length + marginKm;
  const near = rowsIn(catalog, { bounds: boundsWithin(shock, searchKm) }, shock.time, until)
    .map((row) => ({ latitude: catalog.latitude[row], longitude: catalog.longitude[row] }))
    .filter((place) => distanceKm(shock, place) <= searchKm);
  return inCompany(shock, near, NEIGHBOURHOOD * length + marginKm / 2);
}

export function cornersAround(shock: Earthquake, aftershocks: Place[], marginKm: number): Place[] {
  const length = ruptureLengthKm(shock.magnitude);
  const doubt = 1 / (1 + aftershocks.length / HALF_TRUST);
  const borderKm = marginKm + length * (LEAST_BORDER + (1 - LEAST_BORDER) * doubt);
  const hull = hullOf([shock, ...aftershocks], shock.longitude);
  const corners: Place[] = [];
  for (const [longitude, latitude] of hull) {
    for (const { east, north } of COMPASS)
      corners.push(placeAt({ latitude, longitude }, borderKm * east, borderKm * north));
  }
  // A zone is drawn again and again from its shocks' corners, and the inner ones never count.
  return hull.length === 1
    ? corners
    : hullOf(corners, shock.longitude).map(([longitude, latitude]) => ({ latitude, longitude }));
}

/** The places that are no strays, judged by the count in each square cell and the eight around it. */
function inCompany(origin: Place, places: Place[], cellKm: number): Place[] {
  const frame = localFrame(origin);
  const STRIDE = 4096;
  const cells = places.map(
    ({ latitude, longitude }) =>
      Math.round(frame.north(latitude) / cellKm) * STRIDE + Math.round(frame.east(longitude) / cellKm),
  );
  const company = new Map<number, number>();
  for (const [cell, { length }] of Map.groupBy(cells, (cell) => cell)) {
    for (const row of [-STRIDE, 0, STRIDE]) {
      for (let at = cell + row - 1; at <= cell + row + 1; at++)
        company.set(at, (company.get(at) ?? 0) + length);
    }
  }
  const least = Math.max(LEAST_COMPANY.events, LEAST_COMPANY.share * places.length);
  return places.filter((_, i) => (company.get(cells[i]) ?? 0) >= least);
}

function hullOf(places: Place[], meridian: number): Polygon {
  const points: Polygon = places.map(({ latitude, longitude }) => [
    meridian + wrapLongitude(longitude - meridian),
    latitude,
  ]);
  return polygonHull(points.length > FEW_POINTS ? outerPoints(points) : points) ?? points;
}

/** Without the points inside the farthest ones in eight directions, which need no sorting (Akl and Toussaint 1978). */
function outerPoints(points: Polygon): Polygon {
  const farthest = EIGHT_WAYS.map(({ east, north }) => {
    let best = points[0];
    for (const point of points)
      if ((point[0] - best[0]) * east + (point[1] - best[1]) * north > 0) best = point;
    return best;
  });
  const ring = [...new Set(farthest)];
  return points.filter((point) => {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const from = ring[j];
      const to = ring[i];
      if ((to[0] - from[0]) * (point[1] - from[1]) >= (to[1] - from[1]) * (point[0] - from[0])) return true;
    }
    return false;
  });
}

/** The least convex zone that holds the corners, anticlockwise as GeoJSON wants it. */
export function zoneAround(corners: Place[], meridian: number): Zone {
  const rounded = (degrees: number): number => Math.round(degrees * DEGREE_DECIMALS) / DEGREE_DECIMALS;
  const polygon: Polygon = hullOf(corners, wrapLongitude(meridian))
    .map(([east, north]): [number, number] => [
      rounded(east),
      rounded(clamp(north, -HIGHEST_LATITUDE, HIGHEST_LATITUDE)),
    ])
    .reverse();
  return zoneOfPolygon(polygon);
}

export function zoneOfPolygon(polygon: Polygon): Zone {
  const [easts, norths] = [polygon.map(([east]) => east), polygon.map(([, north]) => north)];
  return {
    bounds: {
      west: Math.min(...easts),
      east: Math.max(...easts),
      south: Math.min(...norths),
      north: Math.max(...norths),
    },
    polygon,
  };
}

export function zoneHolds(zone: Zone, { latitude, longitude }: Place): boolean {
  return areaContains(zone, latitude, longitude);
}

export function zoneKm2({ polygon }: Zone): number {
  const equalArea: Polygon = polygon.map(([east, north]) => [east, Math.sin(north * RADIANS) / RADIANS]);
  return Math.abs(polygonArea(equalArea)) * KM_PER_DEGREE ** 2;
}
