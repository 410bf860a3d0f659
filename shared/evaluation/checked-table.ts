// The public table beside what followed it, and which of its figures can fairly be scored.
import { z } from 'zod';
import { atLeastMagnitude, between, type Catalog, inArea, MAGNITUDE_TOLERANCE } from '../catalog/catalog.ts';
import type { Area } from '../math/geometry/bounds.ts';
import { DAY } from '../math/time.ts';
import type { Sequence } from '../seismology/sequences/sequence.ts';

/** From this size up, any network lists at least one of a period's earthquakes. */
const ALWAYS_NOTICED = 5;
const CLASS_LIMITS = { deepKm: 70, large: 6, great: 7.5 };

/** What was going on at the issue time. Mainshocks are moderate below M6, and great from M7.5. */
export const caseClassSchema = z.enum(['moderate', 'large', 'great', 'deep', 'swarm', 'quiet']);
export type CaseClass = z.infer<typeof caseClassSchema>;

const issuedRowSchema = z.object({
  magnitude: z.number(),
  probability: z.number(),
  referenceProbability: z.number().optional(),
  low: z.int(),
  median: z.int(),
  high: z.int(),
  belowCompleteness: z.literal(true).optional(),
});
export type IssuedRow = z.infer<typeof issuedRowSchema>;

/** Parsing a horizon of the table with this keeps what is scored, and no more. */
export const issuedHorizonSchema = z.object({
  days: z.number(),
  rows: z.array(issuedRowSchema),
  larger: issuedRowSchema.nullable(),
});
export type IssuedHorizon = z.infer<typeof issuedHorizonSchema>;

export const checkedRowSchema = issuedRowSchema.extend({ observed: z.int() });
export type CheckedRow = z.infer<typeof checkedRowSchema>;

const checkedHorizonSchema = z.object({
  days: z.number(),
  rows: z.array(checkedRowSchema),
  larger: checkedRowSchema.nullable(),
  /** The catalog ends within the period: `observed` is the count so far, and nothing is scored. */
  unfinished: z.literal(true).optional(),
});
export type CheckedHorizon = z.infer<typeof checkedHorizonSchema>;

/** A row's magnitude, or `larger` for a shock at least as large as the mainshock. */
export const rowNameSchema = z.union([z.number(), z.literal('larger')]);
export type RowName = z.infer<typeof rowNameSchema>;

export interface IssuedTable {
  issuedAt: number;
  area: Area & { maxDepthKm?: number };
  horizons: IssuedHorizon[];
}

export function classOf(sequence: Pick<Sequence, 'kind' | 'mainshock'> | undefined): CaseClass {
  if (sequence === undefined) return 'quiet';
  if (sequence.kind === 'swarm') return 'swarm';
  const { depth, magnitude } = sequence.mainshock;
  if (depth > CLASS_LIMITS.deepKm) return 'deep';
  if (magnitude < CLASS_LIMITS.large - MAGNITUDE_TOLERANCE) return 'moderate';
  return magnitude < CLASS_LIMITS.great - MAGNITUDE_TOLERANCE ? 'large' : 'great';
}

/** `catalog` is whole up to `completeUntil`. */
export function checkTable(table: IssuedTable, catalog: Catalog, completeUntil: number): CheckedHorizon[] {
  const { issuedAt, area, horizons } = table;
  const endOf = (days: number): number => issuedAt + days * DAY;
  const later = inArea(
    between(catalog, issuedAt, endOf(Math.max(0, ...horizons.map(({ days }) => days)))),
    area,
  );
  return horizons.map(({ days, rows, larger }) => {
    const followed = between(later, issuedAt, endOf(days));
    const checked = (row: IssuedRow): CheckedRow => ({
      ...row,
      observed: atLeastMagnitude(followed, row.magnitude).time.length,
    });
    return {
      days,
      rows: rows.map(checked),
      larger: larger && checked(larger),
      ...(endOf(days) > completeUntil && { unfinished: true }),
    };
  });
}

export function namedRows<Row extends { magnitude: number }>(horizon: {
  rows: Row[];
  larger: Row | null;
}): [RowName, Row][] {
  const named = horizon.rows.map((row): [RowName, Row] => [row.magnitude, row]);
  return horizon.larger ? [...named, ['larger', horizon.larger]] : named;
}

export function isRangeScored(row: IssuedRow): boolean {
  return !row.belowCompleteness;
}

export function isChanceScored(row: IssuedRow): boolean {
  return !row.belowCompleteness || row.magnitude >= ALWAYS_NOTICED;
}
