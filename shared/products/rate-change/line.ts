import { type LocalFrame, type Place, RADIANS } from '../../math/geometry/coordinates.ts';
import type { Transect } from './schema.ts';

export type MapPoint = Transect['from'];
export type Line = Pick<Transect, 'from' | 'to'>;

export function pointIn(frame: LocalFrame, place: Place): MapPoint {
  return { east: frame.east(place.longitude), north: frame.north(place.latitude) };
}

export function lengthOf({ from, to }: Line): number {
  return Math.hypot(to.east - from.east, to.north - from.north);
}

/** Degrees clockwise from north, from 0 to 360. */
export function strikeOf({ from, to }: Line): number {
  return (Math.atan2(to.east - from.east, to.north - from.north) / RADIANS + 360) % 360;
}

export function pointAlong(line: Line, km: number): MapPoint {
  const share = km / lengthOf(line);
  const { from, to } = line;
  return {
    east: from.east + share * (to.east - from.east),
    north: from.north + share * (to.north - from.north),
  };
}

/** Km along a line from its start, and km to its left. */
export function project(line: Line, { east, north }: MapPoint): { along: number; across: number } {
  const length = lengthOf(line);
  const [x, y] = [(line.to.east - line.from.east) / length, (line.to.north - line.from.north) / length];
  const [dx, dy] = [east - line.from.east, north - line.from.north];
  return { along: dx * x + dy * y, across: dy * x - dx * y };
}

/** Km along the transect for a point in its strip, and NaN for any other. */
export function alongStrip(transect: Transect, point: MapPoint): number {
  const { along, across } = project(transect, point);
  return Math.abs(across) <= transect.halfWidthKm && along >= 0 && along <= lengthOf(transect)
    ? along
    : Number.NaN;
}
