// What models learn from the years before a forecast. These tasks see only learning events, so they stay cached.

import type { Catalog } from '../catalog/catalog.ts';
import { eventsAt } from '../catalog/local-events.ts';
import type { Grid } from '../math/geometry/grid.ts';
import { remembering } from '../math/remembering.ts';
import { DAY } from '../math/time.ts';
import { type EtasFit, type FitInput, fitEtas } from '../seismology/etas/fit.ts';
import {
  eventsNear,
  type History,
  historyOf,
  periodDays,
  type Selection,
  targetRows,
} from '../seismology/etas/history.ts';
import { recordStart } from '../seismology/etas/record-start.ts';
import { backgroundKernels, backgroundMap } from '../seismology/etas/smoothing.ts';
import { type Deferred, defineTask } from '../tasks/task.ts';
import { etasSettings } from './etas-settings.ts';
import type { Situation } from './model.ts';

/** The catalog's first events only trigger, since their own parents are unknown. */
const WARM_UP_SHARE = 0.1;
const LONGEST_WARM_UP_DAYS = 730;

export interface BackgroundRate {
  /** Events a day in each cell, at or above the forecast's least magnitude. Every cell is above zero. */
  cellRates: Float64Array;
  /** The Omori c of the ETAS fit, in days. */
  c: number;
  /** How many events lie behind it. */
  events: number;
  /** The fit found next to no background, so it is a fixed share of the later years' events. */
  assumed?: boolean;
}

export function selectionOf({ grid, magnitudes, region }: Situation): Selection {
  return { grid, minMagnitude: magnitudes.min, maxDepthKm: region.maxDepthKm };
}

/** A catalog that stops before the learning period does has nothing to say of the rest. */
function learntUntil({ known, learningEnd }: Situation): number {
  return Math.min(learningEnd, known.catalog.time.at(-1) ?? learningEnd) / DAY;
}

/** Every model asks for the same few periods. */
const eventsOfPeriod = remembering(
  (catalog: Catalog, { after, until, ...selection }: Selection & Record<'after' | 'until', number>) =>
    eventsNear(catalog, selection, after, until),
);

/** From the start of the record to the end of the learning period. */
export function learningHistory(situation: Situation): History {
  const period = { after: Number.NEGATIVE_INFINITY, until: situation.learningEnd };
  const events = eventsOfPeriod(situation.known.catalog, { ...selectionOf(situation), ...period });
  const to = learntUntil(situation);
  const first = recordStart(events.day) ?? to;
  return historyOf(events, first + Math.min(LONGEST_WARM_UP_DAYS, WARM_UP_SHARE * (to - first)), to);
}

/** From the end of the learning period, or the catalog's start if that is later, to the issue time. */
export function recentHistory(situation: Situation): History {
  const { known, learningEnd, issuedAt } = situation;
  const events = eventsOfPeriod(known.catalog, {
    ...selectionOf(situation),
    after: learningEnd,
    until: issuedAt,
  });
  return historyOf(
    events,
    Math.max(learntUntil(situation), (known.catalog.time[0] ?? issuedAt) / DAY),
    issuedAt / DAY,
  );
}

const fitTask = defineTask('clustering.fit', fitEtas);

export function regionalFit(
  situation: Situation,
  history: History = learningHistory(situation),
  corrections: Pick<FitInput, 'recovery' | 'subcriticalUnder'> = {},
): Deferred<EtasFit> {
  const { alphaEqualsBeta, b } = etasSettings.of(situation.region);
  const alpha = alphaEqualsBeta ? b * Math.LN10 : undefined;
  return fitTask({
    history,
    grid: situation.grid,
    minMagnitude: situation.magnitudes.min,
    alpha,
    ...corrections,
  });
}

/** The long-term rate of background events, or of all events if it is not `declustered`. */
export function backgroundRate(situation: Situation, declustered: boolean): Deferred<BackgroundRate> {
  const history = learningHistory(situation);
  const fit = regionalFit(situation, history);
  return (declustered ? declusteredRateTask : wholeRateTask)({ fit, history, grid: situation.grid });
}

interface Learnt {
  fit: EtasFit;
  history: History;
  grid: Grid;
}

/** Where recording improved over the years, a fit may take nearly every event for an aftershock. */
const LEAST_BACKGROUND_SHARE = 0.05;
const ASSUMED_BACKGROUND_SHARE = 0.3;

const declusteredRateTask = defineTask('clustering.declustered-rate', (learnt: Learnt): BackgroundRate => {
  const { fit, history, grid } = learnt;
  const rows = targetRows(history, grid);
  const laterHalf = { ...history, from: history.day[rows[rows.length >> 1]] ?? history.from };
  const latePerDay = rows.length / 2 / periodDays(laterHalf);
  if (fit.parameters.mu >= LEAST_BACKGROUND_SHARE * latePerDay) {
    return rateFrom(fit, fit.backgroundShares, fit.parameters.mu);
  }
  return { ...rateFrom(fit, sharesOfAll(learnt), ASSUMED_BACKGROUND_SHARE * latePerDay), assumed: true };
});

const wholeRateTask = defineTask('clustering.whole-rate', (learnt: Learnt) => {
  const { fit, history } = learnt;
  return rateFrom(fit, sharesOfAll(learnt), Math.max(fit.parameters.mu, fit.events / periodDays(history)));
});

function sharesOfAll({ history, grid }: Learnt): Float64Array {
  return backgroundMap(grid, backgroundKernels(grid, eventsAt(history, targetRows(history, grid)))).shares;
}

function rateFrom(fit: EtasFit, shares: Float64Array, perDay: number): BackgroundRate {
  return { cellRates: shares.map((share) => share * perDay), c: fit.parameters.c, events: fit.events };
}
