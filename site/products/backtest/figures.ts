import type { RowName } from '../../../shared/evaluation/checked-table.ts';
import type { BacktestDetail } from '../../../shared/products/backtest/documents.ts';
import type { Voice } from '../../render/page.ts';
import { backtestWording, tableRecordWording } from '../../wording/backtest.ts';
import { expectedCount } from '../forecast/lead.ts';

export function backtestLead({ scores }: BacktestDetail, { words, format }: Voice): string {
  const t = words(backtestWording);
  const damaging = scores.horizons.find(({ days }) => days === 7)?.rows.find(({ row }) => row === 5);
  if (damaging === undefined) return scores.horizons.length > 0 ? t.noWeek : t.nothing;
  const { chances, expected, happened } = damaging;
  return t.lead(format.number(chances), expectedCount(expected, format), format.number(happened));
}

export function rowLabel(row: RowName, { words }: Voice): string {
  return row === 'larger' ? words(tableRecordWording).larger : `M${row}+`;
}

/** The week, or the first horizon where no week is scored. */
export function opensOn(days: number, horizons: { days: number }[]): boolean {
  return days === (horizons.find((horizon) => horizon.days === 7) ?? horizons[0]).days;
}
