import { z } from 'zod';
import { feedSettingsSchema } from '../../io/feeds/settings.ts';
import { inputSettingsSchema } from '../../io/input-settings.ts';
import { parseSettings } from '../../io/parse-settings.ts';
import { placeFields } from '../../math/geometry/bounds.ts';
import { productSettingsShape } from '../../products/registry.ts';
import type { SeismicRegion } from '../../seismology/region.ts';
import { sequenceSettingsSchema } from '../../seismology/sequences/settings.ts';
import { adviceSchema, timeZoneSchema } from '../site-settings.ts';

/** Folders of the site that are no region. */
const RESERVED_IDS = ['api', 'assets', 'en', 'es'];
/** Every earthquake and every cell is tested against each edge. */
const MOST_CORNERS = 1000;
const MOST_PLACES = 500;
const LONGEST_DELAY_MINUTES = 10_000_000;

export const regionIdSchema = z
  .string()
  .meta({ maxLength: 40 })
  .regex(/^[a-z0-9][a-z0-9-]{0,39}$/, 'a region id is up to 40 lower-case letters, digits and hyphens')
  .refine((id) => !RESERVED_IDS.includes(id), `the site keeps ${RESERVED_IDS.join(', ')} for itself`);

const { latitude, longitude } = placeFields;

export const boundsSchema = z
  .strictObject({ west: longitude, east: longitude, south: latitude, north: latitude })
  .refine((bounds) => bounds.south < bounds.north, 'south must be below north')
  .refine((bounds) => bounds.west !== bounds.east, 'west and east must differ');

export const regionSchema = z.strictObject({
  id: regionIdSchema.describe(
    "Lower-case letters, digits and hyphens. It names the region's folder in the inbox and on the site.",
  ),
  name: z.string().min(1).max(200).optional().describe('Shown on the pages. By default the id.'),
  bounds: boundsSchema.describe('The box, edges included. `west` above `east` crosses 180°.'),
  polygon: z
    .array(z.tuple([longitude, latitude]))
    .min(3)
    .max(MOST_CORNERS, `give at most ${MOST_CORNERS} corners: simplify the outline`)
    .optional()
    .describe('Corners as `[longitude, latitude]`, which narrow the region within its bounds.'),
  maxDepthKm: z
    .number()
    .positive()
    .max(6371)
    .optional()
    .describe('Deeper earthquakes are left out. Those of unknown depth stay.'),
  clock: z
    .enum(['archive', 'live'])
    .default('archive')
    .describe(
      'A live region is issued at the present time; an archive at a stated time or at its last earthquake.',
    ),
  simulated: z.boolean().default(false).describe('Every page says that the earthquakes are invented.'),
  credit: z.string().max(1000).optional().describe('Who produced the data. It is shown with every result.'),
  places: z
    .array(
      z.strictObject({
        name: z.string().min(1).max(60).describe('As the pages should write it.'),
        latitude,
        longitude,
      }),
    )
    .max(MOST_PLACES)
    .optional()
    .describe("Places that the list of towns lacks, or that the group's readers go by."),
  timeZone: timeZoneSchema.optional().describe("An IANA name, in place of the site's."),
  advice: adviceSchema.optional().describe("As the site's `advice`, and in place of it."),
  delays: z
    .strictObject({
      mechanismMinutes: z
        .number()
        .min(0)
        .max(LONGEST_DELAY_MINUTES)
        .default(30)
        .describe('For a focal mechanism.'),
      ruptureMinutes: z
        .number()
        .min(0)
        .max(LONGEST_DELAY_MINUTES)
        .default(360)
        .describe('For a slip model or a rupture outline.'),
    })
    .prefault({})
    .describe('In an archive, how long after its earthquake each kind of input counts as known.'),
  plausibleMagnitude: z
    .number()
    .min(4)
    .max(10)
    .optional()
    .describe('Up to this size an earthquake is never held as implausible. By default 7.5.'),
  keepQuietRunsDays: z
    .int()
    .min(2)
    .max(36_500)
    .optional()
    .describe(
      'How long a live run with no sequence under way keeps its product pages and downloads. By default 90.',
    ),
  input: inputSettingsSchema
    .prefault({})
    .describe(
      'How files are read and merged. All keys but `files` are also flags, as in `--date-order dmy`.',
    ),
  feed: feedSettingsSchema
    .optional()
    .describe(
      'An FDSN event service that a live region follows: these keys, or a name alone, as in `"feed": "ingv"`. Changing what is asked for fetches the history again.',
    ),
  sequence: sequenceSettingsSchema.prefault({}).describe('What starts and ends a sequence.'),
  ...productSettingsShape,
});

/** A region as its file gives it. */
export type RegionFile = z.input<typeof regionSchema>;
/** A region with every default filled in. */
export type Region = z.output<typeof regionSchema> & Pick<SeismicRegion, 'zoneOf'>;

export function parseRegion(value: unknown, file?: string): Region {
  return parseSettings(regionSchema, value, file);
}
