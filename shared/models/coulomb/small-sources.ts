// The stress of a source that is known only by its hypocentre, its magnitude and perhaps a mechanism.

import { auxiliaryPlane, dot, planeAxes, type Vector } from '../../math/geometry/nodal-planes.ts';
import { type FaultRectangle, offsetBetween, type Point } from '../../math/geometry/rectangle.ts';
import { seededRandom } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import { momentOf } from '../../seismology/elastic/local-patches.ts';
import type { Patch } from '../../seismology/elastic/stress.ts';
import { roughStressField } from '../../seismology/elastic/stress-field.ts';
import { empiricalPanel, taperedSlip } from '../../seismology/elastic/tapered-slip.ts';
import { seismicMoment } from '../../seismology/rupture-size.ts';
import { hypocentreAt, type SourceTable } from './sources.ts';

const MOST_PATCHES_ALONG = 6;
/** From this many of its lengths on, uniform slip gives a tapered source's stress to 0.2%. */
const FAR_IN_LENGTHS = 2.5;
/** N·m over km³, in MPa. */
const MPA = 1e-15;

export function hasMechanism({ strike }: SourceTable, row: number): boolean {
  return !Number.isNaN(strike[row]);
}

/** A tensor at each point, from tapered slip on one of the source's two nodal planes, chosen at random. */
export function smallSourceStress(
  table: SourceTable,
  row: number,
  points: Float64Array,
  cellKm: number,
): Float64Array {
  const [hypocentre, magnitude] = [hypocentreAt(table, row), table.magnitude[row]];
  if (!hasMechanism(table, row)) return isotropicStress(hypocentre, magnitude, points);
  const listed = { strike: table.strike[row], dip: table.dip[row], rake: table.rake[row] };
  const plane = seededRandom('nodal plane', table.time[row])() < 0.5 ? listed : auxiliaryPlane(listed);
  const panel = empiricalPanel(hypocentre, magnitude, plane);
  const patchKm = Math.max(cellKm / 2, panel.length / MOST_PATCHES_ALONG);
  return taperedStress(panel, taperedSlip([panel], magnitude, patchKm), points);
}

/** The stress of a panel's patches, which only the points near it tell from one rectangle. */
export function taperedStress(panel: FaultRectangle, patches: Patch[], points: Float64Array): Float64Array {
  const tensors = roughStressField([uniformLike(panel, patches)], points);
  if (patches.length === 1) return tensors;
  const far = (FAR_IN_LENGTHS * Math.max(panel.length, panel.width)) ** 2;
  const near: number[] = [];
  for (let i = 0; i < points.length / 3; i++) if (squaredKm(panel, points, 3 * i) < far) near.push(i);
  const nearPoints = new Float64Array(3 * near.length).map(
    (_, at) => points[3 * near[(at / 3) | 0] + (at % 3)],
  );
  const exact = roughStressField(patches, nearPoints);
  for (const [k, i] of near.entries()) tensors.set(exact.subarray(6 * k, 6 * k + 6), 6 * i);
  return tensors;
}

/** Uniform slip with the patches' moment, and with their spread about the panel's centre along both its axes. */
function uniformLike(panel: FaultRectangle, patches: Patch[]): Patch {
  const { alongStrike, upDip } = planeAxes(panel);
  const moment = momentOf(patches);
  const extent = (axis: Vector, side: 'length' | 'width'): number => {
    const squares = patches.map(
      (patch) => momentOf([patch]) * (12 * dot(offsetBetween(panel, patch), axis) ** 2 + patch[side] ** 2),
    );
    return Math.sqrt(sum(squares) / moment);
  };
  const unit = { ...panel, length: extent(alongStrike, 'length'), width: extent(upDip, 'width'), slip: 1 };
  return { ...unit, slip: moment / momentOf([unit]) };
}

/** M0 / (6π r³) (Chen et al. 2013). It is positive on every plane, so the first component holds it. */
function isotropicStress(hypocentre: Point, magnitude: number, points: Float64Array): Float64Array {
  const strength = (MPA * seismicMoment(magnitude)) / (6 * Math.PI);
  const tensors = new Float64Array(2 * points.length);
  for (let at = 0; at < points.length; at += 3) {
    const squared = squaredKm(hypocentre, points, at);
    tensors[2 * at] = strength / (squared * Math.sqrt(squared));
  }
  return tensors;
}

function squaredKm({ east, north, depth }: Point, points: Float64Array, at: number): number {
  return (points[at] - east) ** 2 + (points[at + 1] - north) ** 2 + (points[at + 2] - depth) ** 2;
}
