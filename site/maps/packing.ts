// How the base map is stored inside the renderer.
import { deflated, inflated } from '../render/deflated.ts';

export type Point = [x: number, y: number];

export interface PackedLine {
  box: [west: number, south: number, east: number, north: number];
  /** Steps in longitude and latitude by turns, in thousandths of a degree, deflated. */
  steps: string;
}

export interface PackedBaseMap {
  land: PackedLine[];
  borders: PackedLine[];
  /** By tile, one town a line: name, longitude, latitude, population and country, between tabs. Each tile is deflated. */
  towns: Record<string, string>;
}

const STEPS_PER_DEGREE = 1000;
export const TILE_DEGREES = 5;

export const townTile = (longitude: number, latitude: number): string =>
  `${Math.floor(longitude / TILE_DEGREES)},${Math.floor(latitude / TILE_DEGREES)}`;

export function packLine(line: Point[]): PackedLine {
  const box: PackedLine['box'] = [180, 90, -180, -90];
  const last = [0, 0];
  const steps = line.flatMap((point) =>
    point.map((degrees, axis) => {
      box[axis] = Math.min(box[axis], degrees);
      box[axis + 2] = Math.max(box[axis + 2], degrees);
      const step = Math.round(degrees * STEPS_PER_DEGREE) - last[axis];
      last[axis] += step;
      return step;
    }),
  );
  return { box, steps: deflated(steps.join(',')) };
}

export function unpackLine(packed: PackedLine): Point[] {
  const steps: number[] = JSON.parse(`[${inflated(packed.steps)}]`);
  const line: Point[] = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
    x += steps[i];
    y += steps[i + 1];
    line.push([x / STEPS_PER_DEGREE, y / STEPS_PER_DEGREE]);
  }
  return line;
}
