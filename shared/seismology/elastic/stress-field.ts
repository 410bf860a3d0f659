// Okada's (1992) solution for many patches at many points.

import { RADIANS } from '../../math/geometry/coordinates.ts';
import { dot, planeAxes } from '../../math/geometry/nodal-planes.ts';
import { offsetBetween } from '../../math/geometry/rectangle.ts';
import { dipOf } from './okada.ts';
import { wasmBytes as doubleBytes } from './okada-simd.wasm.ts';
import { wasmBytes as singleBytes } from './okada-single.wasm.ts';
import { ZERO_KM } from './okada-terms.ts';
import { CRUST, type Medium, type Patch, STRAIN_PER_GRADIENT } from './stress.ts';

interface OkadaKernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  setDip(sin: number, cos: number): void;
  addStress(...addressesAndPlane: number[]): void;
}

const PAGE_BYTES = 65_536;
/** Points go through the kernel in batches that stay in the processor's cache. */
const BATCH = 1024;

/** Okada's terms divide twice by the cosine of a dip that is not vertical. Below this, singles lose too much. */
const LEAST_SINGLE_COSINE = 0.04;

const kernels = new Map<Uint8Array, OkadaKernel>();

function kernelOf(bytes: Uint8Array<ArrayBuffer>): OkadaKernel {
  const kernel =
    kernels.get(bytes) ??
    (new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as OkadaKernel);
  kernels.set(bytes, kernel);
  return kernel;
}

/**
 * The stress tensor at many points: `stressAt`, in WebAssembly SIMD and with shared corners. `points` holds
 * east, north and depth of each in turn; the result holds six components of each. Nothing is approximated.
 * Exactly on a patch's edge, the infinite terms are left out.
 */
export function stressField(patches: Patch[], points: Float64Array, medium: Medium = CRUST): Float64Array {
  return fieldBy(kernelOf(doubleBytes), patches, points, medium);
}

/** The crust's `stressField` in half the time: in single precision, wherever the dips allow it. */
export function roughStressField(patches: Patch[], points: Float64Array): Float64Array {
  const isSafe = patches
    .map(({ dip }) => dipOf(dip).cos)
    .every((cos) => cos === 0 || cos > LEAST_SINGLE_COSINE);
  return fieldBy(kernelOf(isSafe ? singleBytes : doubleBytes), patches, points, CRUST);
}

function fieldBy(kernel: OkadaKernel, patches: Patch[], points: Float64Array, medium: Medium): Float64Array {
  const meshes = cornerMeshes(patches);
  const corners = meshes.flatMap((mesh) => mesh.corners);
  const pointsAt = kernel.heapStart() / 8;
  const [tensorsAt, cornersAt] = [pointsAt + 3 * BATCH, pointsAt + 9 * BATCH];
  const heap = heapOf(kernel, cornersAt + corners.length);
  heap.set(corners, cornersAt);

  const mu = medium.shearModulus * STRAIN_PER_GRADIENT;
  const lambda = (2 * mu * medium.poissonRatio) / (1 - 2 * medium.poissonRatio);
  const tensors = new Float64Array(2 * points.length);
  for (let first = 0; first < points.length / 3; first += BATCH) {
    const count = Math.min(BATCH, points.length / 3 - first);
    heap.set(points.subarray(3 * first, 3 * (first + count)), pointsAt);
    heap.fill(0, tensorsAt, tensorsAt + 6 * count);
    let meshAt = cornersAt;
    for (const { origin, corners: own } of meshes) {
      const { sin, cos } = dipOf(origin.dip);
      const addresses = [8 * meshAt, own.length / 4, 8 * pointsAt, count, 8 * tensorsAt];
      const strike = [Math.sin(origin.strike * RADIANS), Math.cos(origin.strike * RADIANS)];
      kernel.setDip(sin, cos);
      kernel.addStress(...addresses, origin.east, origin.north, origin.depth, ...strike, lambda, mu);
      meshAt += own.length;
    }
    tensors.set(heap.subarray(tensorsAt, tensorsAt + 6 * count), 6 * first);
  }
  return tensors;
}

/** A kernel's memory, grown to hold this many doubles. */
export function heapOf({ memory }: { memory: WebAssembly.Memory }, doubles: number): Float64Array {
  const lacking = 8 * doubles - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return new Float64Array(memory.buffer);
}

/**
 * The patches of one plane, as weighted corners. Okada's solution is a signed sum over a rectangle's corners
 * and linear in slip, so a corner that four patches share is evaluated once.
 */
interface CornerMesh {
  /** The patch that gives the plane, and from whose centre the corners are measured. */
  origin: Patch;
  /** Four numbers a corner: km along strike, km up dip, and the signed sums of strike slip and dip slip. */
  corners: number[];
}

export function cornerMeshes(patches: Patch[]): CornerMesh[] {
  const planes = new Map<string, Patch[]>();
  for (const patch of patches) {
    const offPlane = dot([patch.east, patch.north, -patch.depth], planeAxes(patch).normal);
    const key = `${patch.strike} ${patch.dip} ${Math.round(offPlane / ZERO_KM)}`;
    planes.get(key)?.push(patch) ?? planes.set(key, [patch]);
  }
  return Array.from(planes.values(), meshOf);
}

function meshOf(patches: Patch[]): CornerMesh {
  const [origin] = patches;
  const { alongStrike, upDip } = planeAxes(origin);
  const [alongEdge, upEdge] = [edgeFinder(), edgeFinder()];
  const corners = new Map<string, number[]>();
  for (const patch of patches) {
    const offset = offsetBetween(origin, patch);
    for (const side of [-1, 1]) {
      for (const level of [-1, 1]) {
        const along = alongEdge(dot(offset, alongStrike) + (side * patch.length) / 2);
        const up = upEdge(dot(offset, upDip) + (level * patch.width) / 2);
        const corner = corners.get(`${along} ${up}`) ?? [along, up, 0, 0];
        corner[2] += side * level * patch.slip * Math.cos(patch.rake * RADIANS);
        corner[3] += side * level * patch.slip * Math.sin(patch.rake * RADIANS);
        corners.set(`${along} ${up}`, corner);
      }
    }
  }
  const matters = ([, , strikeSlip, dipSlip]: number[]): boolean => strikeSlip !== 0 || dipSlip !== 0;
  return { origin, corners: [...corners.values()].filter(matters).flat() };
}

/** Gives positions that differ only by rounding the very same value, so that their large terms cancel. */
function edgeFinder(): (km: number) => number {
  const edges = new Map<number, number>();
  return (km) => {
    const bin = Math.round(km / ZERO_KM);
    const edge = edges.get(bin) ?? edges.get(bin - 1) ?? edges.get(bin + 1) ?? km;
    edges.set(bin, edge);
    return edge;
  };
}
