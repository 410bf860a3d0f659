import type { Fault } from '../../../catalog/ruptures.ts';
import { type LocalFrame, localFrame, type Place } from '../../../math/geometry/coordinates.ts';
import { cellCount, cellEast, cellNorth, type Grid } from '../../../math/geometry/grid.ts';
import { roundedPlane } from '../../../math/geometry/nodal-planes.ts';
import { boundingRectangles, cornersOf } from '../../../math/geometry/rectangle.ts';
import { rounded, significant, sum } from '../../../math/statistics.ts';
import { isoTime } from '../../../math/time.ts';
import { momentOf } from '../../../seismology/elastic/local-patches.ts';
import { dominantPlane, hypocentreIn } from '../../../seismology/elastic/rupture-source.ts';
import {
  contract,
  coulombWeights,
  type Patch,
  resolveStress,
  stressAt,
} from '../../../seismology/elastic/stress.ts';
import { stressField } from '../../../seismology/elastic/stress-field.ts';
import { defineTask } from '../../../tasks/task.ts';
import type { LargeShock } from '../large-shocks.ts';
import { highestChange, placeOf, stressOnFaults } from './fault-stress.ts';
import type { StressFigures } from './schema.ts';

interface Input {
  grid: Grid;
  /** Largest first. */
  shocks: LargeShock[];
  faults: Fault[];
  friction: number;
}

const MOST_OUTLINES = 12;

/** The mean depth of the moment, in whole km. */
export function centroidDepth(patches: Patch[]): number {
  return Math.round(sum(patches.map((patch) => patch.depth * momentOf([patch]))) / momentOf(patches));
}

export const sequenceStressTask = defineTask('coulomb.sequence-stress', (input: Input): StressFigures => {
  const { grid, shocks, faults, friction } = input;
  const frame = localFrame(grid.centre);
  const inOrder = shocks.toSorted((a, b) => a.event.time - b.event.time);
  return {
    friction,
    shocks: inOrder.map(({ event, basis, patches }, i) => {
      const earlier = inOrder.slice(0, i).flatMap((shock) => shock.patches);
      const change = resolveStress(
        stressAt(earlier, hypocentreIn(frame, event)),
        dominantPlane(patches),
        friction,
      );
      const { latitude, longitude, magnitude, time } = event;
      const loading = i > 0 ? highestChange([change], friction) : null;
      return {
        latitude,
        longitude,
        magnitude,
        time: isoTime(time),
        basis,
        outlines: outlinesOf(patches, frame),
        loading,
      };
    }),
    map: mapOf(input),
    faults: stressOnFaults(
      shocks.flatMap(({ patches }) => patches),
      faults,
      frame,
      friction,
    ),
  };
});

function mapOf({ grid, shocks, friction }: Input): StressFigures['map'] {
  const depth = centroidDepth(shocks[0].patches);
  const plane = roundedPlane(dominantPlane(shocks[0].patches));
  const cells = Array.from({ length: cellCount(grid) }, (_, cell) => cell);
  const points = new Float64Array(
    cells.flatMap((cell) => [cellEast(grid, cell), cellNorth(grid, cell), depth]),
  );
  const tensors = stressField(
    shocks.flatMap(({ patches }) => patches),
    points,
  );
  const weights = coulombWeights(plane, friction);
  return {
    depth,
    plane,
    values: cells.map((cell) => significant(rounded(contract(weights, tensors, 6 * cell), 4), 2)),
  };
}

function outlinesOf(patches: Patch[], frame: LocalFrame): Place[][] {
  return boundingRectangles(patches.filter(({ slip }) => slip > 0))
    .sort((a, b) => b.length * b.width - a.length * a.width)
    .slice(0, MOST_OUTLINES)
    .map((rectangle) => {
      const corners = cornersOf(rectangle).map((corner) => placeOf(corner, frame));
      return [...corners, corners[0]];
    });
}
