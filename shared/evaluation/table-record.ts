// The public table's record as sums, so that those of separate periods add up and can be carried forward.
import { z } from 'zod';
import { rounded } from '../math/statistics.ts';
import {
  type CaseClass,
  type CheckedHorizon,
  type CheckedRow,
  caseClassSchema,
  isChanceScored,
  isRangeScored,
  namedRows,
  type RowName,
  rowNameSchema,
} from './checked-table.ts';

/** Chances are published to 1e-7, so their sums lose nothing at this, in whatever order they are added. */
const DECIMALS = 10;

export const tallySchema = z.object({
  /** How many chances were scored, their sum, and after how many at least one such earthquake came. */
  chances: z.int(),
  expected: z.number(),
  happened: z.int(),
  /** How many 95% ranges were scored, how many held the count, and how many it exceeded. */
  ranges: z.int(),
  held: z.int(),
  exceeded: z.int(),
});
export type Tally = z.infer<typeof tallySchema>;

export const tableRecordSchema = z.array(
  z.object({ class: caseClassSchema, days: z.number(), row: rowNameSchema, ...tallySchema.shape }),
);
export type TableRecord = z.infer<typeof tableRecordSchema>;

export interface CheckedTable {
  class: CaseClass;
  horizons: CheckedHorizon[];
}

export function tallyOf(row: CheckedRow): Tally {
  const [chance, range] = [isChanceScored(row), isRangeScored(row)];
  const { probability, low, high, observed } = row;
  return {
    chances: Number(chance),
    expected: chance ? probability : 0,
    happened: Number(chance && observed > 0),
    ranges: Number(range),
    held: Number(range && low <= observed && observed <= high),
    exceeded: Number(range && observed > high),
  };
}

export function addTallies(tallies: Tally[]): Tally {
  const total = (key: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[key], 0);
  return {
    chances: total('chances'),
    expected: rounded(total('expected'), DECIMALS),
    happened: total('happened'),
    ranges: total('ranges'),
    held: total('held'),
    exceeded: total('exceeded'),
  };
}

export function tableRecordOf(
  tables: CheckedTable[],
  isCounted: (row: CheckedRow) => boolean = () => true,
): TableRecord {
  const lines = tables.flatMap((table) =>
    table.horizons
      .filter(({ unfinished }) => !unfinished)
      .flatMap((horizon) =>
        namedRows(horizon)
          .filter(([, figures]) => isCounted(figures))
          .map(([row, figures]) => ({
            class: table.class,
            days: horizon.days,
            row,
            ...tallyOf(figures),
          })),
      ),
  );
  return addRecords([lines]);
}

export function addRecords(records: TableRecord[]): TableRecord {
  const groups = Map.groupBy(records.flat(), (line) => [line.class, line.days, line.row].join());
  return [...groups.values()]
    .map((lines) => ({ ...lines[0], ...addTallies(lines) }))
    .filter(({ chances }) => chances > 0)
    .sort(
      (a, b) =>
        a.class.localeCompare(b.class, 'en') || a.days - b.days || (String(a.row) < String(b.row) ? -1 : 1),
    );
}

/** With the classes added together. */
export function talliesByHorizon(
  record: TableRecord,
): { days: number; rows: (Tally & { row: RowName })[] }[] {
  const pooled = addRecords([record.map((line) => ({ ...line, class: record[0].class }))]);
  return [...Map.groupBy(pooled, ({ days }) => days)].map(([days, rows]) => ({ days, rows }));
}
