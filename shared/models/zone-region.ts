// A sequence runs the products as a small region of its own, on only the data around it.
import { eventsOfRegion, filterRows, inArea, lists } from '../catalog/catalog.ts';
import { completeUntil } from '../catalog/complete-until.ts';
import type { Observations } from '../catalog/observations.ts';
import { areaContains } from '../math/geometry/bounds.ts';
import { widened } from '../math/geometry/overlap.ts';
import type { Sequence, Zone } from '../seismology/sequences/sequence.ts';
import type { ForecastRegion } from './settings.ts';

/** Earthquakes this near a zone can trigger inside it. */
const NEIGHBOURHOOD_KM = 100;
/** Cells much finer than the network's locations would add time and no detail. */
const CELLS_ACROSS_MARGIN = 6;
const FINEST_CELL_KM = 2;
const EVENTS_FOR_OWN_COMPLETENESS = 200;

/** `near` is what `nearZone` gives. */
export function sequenceRegion<Region extends ForecastRegion>(
  region: Region,
  sequence: Sequence,
  near: Observations,
): Region {
  const { zone, network } = sequence;
  const { cellKm = Number.POSITIVE_INFINITY, minMagnitude } = region.forecast;
  const isSparse =
    eventsOfRegion(near.catalog, { ...zone, maxDepthKm: region.maxDepthKm }).time.length <
    EVENTS_FOR_OWN_COMPLETENESS;
  return {
    ...region,
    ...zone,
    zoneOf: sequence,
    forecast: {
      ...region.forecast,
      cellKm: Math.min(cellKm, Math.max(FINEST_CELL_KM, Math.round(network.marginKm / CELLS_ACROSS_MARGIN))),
      minMagnitude:
        minMagnitude ?? (isSparse ? Math.min(network.completeness, network.startMagnitude) : undefined),
    },
  };
}

/** A drop that changes none of this leaves the sequence as it was. */
export function nearZone(known: Observations, { bounds }: Zone, issuedAt: number): Observations {
  const area = { bounds: widened(bounds, NEIGHBOURHOOD_KM) };
  const catalog = inArea(known.catalog, area);
  const isNear = ({ eventId }: { eventId: string }): boolean => lists(catalog, eventId);
  const { latitude, longitude } = known.mechanisms;
  return {
    ...known,
    catalog,
    completeUntil: completeUntil(known, issuedAt),
    mechanisms: filterRows(known.mechanisms, (row) => areaContains(area, latitude[row], longitude[row])),
    slipModels: known.slipModels.filter(isNear),
    outlines: known.outlines.filter(isNear),
    faults: known.faults.filter(({ trace }) =>
      trace.some((at) => areaContains(area, at.latitude, at.longitude)),
    ),
  };
}
