// Turns each source into a step of Coulomb stress in the cells that it reaches. As in Cattania and Khalid
// (2016), a cell is several draws, each with a receiver plane and a place in the cell's range of its own.

import type { Point } from '../../math/geometry/rectangle.ts';
import { drawIndex, seededRandom } from '../../math/random.ts';
import { roughStressField } from '../../seismology/elastic/stress-field.ts';
import { drawnReceivers } from './doubt.ts';
import { drawnStresses } from './drawn-stresses.ts';
import { joinedField } from './field.ts';
import type { Planes } from './planes.ts';
import { hasMechanism, smallSourceStress } from './small-sources.ts';
import { hypocentreAt, type RuptureVersion, reachKm, type Sources } from './sources.ts';
import { cellHolding, centresOf, forCellsNear, neighboursOf, type Volume, volumeCells } from './volume.ts';

/** All that decides how a stress is felt in a cell. */
export interface Scene {
  volume: Volume;
  planes: Planes;
  friction: number;
  maxStress: number;
  draws: number;
  /** The root-mean-square angle by which a draw's receiver is turned from its cell's, in degrees. */
  receiverDoubt: number;
}

/** `stresses` holds, for each of `cells` in turn, the step of each of its draws in MPa. */
export interface Step {
  time: number;
  cells: number[];
  stresses: Float64Array;
}

const [SAMPLED, WANTED] = [1, 2];

/** One step for each source, oldest first; in the cells of `only` if that is given. */
export function* stressSteps(scene: Scene, sources: Sources, only?: Uint32Array): Generator<Step> {
  const { volume } = scene;
  const { table } = sources;
  const roles = rolesOfCells(volume, only);
  const weightsOf = drawnReceivers(scene);
  const anyPlane = new Float64Array(6 * scene.draws).map((_, i) => Number(i % 6 === 0));
  const places = new Int32Array(volumeCells(volume)).fill(-1);
  for (let row = 0; row < table.time.length; row++) {
    const rupture = sources.ruptures.find((candidate) => candidate.row === row);
    const hypocentre = hypocentreAt(table, row);
    const radius = rupture ? Number.POSITIVE_INFINITY : sources.reach * reachKm(table.magnitude[row]);
    const sampled = cellsWithin(volume, hypocentre, radius, roles);
    if (sampled.length === 0) continue;

    const versions = rupture
      ? rupture.versions.map((version) => tensorsAt(sampled, version, volume))
      : [smallSourceStress(table, row, centresOf(volume, sampled), volume.grid.cellKm)];
    const stress = {
      places,
      versions,
      weightsOf: rupture || hasMechanism(table, row) ? weightsOf : () => anyPlane,
    };

    for (let i = 0; i < sampled.length; i++) places[sampled[i]] = i;
    const cells = only ? sampled.filter((cell) => roles[cell] === WANTED) : sampled;
    const time = table.time[row];
    const shares = drawnShares(time, scene.draws);
    yield { time, cells, stresses: drawnStresses(scene, cells, shares, stress) };
    for (const cell of sampled) places[cell] = -1;
  }
}

/** A cell's range needs the stress at its neighbours too. */
function rolesOfCells(volume: Volume, only: Uint32Array | undefined): Uint8Array {
  const roles = new Uint8Array(volumeCells(volume)).fill(only ? 0 : WANTED);
  const neighbours = new Int32Array(6);
  for (const cell of only ?? []) {
    for (let k = neighboursOf(volume, cell, neighbours); k-- > 0; ) roles[neighbours[k]] ||= SAMPLED;
    roles[cell] = WANTED;
  }
  return roles;
}

/** A source always reaches the cell that holds it. */
function cellsWithin(volume: Volume, hypocentre: Point, radius: number, roles: Uint8Array): number[] {
  const own = cellHolding(volume, hypocentre);
  const cells = own !== undefined && roles[own] > 0 ? [own] : [];
  forCellsNear(volume, hypocentre, radius, (cell) => {
    if (roles[cell] > 0 && cell !== own) cells.push(cell);
  });
  return cells;
}

function tensorsAt(cells: number[], { patches, field }: RuptureVersion, volume: Volume): Float64Array {
  if (field === undefined) return roughStressField(patches, centresOf(volume, cells));
  const all = joinedField(field);
  const tensors = new Float64Array(6 * cells.length);
  for (let i = 0; i < cells.length; i++)
    for (let k = 0; k < 6; k++) tensors[6 * i + k] = all[6 * cells[i] + k];
  return tensors;
}

/** The midpoints of equal parts of the range, in an order of the source's own (a Latin hypercube). */
function drawnShares(time: number, draws: number): number[] {
  const random = seededRandom('stress draws', time);
  const shares: number[] = [];
  for (let k = 0; k < draws; k++) shares.splice(drawIndex(random, k + 1), 0, (k + 0.5) / draws);
  return shares;
}
