// What the ledger and the backtest say of a region's earlier forecasts.
import { completeUntil } from '../../catalog/complete-until.ts';
import { type RecordedWindow, recordedWindows } from '../../evaluation/ledger.ts';
import { unseal } from '../../evaluation/seals.ts';
import { type CarriedTables, carryTables } from '../../evaluation/table-ledger.ts';
import type { TableRecord } from '../../evaluation/table-record.ts';
import { renewalTimes } from '../../models/windows.ts';
import { type Deferred, defineTask, type Settled, settled } from '../../tasks/task.ts';
import type { BacktestResult } from '../backtest/report.ts';
import type { ProductInputs } from '../product.ts';
import type { ForecastSettings } from './settings.ts';

const backtestRecord = defineTask('forecast.backtest-record', ({ detail }: BacktestResult) => detail.record);

type Unsealed = ReturnType<typeof unseal>;

interface PastRecord {
  renewals: ReturnType<typeof renewalTimes>;
  scorable: Parameters<typeof carryTables>[2];
  sealed: Unsealed['sealed'];
  lastSeal: Unsealed['last'];
  recorded: RecordedWindow[];
  tables: CarriedTables;
  backtest?: Deferred<Settled<TableRecord>>;
}

export function pastRecordOf(inputs: ProductInputs<ForecastSettings>): PastRecord {
  const { region, observations, issuedAt } = inputs;
  const { catalog } = observations;
  const renewals = renewalTimes(catalog, region);
  const scorable = { catalog, region, completeUntil: completeUntil(observations, issuedAt) };
  const { sealed, last: lastSeal, entries } = unseal(inputs.ledger, scorable);
  const recorded = recordedWindows(entries, renewals);
  const backtest = inputs.planned?.backtest as Deferred<BacktestResult> | undefined;
  return {
    renewals,
    scorable,
    sealed,
    lastSeal,
    recorded,
    tables: carryTables(lastSeal.tables, recorded, scorable),
    backtest: backtest && settled(backtestRecord(backtest)),
  };
}
