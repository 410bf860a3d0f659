import { type Area, type Bounds, centreOf, widthInDegrees } from '../../shared/math/geometry/bounds.ts';
import { wrapLongitude } from '../../shared/math/geometry/coordinates.ts';
import type { Polygon } from '../../shared/math/geometry/polygon.ts';
import { polyline } from '../charts/paths.ts';
import { MAP_UNITS, type MapFrame } from './frame.ts';
import type { Point } from './packing.ts';

type Box = Record<'left' | 'right' | 'bottom' | 'top', number>;

export function boxOf(bounds: Bounds, frame: MapFrame): Box {
  const [middle] = frame.point(centreOf(bounds));
  const half = (frame.x(widthInDegrees(bounds)) - frame.x(0)) / 2;
  return {
    left: middle - half,
    right: middle + half,
    bottom: frame.y(bounds.south),
    top: frame.y(bounds.north),
  };
}

/** Longitudes are taken from the first corner's, so that 180° tears no outline. */
export function polygonPath(polygon: Polygon, frame: MapFrame): string {
  const [first] = polygon[0];
  const [left] = frame.point({ latitude: 0, longitude: first });
  let east = 0;
  const points = polygon.map(([longitude, latitude], index): Point => {
    east += wrapLongitude(longitude - (polygon[index - 1]?.[0] ?? first));
    return [Math.round(left + frame.x(east) - frame.x(0)), Math.round(frame.y(latitude))];
  });
  return `${polyline(points)}z`;
}

const SLACK = 20;

/** The region's outline, or nothing where the map shows no more than the region. */
export function regionEdge({ bounds, polygon }: Area, frame: MapFrame): string {
  if (polygon) return polygonPath(polygon, frame);
  if (widthInDegrees(bounds) >= 360) return '';
  const { left, right, bottom, top } = boxOf(bounds, frame);
  if (left < SLACK && top < SLACK && right > MAP_UNITS - SLACK && bottom > frame.height - SLACK) return '';
  const corners = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  return `${polyline(corners.map(([x, y]): Point => [Math.round(x), Math.round(y)]))}z`;
}
