// Reasenberg and Jones (1989), Science 243, 1173-1176, as the USGS issues it (Page et al. 2016): the daily
// rate above M is 10^(a + b (Mmain − M)) (t + c)^−p.

import { atLeastMagnitude, between, type Catalog, filterRows } from '../../catalog/catalog.ts';
import { completeUntil } from '../../catalog/complete-until.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { remembering } from '../../math/remembering.ts';
import { YEAR } from '../../math/time.ts';
import { defineTask } from '../../tasks/task.ts';
import learntWeights from '../learnt-weights.json' with { type: 'json' };
import type { ForecastModel, Situation } from '../model.ts';
import { type TargetArea, targetsOf } from '../targets.ts';
import { backgroundOf } from './background.ts';
import { sequenceExtras } from './extras.ts';
import { MODEL_ID, type RegionalInput, regionalForecast, regionalOutlook } from './regional.ts';
import type { SequenceData } from './sequences.ts';
import { reasenbergJonesSettings } from './settings.ts';

const HISTORY_YEARS = 30;
/** Further sequences are left to the long-term rate. */
const MOST_SEQUENCES = 8;

const forecastTask = defineTask('reasenberg-jones.forecast', regionalForecast);
const outlookTask = defineTask('reasenberg-jones.outlook', regionalOutlook);
const extrasTask = defineTask('reasenberg-jones.extras', sequenceExtras);

export const reasenbergJones: ForecastModel<typeof reasenbergJonesSettings> = {
  id: MODEL_ID,
  settings: reasenbergJonesSettings,
  priorWeights: learntWeights[MODEL_ID],
  missingInputs(situation) {
    if (situation.sequences.length > 0) return [];
    const { history, minMagnitude, historyEnd } = inputOf(situation);
    return backgroundOf(history, minMagnitude, historyEnd) ? [] : ['earthquakes'];
  },
  forecast(request) {
    const { grid, magnitudes, window } = request;
    return forecastTask({ ...inputOf(request), grid, magnitudes, window });
  },
  outlook(request) {
    const { horizonsInDays, thresholds, chancesOnly } = request;
    return outlookTask({ ...inputOf(request), horizonsInDays, thresholds, chancesOnly });
  },
  extras: (request) => extrasTask(sequenceDataOf(request)),
};

function sequenceDataOf({ region, known, issuedAt, magnitudes, sequences: all }: Situation): SequenceData {
  const { bounds, polygon, maxDepthKm } = region;
  const sequences = all.slice(0, MOST_SEQUENCES);
  const since = Math.min(issuedAt, ...sequences.map(({ mainshock }) => mainshock.time));
  const recent = atLeastMagnitude(between(known.catalog, since, issuedAt), magnitudes.min);
  return {
    sequences,
    recent: filterRows(recent, (row) => !(recent.depth[row] > (maxDepthKm ?? Infinity))),
    area: { bounds, polygon },
    minMagnitude: magnitudes.min,
    issuedAt,
    completeUntil: completeUntil(known, issuedAt),
    settings: reasenbergJonesSettings.of(region),
  };
}

/** The long-term rate leaves out the sequences that are added to it, so it can be learnt up to the present. */
function inputOf(situation: Situation): RegionalInput {
  const data = sequenceDataOf(situation);
  const historyEnd = data.completeUntil;
  const { area, minMagnitude } = data;
  const history = historyIn(situation.known.catalog, {
    area: { ...area, maxDepthKm: situation.region.maxDepthKm },
    grid: situation.grid,
    minMagnitude,
    until: historyEnd,
  });
  return { ...data, history, historyEnd };
}

interface HistoryQuestion {
  area: TargetArea;
  grid: Grid;
  minMagnitude: number;
  until: number;
}

/** A run asks for it for its forecast, its outlook and each check of its inputs. */
const historyIn = remembering((catalog: Catalog, { area, grid, minMagnitude, until }: HistoryQuestion) =>
  targetsOf(catalog, area, grid, minMagnitude, { after: until - HISTORY_YEARS * YEAR, until }),
);
