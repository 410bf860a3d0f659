// "How sure is this?": for each figure of the table, the nearest record that there is of figures like it.
import { z } from 'zod';
import {
  type CaseClass,
  caseClassSchema,
  type IssuedHorizon,
  namedRows,
  rowNameSchema,
} from '../../evaluation/checked-table.ts';
import {
  addTallies,
  type TableRecord,
  type Tally,
  tableRecordSchema,
} from '../../evaluation/table-record.ts';
import { significant } from '../../math/statistics.ts';
import worldRecord from './world-record.json' with { type: 'json' };

/** Fewer periods than this are no record. */
const LEAST_PERIODS = 10;

/** The world test's small chances ran low, which its totals hide, so they have a record of their own. */
export const isSmallChance = ({ probability }: { probability: number }): boolean => probability < 0.1;

const originSchema = z.object({
  /** The region's forecasts made ahead of time, its backtest, or the world test. */
  source: z.enum(['region', 'backtest', 'world']),
  /** The occasions that it counts. `sequences` is every class but `quiet`. */
  class: z.enum([...caseClassSchema.options, 'sequences']),
  periods: z.int(),
});
type Origin = z.infer<typeof originSchema>;

export const quotedRecordSchema = z.object({
  days: z.number(),
  row: rowNameSchema,
  /** The sum of the chances given, and in how many periods at least one came. */
  chance: originSchema.extend({ expected: z.number(), happened: z.int() }).optional(),
  /** How often the count lay in the 95% range, and how often above it. */
  range: originSchema.extend({ held: z.int(), exceeded: z.int() }).optional(),
});
export type QuotedRecord = z.infer<typeof quotedRecordSchema>;

type Records = Record<Origin['source'], TableRecord>;

interface Candidate {
  origin: Omit<Origin, 'periods'>;
  tally: Tally;
}

/** `npm run validate` writes it, from forecasts whose priors left out the years or the catalog that they were for. */
const WORLD_RECORD = z.object({ all: tableRecordSchema, smallChances: tableRecordSchema }).parse(worldRecord);
const WORLD_MODEL = 'etas-fault';

/** A stand-in's figures have no record, and the world's is that of `etas-fault` alone. */
export function quoteRecords(
  table: (IssuedHorizon & { model: string; atLeast?: string })[],
  now: CaseClass,
  { world = WORLD_RECORD, ...own }: Omit<Records, 'world'> & { world?: typeof WORLD_RECORD },
): QuotedRecord[] {
  if (table.some(({ atLeast }) => atLeast === 'stand-in')) return [];
  const { all, smallChances } = table[0]?.model === WORLD_MODEL ? world : { all: [], smallChances: [] };
  return table.flatMap((horizon) =>
    namedRows(horizon).flatMap(([row, figure]) => {
      const { days } = horizon;
      const nearest = (ofWorld: TableRecord, scored: 'chances' | 'ranges'): Candidate | undefined =>
        candidatesFor(now, { ...own, world: ofWorld }, (line) => line.days === days && line.row === row).find(
          ({ tally }) => tally[scored] >= LEAST_PERIODS,
        );
      const chance = nearest(isSmallChance(figure) ? smallChances : all, 'chances');
      const range = nearest(all, 'ranges');
      if (chance === undefined) return [];
      const { chances, expected, happened } = chance.tally;
      return {
        days,
        row,
        chance: { ...chance.origin, periods: chances, expected: significant(expected, 3), happened },
        range: range && {
          ...range.origin,
          periods: range.tally.ranges,
          held: range.tally.held,
          exceeded: range.tally.exceeded,
        },
      };
    }),
  );
}

/** Nearest first. Quiet weeks are easy to get right, so they never vouch for a sequence. */
function candidatesFor(
  now: CaseClass,
  records: Records,
  isFigure: (line: TableRecord[number]) => boolean,
): Candidate[] {
  const classes: Origin['class'][] = now === 'quiet' ? [now] : [now, 'sequences'];
  return originSchema.shape.source.options.flatMap((source) =>
    classes.map((name) => {
      const counts = (line: TableRecord[number]): boolean =>
        name === 'sequences' ? line.class !== 'quiet' : line.class === name;
      return {
        origin: { source, class: name },
        tally: addTallies(records[source].filter(isFigure).filter(counts)),
      };
    }),
  );
}
