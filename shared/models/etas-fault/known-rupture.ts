// Where a slip model or an outline puts a large shock's aftershocks.
import type { Earthquake } from '../../catalog/catalog.ts';
import type { LocalFrame } from '../../math/geometry/coordinates.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { type FaultRectangle, subdivide } from '../../math/geometry/rectangle.ts';
import { sharesOf } from '../../math/statistics.ts';
import { localPatches } from '../../seismology/elastic/local-patches.ts';
import { outlinePanels } from '../../seismology/elastic/outline-panels.ts';
import type { RuptureEvidence } from '../../seismology/elastic/rupture-source.ts';
import { trimSlip } from '../../seismology/elastic/tapered-slip.ts';
import { spreadOverGrid } from '../../seismology/etas/spread.ts';

/** Its pieces as columns, in km from the epicentre. Their weights sum to 1. */
export interface KnownRupture extends Record<'east' | 'north' | 'weight' | 'lengthKm', Float64Array> {
  basis: 'slip-model' | 'outline';
}

const PIECE_KM = 3;
const MOST_PIECES_A_SIDE = 16;
const HALO_DECAY = 2;

/** An outline says best where the fault runs, and a slip model where it slipped, so with both each has half. */
export function knownRupture(
  shock: Earthquake,
  { slipModel, outline }: RuptureEvidence,
  frame: LocalFrame,
): KnownRupture | undefined {
  const panels = outline ? outlinePanels(outline, frame) : [];
  const slipped = slipModel ? localPatches(slipModel.patches, frame).filter(({ slip }) => slip > 0) : [];
  // Only an outline can tell a slip model's artefacts from a rupture that really was long.
  const patches =
    slipped.length > 0 && panels.length > 0 ? trimSlip(slipped, shock.magnitude, panels) : slipped;
  const pieces = panels.flatMap((panel) => subdivide(panel, piecesIn(panel.length), piecesIn(panel.width)));
  if (patches.length + pieces.length === 0) return undefined;
  const all: FaultRectangle[] = [...patches, ...pieces];
  // Aftershocks favour the edges of the slip as much as its peaks, hence the root.
  const weights = [
    ...sharesOf(patches.map(({ length, width, slip }) => length * width * Math.sqrt(slip))),
    ...sharesOf(pieces.map(({ length, width }) => length * width)),
  ];
  return {
    basis: patches.length > 0 ? 'slip-model' : 'outline',
    east: Float64Array.from(all, ({ east }) => east - frame.east(shock.longitude)),
    north: Float64Array.from(all, ({ north }) => north - frame.north(shock.latitude)),
    weight: sharesOf(Float64Array.from(weights)),
    lengthKm: Float64Array.from(all, ({ length }) => length),
  };
}

function piecesIn(km: number): number {
  return Math.min(MOST_PIECES_A_SIDE, Math.ceil(km / PIECE_KM));
}

/** Each cell's share of a rupture whose pieces are in km from `origin`, and are blurred by `haloKm`. */
export function knownZone(
  { east, north, weight, lengthKm }: KnownRupture,
  origin: Record<'east' | 'north', number>,
  haloKm: number,
  grid: Grid,
): Float64Array {
  return spreadOverGrid(grid, {
    east: east.map((km) => km + origin.east),
    north: north.map((km) => km + origin.north),
    count: weight,
    area: lengthKm.map((km) => (km / 2) ** 2 + haloKm ** 2),
    q: HALO_DECAY,
  });
}
