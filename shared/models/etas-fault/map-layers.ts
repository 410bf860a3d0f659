// What a map is mixed from: the background, the large shocks with their clues and aftershocks, and every other
// event in the round kernel of ETAS (Ogata 1998).

import { MAGNITUDE_TOLERANCE, rowsWhere } from '../../catalog/catalog.ts';
import { cellOfEvent, columnOf, eventsAt, joinEvents, type LocalEvents } from '../../catalog/local-events.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import type { NodalPlane } from '../../math/geometry/nodal-planes.ts';
import { addTo } from '../../math/matrix.ts';
import { evenIndices } from '../../math/spacing.ts';
import { sum } from '../../math/statistics.ts';
import type { EtasFit } from '../../seismology/etas/fit.ts';
import { kernelArea } from '../../seismology/etas/parameters.ts';
import { spreadOverGrid } from '../../seismology/etas/spread.ts';
import type { OmoriLaw } from '../../seismology/omori.ts';
import { ruptureLengthKm } from '../../seismology/rupture-size.ts';
import { unitRate } from './exponential-sum.ts';
import type { KnownRupture } from './known-rupture.ts';
import { type Offspring, offspringOf, type Parent } from './own-aftershocks.ts';
import { cluesTo, type Structures } from './rupture-clues.ts';
import type { Rupture } from './rupture-zone.ts';

/** What the count model makes of some events. */
export interface Triggering extends OmoriLaw {
  /** Events a day. */
  background: number;
  /** The direct aftershocks of an event of the least magnitude, and those of each event. */
  productivity: number;
  strengths: Float64Array;
}

/** A period's events, their triggering, and its large shocks. */
export interface Period {
  events: LocalEvents;
  triggering: Triggering;
  shocks: { row: number; mechanism?: NodalPlane; known?: KnownRupture; structures: Structures }[];
}

export interface MapInput {
  grid: Grid;
  /** 1 for each cell of the region. */
  active: Uint8Array;
  minMagnitude: number;
  fit: Pick<EtasFit, 'parameters' | 'backgroundShares'>;
  learning: Period;
  recent: Period;
  /** The recent period's events on the grid, down to the smallest. */
  located: LocalEvents;
  /** The moment whose rates stand for the window. */
  day: number;
}

export interface ActiveShock extends Rupture {
  day: number;
  /** Its direct aftershocks a day. */
  rate: number;
  round: Float64Array;
  /** In each cell, the chance that an event of the window descends from it. */
  kinship: Float64Array;
}

/** All of a map that its constants do not change. Layers are in events a day. */
export interface MapLayers extends Pick<MapInput, 'grid' | 'active' | 'minMagnitude' | 'day'> {
  logBackground: Float64Array;
  /** The background and the learning period's events; the recent ones that are not active shocks; the small ones. */
  steady: Float64Array;
  others: Float64Array;
  small: Float64Array;
  shocks: ActiveShock[];
  offspring: Offspring;
}

/** A large shock with less of the rate than this is spread like any other event. */
const LEAST_SHOCK_SHARE = 0.01;
const LEAST_SPAN_KM = 12;
const MOST_AFTERSHOCKS_WEIGHED = 300;
/** Events too small to be forecast still show where faults are stirring. */
const SMALL_EVENTS = { weight: 1.5, decadesAUnit: 0.5, mostShare: 0.5, extraArea: 0.4, decay: 1.6 };

export function mapLayers(input: MapInput): MapLayers {
  const { grid, active, minMagnitude, fit, learning, recent, day } = input;
  const background = fit.backgroundShares.map((share) => share * recent.triggering.background);
  const periods = [learning, recent].map((period) => {
    const omori = unitRate(period.triggering);
    const rateOn = (row: number, then: number): number =>
      period.triggering.strengths[row] * omori(then - period.events.day[row]);
    return { ...period, rateOn, rates: period.events.day.map((_, row) => rateOn(row, day)) };
  });
  const total = sum(background) + sum(periods.map(({ rates }) => sum(rates)));
  const mattering = periods.map(({ shocks, rates }) =>
    shocks.filter(({ row }) => rates[row] > LEAST_SHOCK_SHARE * total),
  );
  const parents = periods.flatMap(({ events, rateOn }, period) =>
    mattering[period].map(({ row, ...shock }) => {
      const [east, north, magnitude] = [events.east[row], events.north[row], events.magnitude[row]];
      const spanKm = Math.hypot(ruptureLengthKm(magnitude), LEAST_SPAN_KM);
      const round = spreadOverGrid(grid, {
        east: [east],
        north: [north],
        count: [1],
        area: [(spanKm / 2) ** 2],
        q: 1.6,
      });
      const parent: Parent = { day: events.day[row], round, rateOn: (then) => rateOn(row, then) };
      return { ...shock, ...parent, east, north, up: events.up[row], magnitude, spanKm };
    }),
  );
  const onGrid = rowsWhere(learning.events, (row) => cellOfEvent(grid, learning.events, row) !== undefined);
  const offspring = offspringOf(
    parents,
    joinEvents(eventsAt(learning.events, onGrid), input.located),
    background,
    grid,
  );
  const allRates = background.slice();
  for (const { round, rateOn } of parents) addTo(allRates, round, rateOn(day));
  const history = joinEvents(learning.events, input.located);
  const shocks = parents.map(({ structures, rateOn, ...shock }, parent): ActiveShock => {
    const probability = offspring.chances[parent];
    const rate = rateOn(day);
    const own = rowsWhere(offspring, (row) => probability[row] > 0);
    const rows = evenIndices(own.length, MOST_AFTERSHOCKS_WEIGHED).map((i) => own[i]);
    const past = eventsAt(
      history,
      rowsWhere(history, (row) => history.day[row] < shock.day),
    );
    return {
      ...shock,
      rate,
      kinship: shock.round.map((share, cell) => (share * rate) / allRates[cell]),
      clues: cluesTo(shock, shock.spanKm, past, structures, grid),
      aftershocks: {
        east: columnOf(rows, (row) => offspring.east[row] - shock.east),
        north: columnOf(rows, (row) => offspring.north[row] - shock.north),
        weight: columnOf(rows, (row) => (probability[row] * own.length) / rows.length),
      },
    };
  });
  const [earlier, later] = periods.map(({ events, rates }, period) =>
    spreadOverGrid(grid, {
      ...events,
      count: rates.map((rate, row) => (mattering[period].some((shock) => shock.row === row) ? 0 : rate)),
      area: events.magnitude.map((magnitude) => kernelArea(fit.parameters, magnitude - minMagnitude)),
      q: fit.parameters.q,
    }),
  );
  return {
    grid,
    active,
    minMagnitude,
    day,
    logBackground: fit.backgroundShares.map(Math.log),
    steady: background.map((rate, cell) => rate + earlier[cell]),
    others: later,
    small: smallEventLayer(input, total),
    shocks,
    offspring,
  };
}

function smallEventLayer(
  { grid, minMagnitude, fit, recent, located, day }: MapInput,
  otherRate: number,
): Float64Array {
  const omori = unitRate(recent.triggering);
  const small = eventsAt(
    located,
    rowsWhere(located, (row) => located.magnitude[row] < minMagnitude - MAGNITUDE_TOLERANCE),
  );
  const rates = small.magnitude.map(
    (magnitude, row) =>
      recent.triggering.productivity *
      10 ** (SMALL_EVENTS.decadesAUnit * (magnitude - minMagnitude)) *
      omori(day - small.day[row]),
  );
  const most = (otherRate * SMALL_EVENTS.mostShare) / (1 - SMALL_EVENTS.mostShare);
  const weight = Math.min(SMALL_EVENTS.weight, most / sum(rates));
  const area = rates.map(() => fit.parameters.d + SMALL_EVENTS.extraArea);
  return spreadOverGrid(grid, {
    ...small,
    count: rates.map((rate) => rate * weight),
    area,
    q: SMALL_EVENTS.decay,
  });
}
