// The headline map as it would have been issued after each past shock, with what followed in the next day.

import { atLeastMagnitude, between, inArea } from '../../../shared/catalog/catalog.ts';
import { bareObservations, type Observations } from '../../../shared/catalog/observations.ts';
import { DAY, HOUR } from '../../../shared/math/time.ts';
import { type MapInput, mapLayers } from '../../../shared/models/etas-fault/map-layers.ts';
import { etasFault } from '../../../shared/models/etas-fault/model.ts';
import { requestFor, situationAt } from '../../../shared/models/situation.ts';
import { targetsOf } from '../../../shared/models/targets.ts';
import { evaluate, isDeferred } from '../../../shared/tasks/evaluate.ts';
import { substitute } from '../../../shared/tasks/substitute.ts';
import type { Deferred } from '../../../shared/tasks/task.ts';
import { CATALOG_NAMES, casesOf, type MapCase } from './cases.ts';
import { type IssuedMap, LEAST_EVENTS } from './fit-constants.ts';
import { ruptureOf } from './ruptures.ts';

export const DELAYS = { 'at once': 0, 'after an hour': HOUR, 'after a day': DAY };

const LEAST_SCORED = 6.5;
/** A lesson ends at a larger shock, which is a case of its own. One on a given rupture ends at any that renews the window. */
const [LARGER_BY, RENEWING] = [0.01, 6];
const LATER_DELAYS = [2, 4, 8, 16].map((days) => days * DAY);

interface TimedMap extends IssuedMap {
  times: Float64Array;
}

const inputOf = ({ recipe }: Deferred<unknown>) => (recipe.kind === 'task' ? recipe.input : undefined);

export function issuedMaps() {
  return CATALOG_NAMES.flatMap((name) => casesOf(name).map(mapsOf));
}

/**
 * `bare` is from the catalog alone, one map for each of DELAYS. `lessons` are what the constants are learnt from:
 * with the mechanisms too, on later days as well, and again with the rupture where that is at hand.
 */
function mapsOf({ id, catalog, shock, region, minMagnitude, observations }: MapCase) {
  const cache = new Map<string, unknown>();
  const mapsFrom = (known: Observations, delays: number[]) =>
    delays.map((delay): TimedMap => {
      const request = requestFor(situationAt(region, known, shock.time + delay));
      const { map } = inputOf(etasFault.forecast(request)) as { map: Deferred<unknown> };
      const input = substitute(inputOf(map), isDeferred, (part: Deferred<unknown>) => evaluate(part, cache));
      const followed = between(known.catalog, request.window.start, request.window.end);
      const { cell, time } = targetsOf(followed, region, request.grid, request.magnitudes.min);
      return { layers: mapLayers(input as MapInput), cells: cell, times: time };
    });
  const targets = atLeastMagnitude(inArea(observations.catalog, region), minMagnitude);
  const isBusy = (delay: number) =>
    between(targets, shock.time + delay, shock.time + delay + DAY).time.length >= LEAST_EVENTS;
  const early = Object.values(DELAYS);
  const isBare = observations.mechanisms.time.length === 0;
  const bare = shock.magnitude >= LEAST_SCORED ? mapsFrom(bareObservations(observations.catalog), early) : [];
  const rupture = ruptureOf(id, shock);
  const larger = shock.magnitude + LARGER_BY;
  const usual = [
    ...(isBare && bare.length > 0 ? bare : mapsFrom(observations, early.filter(isBusy))),
    ...mapsFrom(observations, LATER_DELAYS.filter(isBusy)),
  ];
  const until =
    (magnitude: number) =>
    (map: TimedMap): IssuedMap => {
      const end = atLeastMagnitude(between(targets, shock.time, Number.POSITIVE_INFINITY), magnitude).time[0];
      return { layers: map.layers, cells: map.cells.filter((_, row) => !(map.times[row] > end)) };
    };
  const lessons = [
    ...usual.map(until(larger)),
    ...(rupture ? mapsFrom({ ...observations, ...rupture }, [0, HOUR]).map(until(RENEWING)) : []),
  ];
  return { id, catalog, bare, lessons };
}
