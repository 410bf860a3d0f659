// The headline map's past scores: for the day that follows each issue, the mean of ln(the map's share of an
// earthquake's cell) less the same for a plain circle about the shock (Rhoades et al. 2011).

import { between, type Earthquake } from '../../catalog/catalog.ts';
import { mechanismOf } from '../../catalog/mechanisms.ts';
import type { Observations } from '../../catalog/observations.ts';
import { meanBySequence } from '../../evaluation/backtest/scores.ts';
import { localFrame } from '../../math/geometry/coordinates.ts';
import { sharesOf, sum } from '../../math/statistics.ts';
import { DAY, HOUR } from '../../math/time.ts';
import { etasFault } from '../../models/etas-fault/model.ts';
import { activeCells, confinedTo } from '../../models/layout.ts';
import { singleModels } from '../../models/lineup.ts';
import type { ForecastRegion } from '../../models/settings.ts';
import { requestFor } from '../../models/situation.ts';
import { targetsOf } from '../../models/targets.ts';
import { spreadOverGrid } from '../../seismology/etas/spread.ts';
import { type FaultingStyle, faultingStyle, ruptureLengthKm } from '../../seismology/rupture-size.ts';
import { leadingShocks, type Sequence } from '../../seismology/sequences/sequence.ts';
import { evaluate } from '../../tasks/evaluate.ts';
import { type ForecastSettings, modelsOf } from '../forecast/settings.ts';
import type { MapScore } from './documents.ts';
import { situationFor } from './issue.ts';

const DELAYS_IN_HOURS = [0, 1, 24];
/** Each shock costs an ETAS fit, so only the largest are mapped. */
const MOST_SHOCKS = 30;
/** The map does not depend on the simulations. */
const SIMULATIONS = 10;
/** The circle is the kernel (1 + r² / area)^−q, whose width is half of the rupture's length and a location error. */
const CIRCLE = { errorKm: 3, q: 2 };

export interface MapQuestion {
  shock: Earthquake;
  sequence: string;
  /** The end of its last map's day, up to which it reads the history. */
  issuedAt: number;
}

export interface ScoredMap {
  sequence: string;
  style: FaultingStyle;
  hours: number;
  /** For each earthquake that followed, ln of the map's share of its cell over the circle's. */
  gains: number[];
}

/** A region's settings may leave out the model that draws it. */
export function hasMap(region: ForecastSettings): boolean {
  return singleModels(modelsOf(region)).includes(etasFault);
}

export function mapQuestions(sequence: Sequence): MapQuestion[] {
  const lastEnd = Math.max(...DELAYS_IN_HOURS) * HOUR + DAY;
  return leadingShocks(sequence).map((shock) => ({
    shock,
    sequence: sequence.first.id,
    issuedAt: shock.time + lastEnd,
  }));
}

/** In their own order. */
export function largestShocks(questions: MapQuestion[]): MapQuestion[] {
  const largest = questions.toSorted((a, b) => b.shock.magnitude - a.shock.magnitude).slice(0, MOST_SHOCKS);
  return questions.filter((question) => largest.includes(question));
}

export function scoreMaps(
  { shock, sequence }: MapQuestion,
  history: Observations,
  region: ForecastRegion,
): ScoredMap[] {
  const mechanism = mechanismOf(history.mechanisms, shock.id);
  const style = mechanism ? faultingStyle(mechanism.rake) : 'unknown';
  const brief = { ...region, forecast: { ...region.forecast, simulations: SIMULATIONS } };
  const cache = new Map<string, unknown>();
  return DELAYS_IN_HOURS.flatMap((hours) => {
    const situation = situationFor(
      { id: shock.id, issuedAt: shock.time + hours * HOUR, about: { shock } },
      history,
      brief,
    );
    if (situation === undefined) return [];
    const request = requestFor(situation);
    const { grid, window, magnitudes, region: zone } = request;
    const { cell } = targetsOf(
      between(history.catalog, window.start, window.end),
      zone,
      grid,
      magnitudes.min,
    );
    if (cell.length === 0) return [];
    const frame = localFrame(grid.centre);
    const circle = spreadOverGrid(grid, {
      east: [frame.east(shock.longitude)],
      north: [frame.north(shock.latitude)],
      count: [1],
      area: [(ruptureLengthKm(shock.magnitude) / 2) ** 2 + CIRCLE.errorKm ** 2],
      q: CIRCLE.q,
    });
    const [ours, round] = [evaluate(etasFault.forecast(request), cache).cellCounts, circle].map((counts) =>
      sharesOf(
        confinedTo(
          activeCells(zone, grid),
          counts.map((count) => count + Number.EPSILON),
        ),
      ),
    );
    return [{ sequence, style, hours, gains: Array.from(cell, (own) => Math.log(ours[own] / round[own])) }];
  });
}

/** All the maps at each delay, and then those of each style of faulting that mechanisms tell apart. */
export function mapScoresOf(maps: ScoredMap[]): MapScore[] {
  const styles = Map.groupBy(maps, ({ style }) => style);
  const sets: [MapScore['style'], ScoredMap[]][] = [
    ['all', maps],
    ...(maps.some(({ style }) => style !== 'unknown') ? styles : []),
  ];
  return sets.flatMap(([style, own]) =>
    [...Map.groupBy(own, ({ hours }) => hours)]
      .sort(([a], [b]) => a - b)
      .map(([hours, issued]) => ({
        style,
        hours,
        sequences: new Set(issued.map(({ sequence }) => sequence)).size,
        events: sum(issued.map(({ gains }) => gains.length)),
        ...meanBySequence(
          issued.flatMap(({ sequence, gains }) => gains.map((value) => ({ sequence, value }))),
        ),
      })),
  );
}
