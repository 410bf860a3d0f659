// What a run's summary says of each sequence.

import { z } from 'zod';
import { shockSchema } from '../../catalog/published-shock.ts';
import { forecastSummarySchema } from '../../products/forecast/documents.ts';
import { townShakingSchema, withheldSchema } from '../../products/shaking/schema.ts';

const hypocentreSchema = shockSchema.extend({ depth: z.number().nullable() });

export const sequenceSummarySchema = z.object({
  /** It survives revisions. After a merger, `formerIds` holds those of the sequences that joined. */
  id: z.string(),
  formerIds: z.array(z.string()),
  /** Its front page, from the site's root. */
  url: z.string(),
  kind: z.enum(['aftershocks', 'swarm']),
  /** The run that issued these figures. A sequence that nothing touched keeps those of an earlier run. */
  runId: z.string(),
  issuedAt: z.iso.datetime(),
  /** When it is issued again even if nothing touches it. Null once it has ended. */
  renewAt: z.iso.datetime().nullable(),
  /** A hash of all that went into that issue. */
  version: z.string(),
  startedAt: z.iso.datetime(),
  /** Null while it is under way. */
  endedAt: z.iso.datetime().nullable(),
  /** It ended because a revision took away what started it. */
  withdrawn: z.boolean(),
  /** The largest shock so far. It may lie outside the region. */
  mainshock: hypocentreSchema,
  /** A large shock of the last days that followed the mainshock, and is the news. */
  freshShock: hypocentreSchema.nullable(),
  /** Recorded in the zone since the mainshock, of any size. */
  aftershocks: z.int(),
  /** GeoJSON. Its longitudes run on past 180° where the zone does. */
  zone: z.object({
    type: z.literal('Polygon'),
    coordinates: z.array(z.array(z.tuple([z.number(), z.number()]))),
  }),
  zoneKm2: z.number(),
  /** The zone's coming seven days; null if its forecast failed, or it has ended. */
  week: forecastSummarySchema.shape.week,
  /** The same chances in an ordinary week. Empty where the record is too short to say. */
  usualWeek: z.array(z.object({ magnitude: z.number(), probability: z.number() })),
  shaking: z.object({
    /** The most exposed first. */
    towns: z.array(townShakingSchema),
    withheld: withheldSchema.optional(),
  }),
  /** The products and models that failed. */
  failures: z.array(z.string()),
});
export type SequenceSummary = z.infer<typeof sequenceSummarySchema>;
