// The part of the forecast that a front page shows: the table and its record. It waits for no research model.
import type { z } from 'zod';
import { type CaseClass, classOf } from '../../evaluation/checked-table.ts';
import type { TableRecord } from '../../evaluation/table-record.ts';
import type { ByModel, Outlook } from '../../models/model.ts';
import { situationAt } from '../../models/situation.ts';
import { defineTask, type Settled } from '../../tasks/task.ts';
import type { Product, ProductResult } from '../product.ts';
import { forecastDetailSchema, forecastSummarySchema } from './documents.ts';
import { pastRecordOf } from './past-record.ts';
import { quoteRecords } from './quoted-record.ts';
import { type ForecastSettings, modelsOf } from './settings.ts';
import { planRunOutlooks, tableOf, weekOf } from './table.ts';

const summarySchema = forecastSummarySchema.pick({ week: true, failedModels: true });
const detailSchema = forecastDetailSchema.pick({ table: true, quoted: true });
type Summary = z.infer<typeof summarySchema>;
type Detail = z.infer<typeof detailSchema>;

export interface HeadlineWork {
  outlooks: ByModel<Outlook>;
  mainshockMagnitude?: number;
  /** What is going on, the table's own record, and that of the region's backtest if it has one. */
  class: CaseClass;
  tables: { prospective: TableRecord };
  backtest?: Settled<TableRecord>;
}

export function headlineOf(work: HeadlineWork): Detail {
  const table = tableOf(work.outlooks, work.mainshockMagnitude);
  const backtest = work.backtest?.ok ? work.backtest.value : [];
  return { table, quoted: quoteRecords(table, work.class, { region: work.tables.prospective, backtest }) };
}

const headlineTask = defineTask('forecast.headline', (work: HeadlineWork): ProductResult<Summary, Detail> => {
  const detail = headlineOf(work);
  const failedModels = Object.keys(work.outlooks).filter((id) => !work.outlooks[id].ok);
  return { status: 'ok', summary: { week: weekOf(detail.table), failedModels }, detail };
});

export const forecastHeadline: Product<Summary, Detail, ForecastSettings> = {
  id: 'forecast',
  summarySchema,
  detailSchema,
  plan(inputs) {
    const situation = situationAt(inputs.region, inputs.observations, inputs.issuedAt);
    const { tables, backtest } = pastRecordOf(inputs);
    return headlineTask({
      outlooks: planRunOutlooks(situation, modelsOf(inputs.region)),
      mainshockMagnitude: situation.sequence?.mainshock.magnitude,
      class: classOf(situation.sequence),
      tables,
      backtest,
    });
  },
};
