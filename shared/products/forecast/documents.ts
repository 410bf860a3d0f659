// What the forecast product publishes.

import { z } from 'zod';
import { shockSchema } from '../../catalog/published-shock.ts';
import { replaySchema } from '../../evaluation/replay.ts';
import { tableRecordSchema } from '../../evaluation/table-record.ts';
import { trackRecordSchema } from '../../evaluation/track-record.ts';
import { gridSchema } from '../../math/geometry/grid.ts';
import { quotedRecordSchema } from './quoted-record.ts';

const periodSchema = z.object({ start: z.iso.datetime(), end: z.iso.datetime() });
const noteSchema = z.object({
  code: z.string(),
  values: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
});

/** Why figures are only lower bounds: the simulations were held back, or the standard method stands in. */
const atLeastSchema = z.enum(['runaway', 'stand-in']);

/** Earthquakes of at least `magnitude` that a complete record of the region would list, from the issue time on. */
const chanceSchema = z.object({
  magnitude: z.number(),
  /** Of at least one. Never 0 or 1. */
  probability: z.number(),
  /** The same chance by Reasenberg-Jones, where the row comes from another model. */
  referenceProbability: z.number().optional(),
  median: z.int(),
  /** The central 95% of counts. */
  low: z.int(),
  high: z.int(),
  /** The network will list markedly fewer: they are too small for it, or hidden by a busy sequence. */
  belowCompleteness: z.literal(true).optional(),
  atLeast: atLeastSchema.optional(),
});

/** `counts` are equally likely, ascending. */
const tableRowSchema = chanceSchema.extend({ counts: z.array(z.int()) });
export type TableRow = z.infer<typeof tableRowSchema>;

const horizonSchema = z.object({
  /** 1, 7, 30 or 365. */
  days: z.number(),
  model: z.string(),
  /** M3+ to M7+. */
  rows: z.array(tableRowSchema),
  /** A shock at least as large as the mainshock; null without one. */
  larger: tableRowSchema.nullable(),
  /** The magnitude from which the catalog is complete in ordinary times. */
  completeness: z.number().optional(),
  atLeast: atLeastSchema.optional(),
  notes: z.array(noteSchema),
});
export type Horizon = z.infer<typeof horizonSchema>;

/** One model's forecast for the window: earthquakes from `minMagnitude` up that the network will record. */
const publishedModelSchema = z.object({
  id: z.string(),
  expected: z.number(),
  low: z.int(),
  high: z.int(),
  /** A cell's expected count is 10^(level / 50). Null is outside the region's polygon. */
  cellLevels: z.array(z.int().nullable()),
  parameters: z.record(z.string(), z.number()),
  notes: z.array(noteSchema),
  /** The names of its CSEP files, and how many simulated catalogs a file of them holds. */
  files: z.object({
    gridded: z.string(),
    catalogs: z.string().optional(),
    /** The headline model's, packed with gzip. */
    compressedCatalogs: z.string().optional(),
    catalogCount: z.int().optional(),
  }),
});
export type PublishedModel = z.infer<typeof publishedModelSchema>;

/** Totals and gains cover every scored window; `windows` holds only the latest ones. */
const scoreboardSchema = z.object({
  /** Forecasts that were stored before their window opened. */
  prospective: trackRecordSchema,
  retrospective: trackRecordSchema,
});
export type Scoreboard = z.infer<typeof scoreboardSchema>;

export const forecastDetailSchema = z.object({
  /** Set when no model could run. `table` and `models` are then empty. */
  waiting: z.literal('too-few-events').optional(),
  window: periodSchema,
  grid: gridSchema,
  minMagnitude: z.number(),
  mainshock: shockSchema.nullable(),
  table: z.array(horizonSchema),
  /** For each figure of the table that has a record. */
  quoted: z.array(quotedRecordSchema).optional(),
  /** The first one drives the headline map. */
  models: z.array(publishedModelSchema),
  /** By model id: the figures that it adds, the inputs that it lacks, and why it failed. */
  extras: z.record(z.string(), z.unknown()),
  missingInputs: z.record(z.string(), z.array(z.string())),
  failures: z.record(z.string(), z.string()),
  scoreboard: scoreboardSchema,
  /** The same two records of the public table. */
  tableRecord: z.object({ prospective: tableRecordSchema, retrospective: tableRecordSchema }).optional(),
  replay: replaySchema.optional(),
});
export type ForecastDetail = z.infer<typeof forecastDetailSchema>;

export const forecastSummarySchema = z.object({
  mainshock: shockSchema.nullable(),
  /** The coming seven days; null while waiting. */
  week: z
    .object({ model: z.string(), rows: z.array(chanceSchema), larger: chanceSchema.nullable() })
    .nullable(),
  /** The ids of the models that issued a forecast, and of those that failed. */
  models: z.array(z.string()),
  failedModels: z.array(z.string()),
  scoredWindows: z.object({ prospective: z.int(), retrospective: z.int() }),
});
export type ForecastSummary = z.infer<typeof forecastSummarySchema>;
