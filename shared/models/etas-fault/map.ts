// Where a window's events will be. Each source gets its share of the window's rate. A large shock's goes to its
// zone and, as they come, to its aftershocks, which also take over most of their own aftershocks' round kernels.

import { addTo, dotProduct } from '../../math/matrix.ts';
import { sharesOf, sum } from '../../math/statistics.ts';
import { confinedTo } from '../layout.ts';
import { type KnownRupture, knownZone } from './known-rupture.ts';
import type { MapConstants } from './map-constants.ts';
import type { ActiveShock, MapLayers } from './map-layers.ts';
import { ownLayer, ownShare } from './own-aftershocks.ts';
import { ruptureZone } from './rupture-zone.ts';

export interface RateMap {
  /** Each cell's share of the region's events. */
  shares: Float64Array;
  /** The large shock that triggers most, if any matters. */
  leader?: { magnitude: number; basis: KnownRupture['basis'] | 'nodal-planes' | 'circle'; zoneShare: number };
}

/** The share of each shock's rate that stays with its zone, and each cell's events a day from all else. */
interface Remainder {
  zoneShares: number[];
  rates: Float64Array;
}

/** Learning passes in whichever of the last two its change of the constants leaves alone. */
export function rateMap(
  layers: MapLayers,
  constants: MapConstants,
  zones: Float64Array[] = layers.shocks.map((shock) => zoneOf(shock, layers, constants)),
  { zoneShares, rates: remainder }: Remainder = remainderOf(layers, constants),
): RateMap {
  const { active, shocks } = layers;
  const rates = remainder.slice();
  for (const [i, zone] of zones.entries()) addTo(rates, zone, shocks[i].rate * zoneShares[i]);
  const leader = shocks.findIndex(({ rate }) => shocks.every((other) => other.rate <= rate));
  return {
    shares: sharesOf(confinedTo(active, rates)),
    leader: shocks[leader] && {
      magnitude: shocks[leader].magnitude,
      basis: shocks[leader].known?.basis ?? (shocks[leader].mechanism ? 'nodal-planes' : 'circle'),
      zoneShare: zoneShares[leader],
    },
  };
}

export function remainderOf(layers: MapLayers, constants: MapConstants): Remainder {
  const { steady, others, small, shocks, offspring, day } = layers;
  const moved = shocks.map((shock, i) => ownShare(sum(offspring.chances[i]), day - shock.day, constants));
  const [kin, smallKin] = [constants.kin, constants.smallKin].map((logit) => 1 / (1 + Math.exp(-logit)));
  const offered = others.map((rate, cell) => kin * rate + smallKin * small[cell]);
  const rates = steady.map((rate, cell) => rate + others[cell] + small[cell]);
  const donors = shocks.map(({ day: since, rate, kinship, clues: { scatterKm } }, i) => {
    for (let cell = 0; cell < rates.length; cell++) rates[cell] -= moved[i] * kinship[cell] * offered[cell];
    return { day: since, scatterKm, rate: moved[i] * (rate + dotProduct(kinship, offered)) };
  });
  addTo(rates, ownLayer(offspring, donors, layers, constants), 1);
  return { zoneShares: moved.map((share) => 1 - share), rates };
}

/** Each cell's share of a shock's aftershocks that fall on the grid. */
export function zoneOf(
  shock: ActiveShock,
  { grid, logBackground }: MapLayers,
  constants: MapConstants,
): Float64Array {
  const { activity, scatterKm } = shock.clues;
  const zone = ruptureZone(shock, grid, constants);
  addTo(zone, shock.round, Math.exp(constants.tail));
  if (shock.known) {
    const haloKm = Math.hypot(Math.exp(constants.knownKm), Math.exp(constants.edgeByScatter) * scatterKm);
    addTo(zone, knownZone(shock.known, shock, haloKm, grid), Math.exp(constants.known));
  }
  for (let cell = 0; cell < zone.length; cell++) {
    const leaning =
      constants.background * logBackground[cell] +
      constants.sameDepth * activity.sameDepth[cell] +
      constants.anyDepth * activity.anyDepth[cell];
    zone[cell] = (zone[cell] + Number.EPSILON) * Math.exp(leaning);
  }
  return sharesOf(zone);
}
