// The even-odd rule, with longitudes measured from a meridian inside the area so that 180° is no seam.
import { wrapLongitude } from './coordinates.ts';

/** Corners as [longitude, latitude], in GeoJSON's order. */
export type Polygon = [number, number][];

const BANDS = 128;
/** For fewer places, sorting the edges into bands costs more than it saves. */
const MANY_PLACES = 2000;

export function polygonContains(
  polygon: Polygon,
  meridian: number,
  latitude: number,
  longitude: number,
): boolean {
  const x = wrapLongitude(longitude - meridian);
  let inside = false;
  let wasAbove = polygon[polygon.length - 1][1] > latitude;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    if (polygon[i][1] > latitude === wasAbove) continue;
    wasAbove = !wasAbove;
    if (x < crossing(polygon[i], polygon[j], meridian, latitude)) inside = !inside;
  }
  return inside;
}

/** `polygonContains` for about this many places. Each meets only the edges of its own band of latitude. */
export function polygonTest(
  polygon: Polygon,
  meridian: number,
  places: number,
): (latitude: number, longitude: number) => boolean {
  if (places < MANY_PLACES)
    return (latitude, longitude) => polygonContains(polygon, meridian, latitude, longitude);
  const south = polygon.reduce((least, [, y]) => Math.min(least, y), 90);
  const north = polygon.reduce((most, [, y]) => Math.max(most, y), -90);
  const bandOf = (latitude: number): number => Math.floor((BANDS * (latitude - south)) / (north - south));
  const bands = Array.from({ length: BANDS + 1 }, (): Polygon => []);
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const ends = [bandOf(polygon[i][1]), bandOf(polygon[j][1])];
    for (let band = Math.min(...ends); band <= Math.max(...ends); band++)
      bands[band].push(polygon[i], polygon[j]);
  }
  return (latitude, longitude) => {
    if (!(latitude >= south && latitude < north)) return false;
    const ends = bands[bandOf(latitude)];
    const x = wrapLongitude(longitude - meridian);
    let inside = false;
    for (let i = 0; i < ends.length; i += 2) {
      if (ends[i][1] > latitude === ends[i + 1][1] > latitude) continue;
      if (x < crossing(ends[i], ends[i + 1], meridian, latitude)) inside = !inside;
    }
    return inside;
  };
}

/** Where an edge meets a parallel. */
function crossing(from: Polygon[0], to: Polygon[0], meridian: number, latitude: number): number {
  const x1 = wrapLongitude(from[0] - meridian);
  const x2 = wrapLongitude(to[0] - meridian);
  return x1 + ((latitude - from[1]) * (x2 - x1)) / (to[1] - from[1]);
}
