// The public table: chances and count ranges by magnitude and horizon. All of its rules are here.
import { clamp, significant } from '../../math/statistics.ts';
import { lineUp, settleAll, singleModels } from '../../models/lineup.ts';
import type {
  ByModel,
  Forecaster,
  ForecastModel,
  Outlook,
  OutlookEntry,
  Situation,
} from '../../models/model.ts';
import { reasenbergJones } from '../../models/reasenberg-jones/model.ts';
import { forecasters } from '../../models/registry.ts';
import { type Deferred, defineTask, type Pending } from '../../tasks/task.ts';
import type { ForecastSummary, Horizon, TableRow } from './documents.ts';

const HORIZONS_IN_DAYS = [1, 7, 30, 365];
const MAGNITUDES = [3, 4, 5, 6, 7];
const COUNTS_IN_A_ROW = 20;
/** No model can tell that an earthquake is impossible, or certain. */
const PROBABILITY_RANGE = [1e-7, 0.9999] as const;

export interface TableOptions {
  horizonsInDays?: number[];
  /** The magnitude that `larger` means. By default, that of the situation's mainshock. */
  mainshockMagnitude?: number;
  /** False leaves out Reasenberg-Jones's chances. */
  reference?: boolean;
  models?: Forecaster[];
}

interface TableInput extends Pick<TableOptions, 'horizonsInDays' | 'mainshockMagnitude'> {
  outlooks: ByModel<Outlook>;
}

const tableTask = defineTask('forecast.table', (input: TableInput) => {
  const { outlooks, mainshockMagnitude, horizonsInDays = HORIZONS_IN_DAYS } = input;
  // A backtest must not score a stand-in as if it were the model.
  for (const [id, outlook] of Object.entries(outlooks))
    if (!outlook.ok && id !== reasenbergJones.id) throw new Error(outlook.error);
  return tableOf(outlooks, mainshockMagnitude).filter(({ days }) => horizonsInDays.includes(days));
});

/** The table that a run would publish in this situation. */
export function planTable(situation: Situation, options: TableOptions = {}): Deferred<Horizon[]> {
  const { horizonsInDays, reference = true, models = forecasters } = options;
  const { mainshockMagnitude = situation.sequence?.mainshock.magnitude } = options;
  const asked = singleModels([reasenbergJones, ...models]);
  const wanted = asked.filter(({ id }) => reference || id !== reasenbergJones.id);
  const outlooks = planOutlooks(wanted, situation, {
    horizonsInDays,
    mainshockMagnitude,
    noStandIn: true,
  });
  return tableTask({ outlooks, mainshockMagnitude, horizonsInDays });
}

/** What a run's table is made from. Reasenberg-Jones needs the least data, so where it cannot run none does. */
export function planRunOutlooks(situation: Situation, models: Forecaster[]): Pending<ByModel<Outlook>> {
  if (reasenbergJones.missingInputs(situation).length > 0) return {};
  const mainshockMagnitude = situation.sequence?.mainshock.magnitude;
  return planOutlooks(singleModels([reasenbergJones, ...models]), situation, { mainshockMagnitude });
}

/**
 * One model gives the whole table: of those with an outlook, the one that the ensemble trusts most for counts.
 * Reasenberg-Jones, the field's standard method, is run beside it.
 */
function planOutlooks(
  asked: ForecastModel[],
  situation: Situation,
  {
    horizonsInDays = HORIZONS_IN_DAYS,
    mainshockMagnitude,
    noStandIn,
  }: Omit<TableInput, 'outlooks'> & { noStandIn?: boolean },
): Pending<ByModel<Outlook>> {
  const { models } = lineUp(
    asked.filter(({ outlook }) => outlook),
    situation,
    true,
  );
  const trust = ({ outlook, priorWeights }: ForecastModel): number => (outlook && priorWeights?.count) ?? 0;
  const [headline] = models.toSorted((a, b) => trust(b) - trust(a));
  const request = {
    ...situation,
    // A simulation steps through every shorter horizon, so that its figures never depend on which were asked for.
    horizonsInDays: HORIZONS_IN_DAYS.filter((days) => days <= Math.max(...horizonsInDays)),
    thresholds: [...new Set([...MAGNITUDES, mainshockMagnitude ?? MAGNITUDES[0]])].sort((a, b) => a - b),
  };
  const outlooks: Record<string, Deferred<Outlook>> = {};
  for (const model of models)
    if (model.outlook && (model === headline || model.id === reasenbergJones.id))
      outlooks[model.id] = model.outlook({ ...request, chancesOnly: noStandIn && model !== headline });
  return settleAll(outlooks);
}

/** If the headline model failed, Reasenberg-Jones stands in. It knows no swarms, so its figures are lower bounds. */
export function tableOf(outlooks: ByModel<Outlook>, mainshockMagnitude: number | undefined): Horizon[] {
  const { [reasenbergJones.id]: standard, ...others } = outlooks;
  const [headline] = Object.values(others);
  const reference = standard?.ok ? standard.value : undefined;
  if (headline?.ok) return horizonsOf(headline.value, mainshockMagnitude, reference);
  if (reference === undefined) return [];
  return horizonsOf(reference, mainshockMagnitude, undefined, headline && 'stand-in');
}

function horizonsOf(
  { model, entries, notes, completeness }: Outlook,
  mainshockMagnitude: number | undefined,
  reference?: Outlook,
  standIn?: 'stand-in',
): Horizon[] {
  const heldBackFrom = Math.min(...entries.filter(({ heldBack }) => heldBack).map(({ days }) => days));
  return [...Map.groupBy(entries, ({ days }) => days)].map(([days, ofHorizon]) => {
    const atLeast = standIn ?? (days >= heldBackFrom ? 'runaway' : undefined);
    const rowOf = (entry: OutlookEntry): TableRow => {
      const other = reference?.entries.find((it) => it.days === days && it.threshold === entry.threshold);
      return {
        ...figuresOf(entry),
        ...(other && { referenceProbability: published(other.probability) }),
        ...(entry.belowCompleteness && { belowCompleteness: true }),
        ...(atLeast && { atLeast }),
      };
    };
    const rows = ofHorizon.filter(({ threshold }) => MAGNITUDES.includes(threshold)).map(rowOf);
    const larger = ofHorizon.find(({ threshold }) => threshold === mainshockMagnitude);
    const reason = standIn ? { code: standIn } : { code: 'horizon-bounded', values: { days: heldBackFrom } };
    return {
      days,
      model,
      rows,
      larger: larger ? inOrderWith(rows, rowOf(larger)) : null,
      completeness,
      atLeast,
      notes: atLeast ? [...notes, reason] : notes,
    };
  });
}

export function weekOf(table: Horizon[]): ForecastSummary['week'] {
  const week = table.find(({ days }) => days === 7);
  if (week === undefined) return null;
  const brief = ({ counts, ...chance }: TableRow): Omit<TableRow, 'counts'> => chance;
  return { model: week.model, rows: week.rows.map(brief), larger: week.larger && brief(week.larger) };
}

/** The simulations' noise could put the chance of an M5.01 a hair above that of an M5. */
function inOrderWith(rows: TableRow[], row: TableRow): TableRow {
  const least = rows.find(({ magnitude }) => magnitude >= row.magnitude)?.probability ?? 0;
  const most = rows.findLast(({ magnitude }) => magnitude <= row.magnitude)?.probability ?? 1;
  return { ...row, probability: clamp(row.probability, least, most) };
}

const published = (probability: number): number => clamp(significant(probability, 4), ...PROBABILITY_RANGE);

function figuresOf({ threshold, probability, quantiles }: OutlookEntry): TableRow {
  const at = (share: number): number => Math.round(quantiles[Math.floor(share * quantiles.length)]);
  return {
    magnitude: threshold,
    probability: published(probability),
    median: at(0.5),
    low: at(0.025),
    high: at(0.975),
    counts: Array.from({ length: COUNTS_IN_A_ROW }, (_, i) => at((i + 0.5) / COUNTS_IN_A_ROW)),
  };
}
