import { type Catalog, eventsUntil, filterRows, lists } from './catalog.ts';
import { type Mechanisms, noMechanisms } from './mechanisms.ts';
import type { Attached, Fault, RuptureOutline, SlipModel, StressSample } from './ruptures.ts';

/** Everything that a region's files say. The catalog may reach beyond the region's bounds. */
export interface Observations {
  catalog: Catalog;
  mechanisms: Mechanisms;
  slipModels: Attached<SlipModel>[];
  outlines: Attached<RuptureOutline>[];
  faults: Fault[];
  regionalStress: StressSample[];
  /** When the region's feed last answered, if it follows one; null if it never has. */
  feedReachedAt?: number | null;
  /** Set in a part of a catalog, whose own silence says nothing of the network: what the whole was complete until. */
  completeUntil?: number;
}

export function bareObservations(catalog: Catalog): Observations {
  return {
    catalog,
    mechanisms: noMechanisms(),
    slipModels: [],
    outlines: [],
    faults: [],
    regionalStress: [],
  };
}

/** The one cut against hindsight: what had happened, and had become available, by `time`. */
export function knownAt(observations: Observations, time: number): Observations {
  const catalog = eventsUntil(observations.catalog, time);
  const { mechanisms } = observations;
  const isKnown = (rupture: Attached<object>): boolean =>
    rupture.availableAt <= time && lists(catalog, rupture.eventId);
  return {
    ...observations,
    catalog,
    mechanisms: filterRows(
      mechanisms,
      (row) => mechanisms.time[row] <= time && mechanisms.availableAt[row] <= time,
    ),
    slipModels: observations.slipModels.filter(isKnown),
    outlines: observations.outlines.filter(isKnown),
  };
}
