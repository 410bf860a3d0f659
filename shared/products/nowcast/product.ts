import { eventsOfRegion } from '../../catalog/catalog.ts';
import { completeUntil } from '../../catalog/complete-until.ts';
import type { Download } from '../../io/download.ts';
import { isoTime } from '../../math/time.ts';
import { defineTask } from '../../tasks/task.ts';
import type { Product, ProductResult } from '../product.ts';
import { type NowcastInput, nowcast } from './nowcast.ts';
import {
  type NowcastDetail,
  type NowcastEstimate,
  type NowcastSummary,
  nowcastDetailSchema,
  nowcastSummarySchema,
  type Waiting,
} from './schema.ts';
import type { NowcastSettings } from './settings.ts';
import { BIN } from './state.ts';

const NO_FIGURES: NowcastSummary = {
  chance: null,
  chanceInterval: null,
  baseRate: null,
  skill: null,
  skillShown: false,
  duringAftershocks: false,
  largeMagnitude: null,
  years: null,
};

const dateOf = (time: number): string => isoTime(time).slice(0, 10);

function reasonFor(waiting: Waiting): string {
  switch (waiting.code) {
    case 'no-events':
      return 'The region has no earthquakes yet.';
    case 'stale-catalog':
      return `The catalog stops on ${dateOf(waiting.lastEventAt)}, and missing data would pass for quiet. Add the later events.`;
    case 'short-record': {
      const since =
        waiting.gapEndedAt === null ? '' : ` since a gap that ended on ${dateOf(waiting.gapEndedAt)}`;
      return `The nowcast needs ${waiting.neededYears} years of unbroken catalog, and there are ${waiting.years}${since}.`;
    }
    case 'few-small-earthquakes': {
      const size =
        waiting.minMagnitude === null ? 'above completeness' : `of M${waiting.minMagnitude} or more`;
      return `Most months have no earthquake ${size}, so there is too little to count.`;
    }
    case 'few-large-earthquakes':
      return `The nowcast needs ${waiting.needed} separate earthquakes of M${waiting.largeMagnitude} or more, and the catalog has ${waiting.found}.`;
    case 'many-large-earthquakes':
      return `Nearly every ${waiting.years}-year window holds an earthquake of M${waiting.largeMagnitude} or more. Raise nowcast.largeMagnitude or lower nowcast.years.`;
  }
}

function seriesTable({ series }: NowcastEstimate): Download {
  const rows = series.state.map(
    (state, bin) => `${isoTime(series.firstTime + bin * series.step)},${series.count[bin]},${state}\n`,
  );
  return {
    name: 'nowcast-series.csv',
    contentType: 'text/csv',
    body: `bin_end,count,state\n${rows.join('')}`,
  };
}

const nowcastTask = defineTask(
  'nowcast',
  (input: NowcastInput): ProductResult<NowcastSummary, NowcastDetail> => {
    const detail = nowcast(input);
    if (detail.code !== 'ok')
      return { status: 'waiting', reason: reasonFor(detail), summary: NO_FIGURES, detail };
    const { chance, chanceInterval, baseRate, skill, skillShown, duringAftershocks } = detail;
    const { largeMagnitude, years } = detail.settings;
    const summary = {
      chance,
      chanceInterval,
      baseRate,
      skill,
      skillShown,
      duringAftershocks,
      largeMagnitude,
      years,
    };
    return { status: 'ok', summary, detail, downloads: [seriesTable(detail)] };
  },
);

export const nowcastProduct: Product<NowcastSummary, NowcastDetail, { nowcast: NowcastSettings }> = {
  id: 'nowcast',
  summarySchema: nowcastSummarySchema,
  detailSchema: nowcastDetailSchema,
  plan({ region, issuedAt, observations }) {
    const catalog = eventsOfRegion(observations.catalog, region);
    const { time, latitude, longitude, magnitude } = catalog;
    // Missing data would pass for quiescence, so the state is read where the catalog ends.
    const until = completeUntil({ ...observations, catalog }, issuedAt);
    return nowcastTask({
      events: { time, latitude, longitude, magnitude },
      area: { bounds: region.bounds, polygon: region.polygon },
      settings: region.nowcast,
      issuedAt: until,
      hasStopped: issuedAt - until > BIN,
    });
  },
};
