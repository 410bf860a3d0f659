// What is said of a run, or on a page, after it was published.
import { z } from 'zod';

export const MOST_ADMIN_CHARACTERS = 1000;

/** A group's own words. `text` is shown in every language that has no version of its own. */
const wordsSchema = z.object({ text: z.string(), es: z.string().optional() });
export type AdminWords = z.infer<typeof wordsSchema>;

export const noticeSchema = wordsSchema.extend({ postedAt: z.iso.datetime() });
export type PageNotice = z.infer<typeof noticeSchema>;

/** The admin's retraction has a `reason`. A correction, which is made by itself, has a `revision`. */
export const retractionSchema = z.object({
  at: z.iso.datetime(),
  reason: wordsSchema.optional(),
  /** The mainshock as the run knew it, and its magnitude now; null if it has left the catalog. */
  revision: z
    .object({ time: z.iso.datetime(), magnitude: z.number(), revisedMagnitude: z.number().nullable() })
    .optional(),
});
export type Retraction = z.infer<typeof retractionSchema>;

/** All that the files of a region, or of a sequence, are marked with. */
export interface Marks {
  /** The run that these files show. */
  runId: string;
  /** By run id. */
  retractions: Record<string, Retraction>;
  notices: PageNotice[];
}

/** Downloads are in other people's formats, and stay as they are. */
export const isMarkable = (path: string): boolean =>
  /\.(html|xml|json)$/.test(path) && !/\/runs\/[^/]+\/downloads\//.test(path);

/** A summary or a product's document with these marks and no earlier ones. */
export function markDocument<Document extends object>(document: Document, marks: Marks): Document {
  const { retraction: _, notices: __, ...bare } = document as Record<string, unknown>;
  const retraction = marks.retractions[marks.runId];
  return {
    ...(bare as Document),
    ...(retraction && { retraction }),
    ...(marks.notices.length > 0 && { notices: marks.notices }),
  };
}
