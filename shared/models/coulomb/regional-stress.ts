// A smooth field of regional stress: a user's grid where there is one, else past mechanisms inverted.
import Flatbush from 'flatbush';
import { cellAt, cellCount, cellEast, cellNorth, type Grid } from '../../math/geometry/grid.ts';
import { dot, type NodalPlane, planeAxes } from '../../math/geometry/nodal-planes.ts';
import type { Point } from '../../math/geometry/rectangle.ts';
import { addTo, dotProduct, solveSymmetric } from '../../math/matrix.ts';
import { type Tensor, traction } from '../../seismology/elastic/stress.ts';
import { type CellPlanes, planeOf } from './planes.ts';
import { centreOfCell, type Volume } from './volume.ts';

export interface LocalStress extends Point {
  tensor: Tensor;
}

/** Fewer mechanisms than this cannot pin down the stress. */
export const LEAST_MECHANISMS = 20;
const CELLS_A_NODE = 4;
const SMOOTHING_NODES = 2;
/** The whole region's mechanisms weigh as much as this many at the node, and so fill the gaps. */
const REGIONAL_WEIGHT = 5;
const RIDGE = 1e-3;
/** Five tensors that span those without pressure. */
const BASIS: Tensor[] = [
  [1, 0, 0, 0, 0, -1],
  [0, 1, 0, 0, 0, 0],
  [0, 0, 1, 0, 0, 0],
  [0, 0, 0, 1, 0, -1],
  [0, 0, 0, 0, 1, 0],
];

/** The coarse grid on which the field is given. */
export function nodesOver(grid: Grid): Grid {
  const [columns, rows] = [grid.columns, grid.rows].map((count) => Math.ceil(count / CELLS_A_NODE));
  return { centre: grid.centre, cellKm: grid.cellKm * CELLS_A_NODE, columns, rows };
}

export function nodeOf(nodes: Grid, { east, north }: Point): number {
  return cellAt(nodes, east, north) ?? 0;
}

/** One tensor for each node, or undefined if neither input suffices. */
export function regionalStress(
  volume: Volume,
  samples: LocalStress[],
  mechanisms: CellPlanes,
): Tensor[] | undefined {
  if (samples.length > 0) return nearestSamples(nodesOver(volume.grid), samples);
  return mechanisms.cells.length >= LEAST_MECHANISMS ? smoothedInversion(volume, mechanisms) : undefined;
}

/** Finds the tensor of the sample that is nearest on the map. */
export function nearestStress(samples: LocalStress[]): (east: number, north: number) => Tensor {
  const index = new Flatbush(samples.length);
  for (const { east, north } of samples) index.add(east, north);
  index.finish();
  return (east, north) => samples[index.neighbors(east, north, 1)[0]].tensor;
}

function nearestSamples(nodes: Grid, samples: LocalStress[]): Tensor[] {
  const nearest = nearestStress(samples);
  return Array.from({ length: cellCount(nodes) }, (_, node) =>
    nearest(cellEast(nodes, node), cellNorth(nodes, node)),
  );
}

/**
 * Michael's (1984) least squares, which takes the shear traction on each plane as a unit vector along its
 * slip. Each node weighs the mechanisms by a Gaussian of their distance.
 */
function smoothedInversion(volume: Volume, { cells, planes }: CellPlanes): Tensor[] {
  const nodes = nodesOver(volume.grid);
  const binned = new Map<number, Float64Array>();
  for (const [i, cell] of cells.entries()) {
    const node = nodeOf(nodes, centreOfCell(volume, cell));
    const sums = binned.get(node) ?? new Float64Array(30);
    for (const [k, term] of normalEquations(planeOf(planes, i)).entries()) sums[k] += term;
    binned.set(node, sums);
  }
  return Array.from({ length: cellCount(nodes) }, (_, node) => {
    const total = new Float64Array(30);
    for (const [other, sums] of binned) {
      const km = Math.hypot(
        cellEast(nodes, node) - cellEast(nodes, other),
        cellNorth(nodes, node) - cellNorth(nodes, other),
      );
      const weight =
        Math.exp(-0.5 * (km / (SMOOTHING_NODES * nodes.cellKm)) ** 2) + REGIONAL_WEIGHT / cells.length;
      addTo(total, sums, weight);
    }
    return solved(total);
  });
}

/** Five rows of six: the matrix, then the right side. */
function normalEquations(plane: NodalPlane): number[] {
  const { normal, slip } = planeAxes(plane);
  const shears = BASIS.map((tensor) => {
    const force = traction(tensor, normal);
    return force.map((part, axis) => part - dot(force, normal) * normal[axis]);
  });
  return shears.flatMap((shear) => [...shears, slip].map((other) => dotProduct(shear, other)));
}

function solved(sums: Float64Array): Tensor {
  const matrix = BASIS.map((_, i) => BASIS.map((_, j) => sums[6 * i + j] + (i === j ? RIDGE : 0)));
  const [ee, en, eu, nn, nu] = solveSymmetric(
    matrix,
    BASIS.map((_, i) => sums[6 * i + 5]),
  ) ?? [0, 0, 0, 0, 0];
  return [ee, en, eu, nn, nu, -ee - nn];
}
