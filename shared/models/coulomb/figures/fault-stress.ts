// Coulomb stress on mapped faults, as in Figure 2 of Mancini et al. (2020).

import type { Fault } from '../../../catalog/ruptures.ts';
import { csvTable } from '../../../io/formats/export/csv.ts';
import type { LocalFrame, Place } from '../../../math/geometry/coordinates.ts';
import { dot, planeAxes } from '../../../math/geometry/nodal-planes.ts';
import {
  type FaultRectangle,
  moved,
  offsetBetween,
  type Point,
  subdivide,
} from '../../../math/geometry/rectangle.ts';
import { rounded, significant } from '../../../math/statistics.ts';
import { faultPanels } from '../../../seismology/elastic/outline-panels.ts';
import { type CoulombChange, type Patch, resolveStress } from '../../../seismology/elastic/stress.ts';
import { stressField } from '../../../seismology/elastic/stress-field.ts';
import type { FaultStress, StressRange } from './schema.ts';

const FRICTIONS = [0.2, 0.8];
const PIECE_KM = 5;
const TOUCHING_KM = 2;
/** Faults count within this distance of a rupture, the nearest first. */
const REACH_KM = 120;
const MOST_FAULTS = 200;
const MOST_STRETCHES = 4000;

/** The highest of the changes, and how that varies with friction. */
export function highestChange(changes: CoulombChange[], friction: number): StressRange {
  const [value, ...ends] = [friction, ...FRICTIONS].map((mu) =>
    significant(
      changes.reduce(
        (most, { shear, normal }) => Math.max(most, shear + mu * normal),
        Number.NEGATIVE_INFINITY,
      ),
      3,
    ),
  );
  return { value, low: Math.min(value, ...ends), high: Math.max(value, ...ends) };
}

/** `patches` are in `frame`. The faults with the highest rise come first. */
export function stressOnFaults(
  patches: Patch[],
  faults: Fault[],
  frame: LocalFrame,
  friction: number,
): FaultStress[] {
  let stretches = 0;
  return faultsNear(patches, faults, frame)
    .map((fault) => ({ name: fault.name, columns: faultPanels(fault, frame).flatMap(alongTrace) }))
    .filter(({ columns }) => {
      stretches += columns.length;
      return columns.length > 0 && stretches <= MOST_STRETCHES;
    })
    .map(({ name, columns }) => ({ name, ...stressOn(columns, patches, frame, friction) }))
    .sort((a, b) => b.rise.value - a.rise.value);
}

export function faultsNear(patches: Patch[], faults: Fault[], frame: LocalFrame): Fault[] {
  const landmarks = patches.filter((_, i) => i % Math.ceil(patches.length / 50) === 0);
  const distanceTo = ({ latitude, longitude }: Place): number =>
    Math.min(
      ...landmarks.map(({ east, north }) =>
        Math.hypot(frame.east(longitude) - east, frame.north(latitude) - north),
      ),
    );
  return faults
    .map((fault) => ({
      fault,
      km: fault.trace.reduce((least, place) => Math.min(least, distanceTo(place)), REACH_KM),
    }))
    .filter(({ km }) => km < REACH_KM)
    .sort((a, b) => a.km - b.km)
    .slice(0, MOST_FAULTS)
    .map(({ fault }) => fault);
}

function alongTrace(panel: FaultRectangle): FaultRectangle[] {
  return subdivide(panel, Math.ceil(panel.length / PIECE_KM), 1);
}

function stressOn(
  columns: FaultRectangle[],
  patches: Patch[],
  frame: LocalFrame,
  friction: number,
): Omit<FaultStress, 'name'> {
  const rows = Math.min(8, Math.ceil((columns[0].width * planeAxes(columns[0]).upDip[2]) / PIECE_KM));
  const pieces = columns.flatMap((column) => subdivide(column, 1, rows));
  const tensors = stressField(
    patches,
    new Float64Array(pieces.flatMap(({ east, north, depth }) => [east, north, depth])),
  );
  const changes = pieces.map((piece, i) =>
    resolveStress(tensors.subarray(6 * i, 6 * i + 6), piece, friction),
  );
  return {
    rise: highestChange(changes, friction),
    drop: significant(
      changes.reduce((least, { coulomb }) => Math.min(least, coulomb), Number.POSITIVE_INFINITY),
      3,
    ),
    touchesRupture: patches.some((patch) => patch.slip > 0 && anyTouches(pieces, patch)),
    stretches: columns.map((column, i) => {
      const { alongStrike, upDip } = planeAxes(column);
      const top = moved(column, upDip, column.width / 2);
      const [from, to] = [-0.5, 0.5].map((side) =>
        placeOf(moved(top, alongStrike, side * column.length), frame),
      );
      return { from, to, value: highestChange(changes.slice(rows * i, rows * (i + 1)), friction).value };
    }),
  };
}

function anyTouches(points: Point[], patch: Patch): boolean {
  const { alongStrike, upDip, normal } = planeAxes(patch);
  return points.some((point) => {
    const offset = offsetBetween(patch, point);
    return (
      Math.abs(dot(offset, normal)) < TOUCHING_KM &&
      Math.abs(dot(offset, alongStrike)) < patch.length / 2 + TOUCHING_KM &&
      Math.abs(dot(offset, upDip)) < patch.width / 2 + TOUCHING_KM
    );
  });
}

export function placeOf({ east, north }: Point, frame: LocalFrame): Place {
  return {
    latitude: rounded(frame.latitude(north), 3),
    longitude: rounded(frame.longitude(east), 3),
  };
}

export function faultStressCsv(faults: FaultStress[]): string {
  return csvTable(
    ['fault', 'highest_mpa', 'highest_mpa_low', 'highest_mpa_high', 'lowest_mpa', 'touches_rupture'],
    faults.map(({ name, rise, drop, touchesRupture }) => [
      name,
      rise.value,
      rise.low,
      rise.high,
      drop,
      touchesRupture,
    ]),
  );
}
