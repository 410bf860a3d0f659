// The step that one source gives each draw of each cell. The stress on a receiver ranges over its value at the
// cell's centre and half-way to each neighbour's, and a draw takes its share of that range.

import { heapOf } from '../../seismology/elastic/stress-field.ts';
import type { DrawnReceivers } from './doubt.ts';
import { wasmBytes } from './drawn-stresses.wasm.ts';
import { neighboursOf, type Volume } from './volume.ts';

/** A source's stress tensors at the sampled cells, once for each version of it, and the receivers that feel them. */
interface SampledStress {
  /** Each cell's place among the sampled ones, or −1. */
  places: Int32Array;
  versions: Float64Array[];
  weightsOf: DrawnReceivers;
}

interface Kernel {
  memory: WebAssembly.Memory;
  heapStart(): number;
  drawPair(...addressesAndShares: number[]): void;
}

/** Cells go through the kernel in batches that stay in the processor's cache. */
const BATCH = 256;
/** The places of a cell's six neighbours, in which its own stands for any that is missing, and then its own. */
const STENCIL = 7;

let instance: Kernel | undefined;

/** One value for each of `shares`, cell by cell. The draws are shared evenly among the source's versions. */
export function drawnStresses(
  { volume, maxStress }: { volume: Volume; maxStress: number },
  cells: number[],
  shares: number[],
  { places, versions, weightsOf }: SampledStress,
): Float64Array {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(wasmBytes)).exports as unknown as Kernel;
  const draws = shares.length;
  const stencilsAt = instance.heapStart() / 8;
  const weightsAt = stencilsAt + (STENCIL * BATCH) / 2;
  const stressesAt = weightsAt + 6 * draws * BATCH;
  const versionAt = (version: number): number => stressesAt + draws * BATCH + version * versions[0].length;
  const heap = heapOf(instance, versionAt(versions.length));
  const stencils = new Int32Array(heap.buffer, 8 * stencilsAt, STENCIL * BATCH);
  for (const [version, tensors] of versions.entries()) heap.set(tensors, versionAt(version));
  const laneOf = (draw: number): number[] => [
    8 * versionAt(Math.floor((draw * versions.length) / draws)),
    8 * (weightsAt + 6 * draw),
    8 * (stressesAt + draw),
    shares[draw],
  ];

  const stresses = new Float64Array(cells.length * draws);
  const neighbours = new Int32Array(6);
  for (let first = 0; first < cells.length; first += BATCH) {
    const count = Math.min(BATCH, cells.length - first);
    for (let i = 0; i < count; i++) {
      const cell = cells[first + i];
      const found = draws > 1 ? neighboursOf(volume, cell, neighbours) : 0;
      for (let k = 0; k < STENCIL; k++)
        stencils[STENCIL * i + k] = places[k < found && places[neighbours[k]] >= 0 ? neighbours[k] : cell];
      heap.set(weightsOf(cell), weightsAt + 6 * draws * i);
    }
    for (let draw = 0; draw < draws; draw += 2) {
      const lanes = [...laneOf(draw), ...laneOf(Math.min(draw + 1, draws - 1))];
      instance.drawPair(8 * stencilsAt, count, draws, maxStress, ...lanes);
    }
    stresses.set(heap.subarray(stressesAt, stressesAt + count * draws), first * draws);
  }
  return stresses;
}
