import { type Catalog, MAGNITUDE_TOLERANCE, rowsWhere } from '../../catalog/catalog.ts';
import { cellOfEvent, eventsAt, type LocalEvents, localEvents } from '../../catalog/local-events.ts';
import { localFrame } from '../../math/geometry/coordinates.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { countAtMost, sorted } from '../../math/statistics.ts';
import { ruptureLengthKm } from '../rupture-size.ts';

/** The events of a period. Before `from` only the largest are there, and only as sources of triggering. */
export interface History extends LocalEvents {
  from: number;
  to: number;
}

export interface Selection {
  grid: Grid;
  minMagnitude: number;
  maxDepthKm?: number;
}

/** A source may lie outside the grid by this much, plus two rupture lengths. */
const MARGIN_KM = 50;
/** Bounds the cost of a fit. */
const MAX_EVENTS = 50_000;
const EARLIER_EVENTS_KEPT = 1000;
const SHORTEST_PERIOD_DAYS = 30;

/** The events on the grid, and those near enough to trigger on it, with after < time ≤ until. */
export function eventsNear(
  catalog: Catalog,
  selection: Selection,
  after = -Infinity,
  until = Infinity,
): LocalEvents {
  const { grid, minMagnitude, maxDepthKm = Number.POSITIVE_INFINITY } = selection;
  const frame = localFrame(grid.centre);
  const rows: number[] = [];
  for (let row = countAtMost(catalog.time, after), end = countAtMost(catalog.time, until); row < end; row++) {
    const magnitude = catalog.magnitude[row];
    if (magnitude < minMagnitude - MAGNITUDE_TOLERANCE || catalog.depth[row] > maxDepthKm) continue;
    const outside = Math.max(
      Math.abs(frame.east(catalog.longitude[row])) - (grid.columns * grid.cellKm) / 2,
      Math.abs(frame.north(catalog.latitude[row])) - (grid.rows * grid.cellKm) / 2,
    );
    if (outside < MARGIN_KM || outside < MARGIN_KM + 2 * ruptureLengthKm(magnitude)) rows.push(row);
  }
  return localEvents(catalog, { ...grid.centre, depth: 0 }, rows);
}

/** The events as a history of bounded size: if there are too many, it starts later than `from`. */
export function historyOf(events: LocalEvents, from: number, to: number): History {
  const first = events.day.length - MAX_EVENTS;
  if (first <= EARLIER_EVENTS_KEPT) return { ...events, from, to };
  const keptAbove = sorted(events.magnitude.subarray(0, first))[first - EARLIER_EVENTS_KEPT - 1];
  const rows = rowsWhere(events, (row) => row >= first || events.magnitude[row] > keptAbove);
  return { ...eventsAt(events, rows), from: Math.max(from, events.day[first]), to };
}

/** The rows that a likelihood explains: on the grid, and within the period. */
export function targetRows(history: History, grid: Grid): number[] {
  return rowsWhere(
    history,
    (row) => history.day[row] >= history.from && cellOfEvent(grid, history, row) !== undefined,
  );
}

/** The length to divide by for a mean rate. It has a floor, since a history may have no length at all. */
export function periodDays({ from, to }: History): number {
  return Math.max(SHORTEST_PERIOD_DAYS, to - from);
}
