// Where a large shock's aftershocks fall, as the posterior mean over the rectangles that it may have broken:
// P(rectangle | aftershocks) ∝ P(rectangle | clues) × Π density(aftershock)^weight. Given a strike, the extent
// along it and the extent across it are independent, so thousands of rectangles cost two profiles a strike.

import { RADIANS } from '../../math/geometry/coordinates.ts';
import { cellAt, cellCount, type Grid } from '../../math/geometry/grid.ts';
import { auxiliaryPlane, type NodalPlane } from '../../math/geometry/nodal-planes.ts';
import { addTo } from '../../math/matrix.ts';
import { sharesOf, sum } from '../../math/statistics.ts';
import { faultingStyle, ruptureLengthKm, ruptureSize } from '../../seismology/rupture-size.ts';
import type { KnownRupture } from './known-rupture.ts';
import type { MapConstants } from './map-constants.ts';
import {
  type Clues,
  STRIKES,
  strikeLikeness,
  USUAL_SCATTER_KM,
  type WeightedPoints,
} from './rupture-clues.ts';

export interface Rupture {
  east: number;
  north: number;
  magnitude: number;
  mechanism?: NodalPlane;
  /** The size of its surroundings: its expected length, or more where that is within the scatter. */
  spanKm: number;
  clues: Clues;
  aftershocks: WeightedPoints;
  /** Its slip model or outline, in km from its epicentre. */
  known?: KnownRupture;
}

/** An extent along one axis. `side` is its centre, in half-lengths from the epicentre. */
interface Extent {
  halfKm: number;
  side: number;
  /** A km⁻¹, at each node. */
  density: Float64Array;
  logDensity: Float64Array;
}

const REACH_IN_SPANS = 2.5;
const NODES_A_SIDE = 64;
const SAMPLES_A_SPAN = 8;
const LENGTH_FACTORS = [0.45, 0.75, 1.2, 2];
const SIDES_ALONG = [-0.8, -0.4, 0, 0.4, 0.8];
const SIDES_ACROSS = [-0.7, 0, 0.7];
/** A mechanism may mislead: every strike and width keeps this much of a nodal plane's chance. */
const OFF_MECHANISM = 0.03;

/** Each cell's share of the aftershocks, before they lean towards active ground. */
export function ruptureZone(rupture: Rupture, grid: Grid, constants: MapConstants): Float64Array {
  const { magnitude, spanKm, clues } = rupture;
  const { scatterKm, depthRank } = clues;
  const scatter = Math.log(scatterKm / USUAL_SCATTER_KM);
  const lengthKm =
    ruptureLengthKm(magnitude) *
    Math.exp(
      constants.length +
        constants.lengthByMagnitude * (magnitude - 6.5) +
        constants.lengthByScatter * scatter +
        constants.lengthByDepth * depthRank,
    );
  const stepKm = grid.cellKm / Math.ceil((grid.cellKm * SAMPLES_A_SPAN) / spanKm);
  const edgeKm = Math.hypot(
    Math.exp(constants.edgeByScatter) * scatterKm,
    Math.exp(constants.edgeByLength) * lengthKm,
    stepKm / 3,
  );
  const nodeKm = (REACH_IN_SPANS * spanKm) / NODES_A_SIDE;
  const extents = (halves: number[], sides: number[]): Extent[] =>
    halves.flatMap((halfKm) => sides.map((side) => extentOf(halfKm, side, edgeKm, nodeKm)));
  const along = extents(
    LENGTH_FACTORS.map((factor) => (factor * lengthKm) / 2),
    SIDES_ALONG,
  );
  const broadKm = (Math.exp(constants.width) * lengthKm) / 2;
  const across = [...extents([edgeKm / 4], [0]), ...extents([broadKm / 2.5, broadKm], SIDES_ACROSS)];
  const events = evidenceOf(rupture, constants);
  const suits = mechanismSuits(rupture, across, edgeKm);

  const strikes = Array.from(STRIKES, (strike, i) => {
    const [sin, cos] = [Math.sin(strike * RADIANS), Math.cos(strike * RADIANS)];
    const upDipAcross = clues.upDip[0] * cos - clues.upDip[1] * sin;
    const lengthwise = posteriorProfile(
      along,
      along.map(({ side }) => constants.oneSided * side ** 2),
      events.east.map((east, row) => (east * sin + events.north[row] * cos) / nodeKm),
      events.weight,
    );
    const crosswise = posteriorProfile(
      across,
      across.map(
        ({ side }, option) =>
          (option === 0 ? constants.vertical + constants.verticalByScatter * scatter : 0) +
          constants.upDip * side * upDipAcross +
          Math.log(suits(strike, option)),
      ),
      events.east.map((east, row) => (east * cos - events.north[row] * sin) / nodeKm),
      events.weight,
    );
    const { grain, trench, mechanisms, faults } = clues.strikes;
    const logPrior =
      constants.grain * grain[i] +
      constants.trench * trench[i] +
      constants.mechanisms * mechanisms[i] +
      constants.faults * faults[i];
    return {
      sin,
      cos,
      lengthwise,
      crosswise,
      logChance: logPrior + lengthwise.logEvidence + crosswise.logEvidence,
    };
  });

  const chances = softmax(strikes.map(({ logChance }) => logChance)).shares;
  const { east, north, cells } = samplesAround(rupture, grid, stepKm);
  const shares = new Float64Array(cellCount(grid));
  for (const [i, { sin, cos, lengthwise, crosswise }] of strikes.entries()) {
    if (chances[i] < 1e-5) continue;
    const [weight, x, y, middle] = [chances[i] * stepKm ** 2, sin / nodeKm, cos / nodeKm, NODES_A_SIDE + 0.5];
    for (let k = 0; k < cells.length; k++) {
      shares[cells[k]] +=
        weight *
        lengthwise.density[(east[k] * x + north[k] * y + middle) | 0] *
        crosswise.density[(east[k] * y - north[k] * x + middle) | 0];
    }
  }
  return shares;
}

/** Level within the extent, with edges blurred by Student's t of two degrees: the tails fall as distance⁻³. */
function extentOf(halfKm: number, side: number, edgeKm: number, nodeKm: number): Extent {
  const below = (km: number): number => km / (2 * Math.sqrt(2 * edgeKm * edgeKm + km * km));
  const density = new Float64Array(2 * NODES_A_SIDE + 1);
  for (let node = 0; node < density.length; node++) {
    const km = (node - NODES_A_SIDE) * nodeKm - side * halfKm;
    density[node] = (below(km + halfKm) - below(km - halfKm)) / (2 * halfKm);
  }
  return { halfKm, side, density, logDensity: density.map(Math.log) };
}

/**
 * Aftershocks come in clusters and no rupture is a rectangle, so however many there are, they count as a
 * bounded number of independent ones. Foreshocks and a known rupture count as a few more.
 */
function evidenceOf(
  { aftershocks, known, clues: { foreshocks } }: Rupture,
  constants: MapConstants,
): WeightedPoints {
  const most = Math.exp(constants.mostAftershocks);
  const groups: [WeightedPoints, number][] = [
    [aftershocks, most / (most + sum(aftershocks.weight))],
    [foreshocks, Math.exp(constants.mostForeshocks) / (1 + sum(foreshocks.weight))],
  ];
  if (known) groups.push([known, Math.exp(constants.knownEvents)]);
  return {
    east: new Float64Array(groups.flatMap(([{ east }]) => [...east])),
    north: new Float64Array(groups.flatMap(([{ north }]) => [...north])),
    weight: new Float64Array(groups.flatMap(([{ weight }, scale]) => [...weight].map((own) => own * scale))),
  };
}

/** How well a strike and one of the extents across it suit either nodal plane, whose dip gives its breadth. */
function mechanismSuits(
  { mechanism, magnitude }: Rupture,
  across: Extent[],
  edgeKm: number,
): (strike: number, option: number) => number {
  if (mechanism === undefined) return () => 1;
  const { width } = ruptureSize(magnitude, faultingStyle(mechanism.rake));
  const planes = [mechanism, auxiliaryPlane(mechanism)].map(({ strike, dip }) => {
    const halfKm = Math.hypot(edgeKm, (width / 2) * Math.cos(dip * RADIANS));
    return {
      strike,
      fits: across.map((extent) => Math.exp(-2 * Math.log(Math.hypot(edgeKm, extent.halfKm) / halfKm) ** 2)),
    };
  });
  return (strike, option) =>
    OFF_MECHANISM + sum(planes.map((plane) => strikeLikeness(plane.strike, strike) * plane.fits[option]));
}

/** The extents' mean density once the events, at these places in nodes from the epicentre, have weighed them. */
function posteriorProfile(
  extents: Extent[],
  logPriors: number[],
  places: Float64Array,
  weights: Float64Array,
): { density: Float64Array; logEvidence: number } {
  const nodes = places.map(
    (place) => NODES_A_SIDE + Math.round(Math.max(-NODES_A_SIDE, Math.min(NODES_A_SIDE, place))),
  );
  const { shares, logTotal } = softmax(
    extents.map(({ logDensity }, option) => {
      let total = logPriors[option];
      for (let row = 0; row < nodes.length; row++) total += weights[row] * logDensity[nodes[row]];
      return total;
    }),
  );
  const density = new Float64Array(2 * NODES_A_SIDE + 1);
  for (let option = 0; option < extents.length; option++)
    addTo(density, extents[option].density, shares[option]);
  return { density, logEvidence: logTotal };
}

function softmax(logWeights: number[]): { shares: number[]; logTotal: number } {
  const most = Math.max(...logWeights);
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - most));
  return { shares: sharesOf(weights), logTotal: most + Math.log(sum(weights)) };
}

/** A lattice within reach of the epicentre, in km from it. Its step divides the grid's cells. */
function samplesAround(
  { east, north, spanKm }: Rupture,
  grid: Grid,
  stepKm: number,
): Record<'east' | 'north' | 'cells', number[]> {
  const reach = REACH_IN_SPANS * spanKm;
  const axis = (centre: number, cellsAcross: number): number[] => {
    const half = (cellsAcross * grid.cellKm) / 2;
    const [first, end] = [Math.max(0, centre - reach + half), Math.min(2 * half, centre + reach + half)].map(
      (km) => Math.round(km / stepKm),
    );
    return Array.from(
      { length: Math.max(0, end - first) },
      (_, i) => (first + i + 0.5) * stepKm - half - centre,
    );
  };
  const samples: ReturnType<typeof samplesAround> = { east: [], north: [], cells: [] };
  const columns = axis(east, grid.columns);
  for (const y of axis(north, grid.rows)) {
    for (const x of columns) {
      const cell = cellAt(grid, east + x, north + y);
      if (cell === undefined || x * x + y * y > reach * reach) continue;
      samples.east.push(x);
      samples.north.push(y);
      samples.cells.push(cell);
    }
  }
  return samples;
}
