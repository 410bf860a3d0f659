// The doubt about a receiver's plane and a source's place. Rates are averaged over it, never stresses: a
// rate grows exponentially with stress, so the few loaded faults in a shadow outweigh the rest (Cattania et
// al. 2014).

import { RADIANS } from '../../math/geometry/coordinates.ts';
import { type Grid, gaussianAverage } from '../../math/geometry/grid.ts';
import { cross, dot, planeAxes, type Vector } from '../../math/geometry/nodal-planes.ts';
import { drawNormal, seededRandom } from '../../math/random.ts';
import { coulombWeightsAlong } from '../../seismology/elastic/stress.ts';
import { ruptureLengthKm } from '../../seismology/rupture-size.ts';
import type { LargeShock } from './large-shocks.ts';
import { type Planes, planeOf } from './planes.ts';
import { type Volume, volumeCells } from './volume.ts';

/** The weights that turn a stress tensor into the Coulomb stress on a cell's receivers: six for each draw in turn. */
export type DrawnReceivers = (cell: number) => Float64Array;

interface Receivers {
  volume: Volume;
  planes: Planes;
  friction: number;
  draws: number;
  receiverDoubt: number;
}

/** Neighbouring cells and layers take different sets of turns, so that a map does not hang on a few. */
const SETS_OF_TURNS = 13;

/** A draw keeps its receiver for every source, as a fault does. */
export function drawnReceivers({
  volume,
  planes,
  friction,
  draws,
  receiverDoubt,
}: Receivers): DrawnReceivers {
  const { columns, rows } = volume.grid;
  const isTurned = receiverDoubt > 0 && draws > 1;
  const sets = isTurned ? SETS_OF_TURNS : 1;
  const turns = rotations(sets * draws, receiverDoubt * RADIANS);
  const byPlane = new Map<number, Float64Array>();
  const byCell = new Array<Float64Array | undefined>(volumeCells(volume));
  const drawsOf = (cell: number): Float64Array => {
    const plane = planeOf(planes, cell);
    const set =
      ((cell % columns) +
        5 * Math.floor((cell % (columns * rows)) / columns) +
        Math.floor(cell / (columns * rows))) %
      sets;
    const key = sets * (plane.strike * 1e10 + plane.dip * 1e6 + plane.rake * 10) + set;
    let weights = byPlane.get(key);
    if (weights === undefined) {
      const { normal, slip } = planeAxes(plane);
      weights = new Float64Array(6 * draws);
      for (let draw = 0; draw < draws; draw++) {
        const turn = isTurned ? turns[set * draws + draw] : (vector: Vector): Vector => vector;
        weights.set(coulombWeightsAlong(turn(normal), turn(slip), friction), 6 * draw);
      }
      byPlane.set(key, weights);
    }
    byCell[cell] = weights;
    return weights;
  };
  return (cell) => byCell[cell] ?? drawsOf(cell);
}

/** Rotations about random axes by Rodrigues's formula, in opposite pairs so that they favour no side. */
function rotations(count: number, rmsAngle: number): ((vector: Vector) => Vector)[] {
  const random = seededRandom('receiver turns');
  const drawn = Array.from(
    { length: Math.ceil(count / 2) },
    (): Vector => [drawNormal(random), drawNormal(random), drawNormal(random)],
  );
  const scale =
    rmsAngle / Math.sqrt(drawn.reduce((total, axis) => total + dot(axis, axis), 0) / drawn.length);
  return drawn.flatMap((turn) => {
    const size = Math.hypot(...turn);
    const axis = turn.map((part) => part / size) as Vector;
    return [size * scale, -size * scale].map((angle) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return (vector: Vector): Vector => {
        const across = cross(axis, vector);
        const along = dot(axis, vector) * (1 - cos);
        const part = (i: number): number => vector[i] * cos + across[i] * sin + axis[i] * along;
        return [part(0), part(1), part(2)];
      };
    });
  });
}

/** Chosen on southern California's sequences of 1986 to 1999, as is the receivers' default doubt. */
const SOURCE_DOUBT = { km: 2, ofModelledLength: 0.025, ofGuessedLength: 0.06 };

/** How far the sources may be misplaced: more for a long rupture, and most for one that is only a guess. */
export function sourceDoubtKm(largest: LargeShock | undefined): number {
  if (largest === undefined) return SOURCE_DOUBT.km;
  const share = largest.basis === 'mechanism' ? SOURCE_DOUBT.ofGuessedLength : SOURCE_DOUBT.ofModelledLength;
  return Math.hypot(SOURCE_DOUBT.km, share * ruptureLengthKm(largest.event.magnitude));
}

/**
 * Each map cell's count, averaged over a normal shift of all the sources by `km` along each axis. What moves
 * with them is the count's ratio to the background, which itself stays where it is.
 */
export function averagedOverShifts(
  grid: Grid,
  counts: Float64Array,
  background: Float64Array,
  km: number,
): Float64Array {
  const ratios = counts.map((count, cell) => count / background[cell]);
  return gaussianAverage(grid, ratios, km).map((ratio, cell) => ratio * background[cell]);
}
