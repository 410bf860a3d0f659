import { publishedShock } from '../../catalog/published-shock.ts';
import { classOf } from '../../evaluation/checked-table.ts';
import { issueOf, openWindow } from '../../evaluation/ledger.ts';
import { planReplay } from '../../evaluation/replay.ts';
import { planRescoring } from '../../evaluation/rescore.ts';
import { newSeals } from '../../evaluation/seals.ts';
import { isoTime, MINUTE } from '../../math/time.ts';
import {
  type Lineup,
  lineUp,
  planForecasts,
  RECENT_WINDOWS,
  settleAll,
  settleEach,
} from '../../models/lineup.ts';
import type {
  ClosedWindow,
  Forecaster,
  ForecastRequest,
  ModelExtras,
  PastWindow,
  Situation,
} from '../../models/model.ts';
import { reasenbergJones } from '../../models/reasenberg-jones/model.ts';
import { requestFor, situationAt } from '../../models/situation.ts';
import type { Deferred, Pending } from '../../tasks/task.ts';
import type { Product, ProductInputs, ProductResult } from '../product.ts';
import { assemble, type ForecastWork } from './assemble.ts';
import {
  type ForecastDetail,
  type ForecastSummary,
  forecastDetailSchema,
  forecastSummarySchema,
} from './documents.ts';
import { pastRecordOf } from './past-record.ts';
import { publishModel } from './publish-model.ts';
import { type ForecastSettings, modelsOf } from './settings.ts';
import { planRunOutlooks } from './table.ts';

/** Time for a live forecast to be computed and stored before its window opens. */
const LIVE_LEAD = 5 * MINUTE;
const BACKLOG_RETRY = 10 * MINUTE;

export const forecastProduct: Product<ForecastSummary, ForecastDetail, ForecastSettings> = {
  id: 'forecast',
  summarySchema: forecastSummarySchema,
  detailSchema: forecastDetailSchema,
  plan: (inputs) => planForecastRun(inputs, modelsOf(inputs.region, inputs.replay)),
  signal({ failedModels }) {
    return failedModels.length === 0 ? 'no model failed' : `failed: ${failedModels.join(', ')}`;
  },
};

export function planForecastRun(
  inputs: ProductInputs<ForecastSettings>,
  models: Forecaster[],
): Deferred<ProductResult<ForecastSummary, ForecastDetail>> {
  const { region, observations, issuedAt } = inputs;
  const richestOnly = inputs.replay?.models === undefined;
  const { renewals, scorable, sealed, lastSeal, recorded, tables, backtest } = pastRecordOf(inputs);
  const rescoring = planRescoring(recorded, observations.catalog, region, scorable.completeUntil);
  const replay =
    inputs.replay &&
    planReplay({ ...inputs.replay, region, observations, to: issuedAt, models, richestOnly });
  const closed = (replay ?? rescoring).closed.slice(-RECENT_WINDOWS);
  const past =
    replay?.past.slice(-RECENT_WINDOWS) ?? closed.map(({ window, scores }) => ({ window, scores }));

  const situation = situationAt(region, observations, issuedAt);
  const request = requestFor(situation, region.clock === 'live' ? issuedAt + LIVE_LEAD : issuedAt);
  const lineup = lineupFor(situation, models, richestOnly);
  const mainshock = situation.sequence?.mainshock;
  // A region that has just gone live does not wait for a window that it issued as an archive.
  const binding = recorded.filter(({ issue }) => issue.clock === 'live' || region.clock === 'archive');
  const open = openWindow(binding, renewals, issuedAt);
  return assemble({
    about: {
      window: { start: isoTime(request.window.start), end: isoTime(request.window.end) },
      grid: request.grid,
      minMagnitude: request.magnitudes.min,
      mainshock: mainshock ? publishedShock(mainshock) : null,
      missingInputs: lineup.missing,
    },
    ...planModels(lineup, request, closed, past),
    outlooks: planRunOutlooks(situation, models),
    sealed,
    standings: rescoring.standings,
    seals: newSeals(lastSeal, recorded, rescoring, scorable),
    issue: open || lineup.models.length === 0 ? undefined : issueOf(request, renewals),
    class: classOf(situation.sequence),
    tables,
    backtest,
    replay: replay?.result,
    renewAt: rescoring.unfinished ? issuedAt + BACKLOG_RETRY : (open ?? request.window).end,
  });
}

/** Reasenberg-Jones backs the table. It needs the least data, so where it cannot run no model is published. */
function lineupFor(situation: Situation, models: Forecaster[], richestOnly: boolean): Lineup {
  const lacking = reasenbergJones.missingInputs(situation);
  if (lacking.length === 0) return lineUp([reasenbergJones, ...models], situation, richestOnly);
  return { models: [], ensembles: [], missing: { [reasenbergJones.id]: lacking } };
}

type ModelWork = {
  [Key in 'headliners' | 'publications' | 'extras']: Pending<ForecastWork[Key]>;
};

function planModels(
  lineup: Lineup,
  request: ForecastRequest,
  closed: ClosedWindow[],
  past: Pending<PastWindow>[],
): ModelWork {
  const { bounds, polygon, maxDepthKm } = request.region;
  const headliners = [...lineup.ensembles, reasenbergJones].map(({ id }) => id);
  const extras = lineup.models.flatMap((model) => {
    const added = model.extras?.(request, closed);
    return added ? [[model.id, added]] : [];
  });
  return {
    headliners,
    publications: settleEach(planForecasts(lineup, request, past), (forecast) =>
      publishModel({ forecast, area: { bounds, polygon }, maxDepthKm }),
    ),
    extras: settleAll<ModelExtras>(Object.fromEntries(extras)),
  };
}
