// The earthquakes whose stress a model counts.

import type { Point } from '../../math/geometry/rectangle.ts';
import type { Patch } from '../../seismology/elastic/stress.ts';
import type { StressTensors } from './field.ts';
import { type Volume, volumeCells } from './volume.ts';

export const SOURCE_COLUMNS = [
  'time',
  'east',
  'north',
  'depth',
  'magnitude',
  'strike',
  'dip',
  'rake',
] as const;

/** Oldest first. A source without a mechanism has NaN for its angles, and an isotropic field. */
export type SourceTable = Record<(typeof SOURCE_COLUMNS)[number], Float64Array>;

export interface RuptureVersion {
  patches: Patch[];
  /** Spares the work of computing their stress. */
  field?: StressTensors;
}

/** A large shock, in each of the versions that may be right. It reaches every cell. */
export interface Rupture {
  row: number;
  versions: RuptureVersion[];
}

export interface Sources {
  table: SourceTable;
  ruptures: Rupture[];
  /** Scales the reach of every other source. */
  reach: number;
}

/** Shrinking a reach by this factor halves the cells within it. */
const HALVING = 0.5 ** (1 / 3);
const LEAST_REACH = 0.02;

export function sourceRows(table: SourceTable, first: number, end?: number): SourceTable {
  return Object.fromEntries(
    SOURCE_COLUMNS.map((name) => [name, table[name].slice(first, end)]),
  ) as SourceTable;
}

export function hypocentreAt({ east, north, depth }: SourceTable, row: number): Point {
  return { east: east[row], north: north[row], depth: depth[row] };
}

/** Where the isotropic field has fallen to about 6 Pa, as in the program of Cattania and Khalid (2016). */
export function reachKm(magnitude: number): number {
  return ((0.85 * 10 ** (1.5 * magnitude)) / 80) ** (1 / 3);
}

/** About how many cells a source reaches, which is what it costs. */
export function cellsReached(volume: Volume, magnitude: number, reach: number): number {
  const radius = reach * reachKm(magnitude);
  const height = Math.min((4 / 3) * radius, volume.layers * volume.layerKm);
  const cells = (Math.PI * radius ** 2 * height) / (volume.grid.cellKm ** 2 * volume.layerKm);
  return Math.min(volumeCells(volume), 1 + cells);
}

/** The largest reach, up to `longest`, at which the sources together touch at most `cells` cells. */
export function affordableReach(
  volume: Volume,
  magnitudes: Float64Array,
  cells: number,
  longest = 1,
): number {
  const cost = (reach: number): number =>
    magnitudes.reduce((total, magnitude) => total + cellsReached(volume, magnitude, reach), 0);
  let reach = longest;
  while (reach > LEAST_REACH && cost(reach) > cells) reach *= HALVING;
  return reach;
}
