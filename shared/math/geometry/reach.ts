// How near a point is to an area, and how much of a cloud about it the area holds.
import { type Area, type Bounds, centreOf, outlineAbout, widthInDegrees } from './bounds.ts';
import { KM_PER_DEGREE, RADIANS, wrapLongitude } from './coordinates.ts';

/** Km from the box, or 0 within it. It is meant for distances of some hundreds of km. */
export function distanceFromBounds(bounds: Bounds): (latitude: number, longitude: number) => number {
  const [meridian, halfWidth] = [centreOf(bounds).longitude, widthInDegrees(bounds) / 2];
  const shrink = Math.cos(Math.max(Math.abs(bounds.south), Math.abs(bounds.north)) * RADIANS);
  return (latitude, longitude) => {
    const north = Math.max(0, bounds.south - latitude, latitude - bounds.north);
    const east = shrink * Math.max(0, Math.abs(wrapLongitude(longitude - meridian)) - halfWidth);
    return KM_PER_DEGREE * Math.sqrt(north * north + east * east);
  };
}

/**
 * The area's share of a round cloud that has r² / (r² + km²) of its weight within r of a point. Each edge
 * adds that of the triangle that it makes with the point, in closed form.
 */
export function kernelShareIn({
  bounds,
  polygon,
}: Area): (latitude: number, longitude: number, km: number) => number {
  const [meridian, halfWidth] = [centreOf(bounds).longitude, widthInDegrees(bounds) / 2];
  const corners = outlineAbout({ bounds, polygon }, 0);
  const circlesTheGlobe = polygon === undefined && halfWidth === 180;
  return (latitude, longitude, km) => {
    const x = circlesTheGlobe ? 0 : wrapLongitude(longitude - meridian);
    const [shrink, width] = [Math.cos(latitude * RADIANS), km / KM_PER_DEGREE];
    let turned = 0;
    for (let i = 0, j = corners.length - 1; i < corners.length; j = i++) {
      const [x1, y1] = [(corners[j][0] - x) * shrink, corners[j][1] - latitude];
      const [dx, dy] = [(corners[i][0] - corners[j][0]) * shrink, corners[i][1] - corners[j][1]];
      const length = Math.sqrt(dx * dx + dy * dy);
      if (length === 0) continue;
      const [across, along] = [(x1 * dy - y1 * dx) / length, (x1 * dx + y1 * dy) / length];
      const slant = Math.sqrt(across * across + width * width);
      turned += (across / slant) * Math.atan2(length * slant, slant * slant + along * (along + length));
    }
    return Math.abs(turned) / (2 * Math.PI);
  };
}
