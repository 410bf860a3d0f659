// The forecast product's last task: it gathers the models' work and the scores into one result.

import { issuedHorizonSchema } from '../../evaluation/checked-table.ts';
import { forecastRecord, type Issue } from '../../evaluation/ledger.ts';
import type { LedgerRecord } from '../../evaluation/ledger-entry.ts';
import type { ReplayResult } from '../../evaluation/replay.ts';
import { type Standing, settleStanding } from '../../evaluation/rescore.ts';
import { type CarriedTables, runningHorizons } from '../../evaluation/table-ledger.ts';
import { type TrackRecord, trackRecordOf } from '../../evaluation/track-record.ts';
import type { ByModel, ModelExtras } from '../../models/model.ts';
import { defineTask } from '../../tasks/task.ts';
import type { ProductResult } from '../product.ts';
import type { ForecastDetail, ForecastSummary, Horizon, Scoreboard } from './documents.ts';
import { type HeadlineWork, headlineOf } from './headline.ts';
import type { Publication } from './publish-model.ts';
import { weekOf } from './table.ts';

const WINDOWS_SHOWN = 120;
const WAITING_REASON = 'The region has too few earthquakes on record to forecast from.';

export interface ForecastWork extends Omit<HeadlineWork, 'mainshockMagnitude'> {
  about: Pick<ForecastDetail, 'window' | 'grid' | 'minMagnitude' | 'mainshock' | 'missingInputs'>;
  /** The models that may drive the map, best first. */
  headliners: string[];
  publications: ByModel<Publication>;
  extras: ByModel<ModelExtras>;
  /** The standings in the ledger's seals, those of later windows, and the seals that are now due. */
  sealed: Standing[][];
  standings: Standing[];
  seals: LedgerRecord[];
  /** Set when this run's forecasts go into the ledger. */
  issue?: Issue;
  tables: CarriedTables;
  replay?: ReplayResult;
  renewAt: number;
}

export const assemble = defineTask(
  'forecast.assemble',
  (work: ForecastWork): ProductResult<ForecastSummary, ForecastDetail> => {
    const { about, headliners, replay, renewAt } = work;
    const publications = succeeded(work.publications, headliners);
    const extras = succeeded(work.extras, []);
    const failures = { ...failed(work.extras), ...failed(work.outlooks), ...failed(work.publications) };
    const waiting = Object.keys(work.publications).length === 0;
    if (!waiting && publications.length === 0) {
      throw new Error(
        `Every model failed. ${Object.entries(failures)
          .map((pair) => pair.join(': '))
          .join('; ')}`,
      );
    }
    const { table, quoted } = headlineOf({ ...work, mainshockMagnitude: about.mainshock?.magnitude });
    const { scoreboard, scoredWindows, records } = scoringOf(work);
    if (work.issue)
      records.push(forecastRecord(withTable(work.issue, table, work), leanForecasts(work.publications)));
    return {
      status: waiting ? 'waiting' : 'ok',
      reason: waiting ? WAITING_REASON : undefined,
      summary: {
        mainshock: about.mainshock,
        week: weekOf(table),
        models: publications.map(([id]) => id),
        failedModels: Object.keys(failures),
        scoredWindows,
      },
      detail: {
        ...about,
        waiting: waiting ? 'too-few-events' : undefined,
        table,
        quoted,
        models: publications.map(([, { model }]) => model),
        extras: Object.fromEntries(extras.map(([id, { detail }]) => [id, detail])),
        failures,
        scoreboard,
        tableRecord: { prospective: work.tables.prospective, retrospective: work.tables.retrospective },
        replay,
      },
      downloads: [...publications, ...extras].flatMap(([, { downloads }]) => downloads),
      records,
      renewAt,
    };
  },
);

function withTable(issue: Issue, table: Horizon[], work: ForecastWork): Issue {
  const running = runningHorizons(work.tables, issue, work.class);
  const horizons = table
    .filter(({ days, atLeast }) => atLeast !== 'stand-in' && !running.includes(days))
    .map((horizon) => issuedHorizonSchema.parse(horizon));
  return { ...issue, table: { class: work.class, horizons } };
}

interface Scoring extends Pick<ForecastSummary, 'scoredWindows'> {
  scoreboard: Scoreboard;
  records: NonNullable<ProductResult['records']>;
}

/** A replay takes the place of the ledger's retrospective windows, which it would overlap. */
function scoringOf({ sealed, standings: later, seals, replay }: ForecastWork): Scoring {
  const standings = [...sealed.flat(), ...later];
  const settled = standings.map(settleStanding);
  const recordOf = (prospective: boolean): TrackRecord =>
    trackRecordOf(
      settled.filter((_, i) => standings[i].prospective === prospective).map(({ score }) => score),
    );
  const [prospective, retrospective] = [recordOf(true), replay ?? recordOf(false)];
  return {
    scoreboard: { prospective: latestOf(prospective), retrospective: latestOf(retrospective) },
    scoredWindows: { prospective: prospective.windows.length, retrospective: retrospective.windows.length },
    records: [...settled.flatMap(({ record }) => record ?? []), ...seals],
  };
}

function latestOf({ models, gains, busiest, windows }: TrackRecord): TrackRecord {
  return { models, gains, busiest, windows: windows.slice(-WINDOWS_SHOWN) };
}

function leanForecasts(publications: ByModel<Publication>): ByModel<Publication['forecast']> {
  return Object.fromEntries(
    Object.entries(publications).map(([id, result]) => [
      id,
      result.ok ? { ok: true, value: result.value.forecast } : result,
    ]),
  );
}

/** Those named in `first` lead. */
function succeeded<Value>(results: ByModel<Value>, first: string[]): [string, Value][] {
  return [...new Set([...first, ...Object.keys(results)])].flatMap((id): [string, Value][] => {
    const result = results[id];
    return result?.ok ? [[id, result.value]] : [];
  });
}

function failed(results: ByModel<unknown>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(results).flatMap(([id, result]) => (result.ok ? [] : [[id, result.error]])),
  );
}
