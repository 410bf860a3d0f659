// Gathers what the map reads: the count model's events and rates, and what is known of the large shocks.

import { between, type Earthquake, eventAt, MAGNITUDE_TOLERANCE, rowsWhere } from '../../catalog/catalog.ts';
import { cellOfEvent, columnOf, eventsAt, type LocalEvents } from '../../catalog/local-events.ts';
import { planeAt } from '../../catalog/mechanisms.ts';
import { KM_PER_DEGREE, localFrame } from '../../math/geometry/coordinates.ts';
import { countAtMost, sorted } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { faultPanels } from '../../seismology/elastic/outline-panels.ts';
import { hypocentreIn, ruptureEvidence } from '../../seismology/elastic/rupture-source.ts';
import { eventsNear, type History } from '../../seismology/etas/history.ts';
import { ruptureLengthKm } from '../../seismology/rupture-size.ts';
import { type Deferred, defineTask, type Pending } from '../../tasks/task.ts';
import { activeCells } from '../layout.ts';
import { learningHistory, recentHistory, regionalFit, selectionOf } from '../learning.ts';
import type { ForecastRequest, Situation } from '../model.ts';
import { knownRupture } from './known-rupture.ts';
import { type RateMap, rateMap } from './map.ts';
import { MAP_CONSTANTS } from './map-constants.ts';
import { type MapInput, mapLayers, type Period, type Triggering } from './map-layers.ts';

const MOST_LOCATED_EVENTS = 10_000;
/** A large shock is this far above the least magnitude, or has this magnitude. */
const LARGE = { aboveMin: 2, magnitude: 6 };
const MOST_SHOCKS = 20;
/** A shock that is likely to trigger less than this share of the first is spread like any other event. */
const LEAST_IMPORTANCE = 0.002;
const MOST_PAST_MECHANISMS = 200;
const LEAST_REACH_KM = 15;
/** A fresh shock's rate falls steeply, and its first events are mostly missed. */
const TYPICAL_MOMENT = 0.25;

const mapTask = defineTask('etas-fault.map', (input: MapInput) => rateMap(mapLayers(input), MAP_CONSTANTS));

export type TriggeringOf = (events: History) => Deferred<Triggering>;

export function planRateMap(request: ForecastRequest, triggeringOf: TriggeringOf): Deferred<RateMap> {
  const { region, grid, magnitudes, window } = request;
  const learning = learningHistory(request);
  const recent = recentHistory(request);
  const [earlier, later] = [learning, recent].map((events) => largeShocks(events, request));
  const least = LEAST_IMPORTANCE * Math.max(earlier[0]?.importance ?? 0, later[0]?.importance ?? 0);
  const periodOf = (events: History, shocks: Candidate[]): Pending<Period> => ({
    events,
    triggering: triggeringOf(events),
    shocks: shocks
      .filter(({ importance }) => importance >= least)
      .map(({ row }) => ({
        row,
        ...knownOf(catalogEvent(request, events, row), request),
      })),
  });
  return mapTask({
    grid,
    active: activeCells(region, grid),
    minMagnitude: magnitudes.min,
    fit: regionalFit(request, learning),
    learning: periodOf(learning, earlier),
    recent: periodOf(recent, later),
    located: locatedEvents(request),
    day: (window.start + TYPICAL_MOMENT * (window.end - window.start)) / DAY,
  });
}

interface Candidate {
  row: number;
  importance: number;
}

/** The large shocks that are likely to trigger most at the issue time, in that order. */
function largeShocks(events: LocalEvents, { magnitudes, issuedAt }: Situation): Candidate[] {
  const least = Math.min(magnitudes.min + LARGE.aboveMin, LARGE.magnitude) - MAGNITUDE_TOLERANCE;
  return rowsWhere(events, (row) => events.magnitude[row] >= least)
    .map((row) => ({
      row,
      importance: 10 ** events.magnitude[row] / (TYPICAL_MOMENT + issuedAt / DAY - events.day[row]),
    }))
    .sort((a, b) => b.importance - a.importance)
    .slice(0, MOST_SHOCKS);
}

function knownOf(shock: Earthquake, { known, grid }: Situation): Omit<Period['shocks'][number], 'row'> {
  const frame = localFrame(grid.centre);
  const evidence = ruptureEvidence(known, shock.id);
  const { east } = hypocentreIn(frame, shock);
  const reachKm = Math.max(LEAST_REACH_KM, ruptureLengthKm(shock.magnitude));
  // Latitude alone rules out most places, and at far less cost.
  const isNear = (latitude: number, longitude: number, km = reachKm): boolean =>
    Math.abs(latitude - shock.latitude) * KM_PER_DEGREE <= km && Math.abs(frame.east(longitude) - east) <= km;
  const { mechanisms, faults } = known;
  const { time, latitude, longitude, magnitude } = mechanisms;
  const near: number[] = [];
  for (let row = 0; row < time.length && time[row] < shock.time; row++)
    if (isNear(latitude[row], longitude[row])) near.push(row);
  const least =
    columnOf(near, (row) => magnitude[row])
      .sort()
      .at(-MOST_PAST_MECHANISMS) ?? Number.NEGATIVE_INFINITY;
  const pastRows = near
    .filter((row) => !(magnitude[row] < least))
    .sort((a, b) => magnitude[b] - magnitude[a])
    .slice(0, MOST_PAST_MECHANISMS);
  return {
    mechanism: evidence.mechanism,
    known: knownRupture(shock, evidence, frame),
    structures: {
      mechanisms: pastRows.map((row) => ({
        ...hypocentreIn(frame, eventAt(mechanisms, row)),
        ...planeAt(mechanisms, row),
      })),
      faults: faults
        .filter(({ trace }) => trace.some((place) => isNear(place.latitude, place.longitude, 2 * reachKm)))
        .flatMap((fault) => faultPanels(fault, frame)),
    },
  };
}

/** The catalog's own record of one of the events. */
function catalogEvent({ known: { catalog } }: Situation, events: LocalEvents, row: number): Earthquake {
  const last = countAtMost(catalog.time, events.day[row] * DAY + 0.5) - 1;
  return eventAt(catalog, catalog.magnitude.lastIndexOf(events.magnitude[row], last));
}

/** The largest events on the grid since the learning period, however small that is. */
function locatedEvents(situation: Situation): LocalEvents {
  const { known, learningEnd, issuedAt, grid } = situation;
  const anySize = { ...selectionOf(situation), minMagnitude: Number.NEGATIVE_INFINITY };
  const near = eventsNear(between(known.catalog, learningEnd, issuedAt), anySize);
  const rows = rowsWhere(near, (row) => cellOfEvent(grid, near, row) !== undefined);
  const least =
    sorted(rows.map((row) => near.magnitude[row])).at(-MOST_LOCATED_EVENTS) ?? anySize.minMagnitude;
  return eventsAt(near, rows.filter((row) => near.magnitude[row] >= least).slice(-MOST_LOCATED_EVENTS));
}
