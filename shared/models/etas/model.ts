// The yardstick: the ETAS of Ogata (1998), as in equations 9 to 11 of Mancini et al. (2020). It is fitted once to
// the learning period, round, and held fixed.

import { joinEvents } from '../../catalog/local-events.ts';
import { DAY } from '../../math/time.ts';
import { DENSE_NETWORK } from '../../seismology/completeness/after-shock.ts';
import type { EtasFit } from '../../seismology/etas/fit.ts';
import { hidingShocks } from '../../seismology/etas/gaps.ts';
import { type Deferred, defineTask, type Pending } from '../../tasks/task.ts';
import { etasSettings } from '../etas-settings.ts';
import { largestMagnitude } from '../largest-magnitude.ts';
import { learningHistory, recentHistory, regionalFit } from '../learning.ts';
import learntWeights from '../learnt-weights.json' with { type: 'json' };
import type { Forecast, ForecastModel, ForecastRequest } from '../model.ts';
import { assembleForecast } from './assemble.ts';
import type { Outset } from './first-generation.ts';
import { type Shard, shardsOf } from './shards.ts';
import { simulateShard } from './simulate.ts';

const simulateTask = defineTask('etas.simulate', simulateShard);
const assembleTask = defineTask('etas.assemble', assembleForecast);

export function planEtasOutset(request: ForecastRequest): Pending<Outset & { fit: EtasFit }> {
  const { region, grid, magnitudes, window } = request;
  const learning = learningHistory(request);
  const known = joinEvents(learning, recentHistory(request));
  const { b, maxMagnitude, recipe } = etasSettings.of(region);
  const law = {
    b,
    minMagnitude: magnitudes.min,
    maxMagnitude: largestMagnitude(maxMagnitude, magnitudes, [known]),
  };
  const startDay = window.start / DAY;
  const isCorrected = recipe === 'corrected';
  return {
    fit: regionalFit(
      request,
      learning,
      isCorrected ? { recovery: DENSE_NETWORK, subcriticalUnder: law } : {},
    ),
    known,
    grid,
    law,
    hiding: isCorrected ? hidingShocks(known, DENSE_NETWORK, magnitudes.min, startDay) : [],
    startDay,
    days: (window.end - window.start) / DAY,
  };
}

export function planEtasForecast(request: ForecastRequest, shards: Shard[]): Deferred<Forecast> {
  const { region, window, magnitudes } = request;
  const outset = planEtasOutset(request);
  const { maxCascade } = etasSettings.of(region);
  const tallies = shards.map((shard) => simulateTask({ outset, maxCascade, shard }));
  return assembleTask({ outset, window, magnitudes, tallies });
}

/** It has no outlook: with α = β its fits lie at or beyond the edge of stability, so long horizons run away. */
export const etas: ForecastModel<typeof etasSettings> = {
  id: 'etas',
  settings: etasSettings,
  priorWeights: learntWeights.etas,
  missingInputs: () => [],
  forecast: (request) => planEtasForecast(request, shardsOf(request.region.forecast.simulations)),
};
