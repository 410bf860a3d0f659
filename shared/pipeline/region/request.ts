import { z } from 'zod';

const ids = z.array(z.string().max(100)).max(100);
/** As long as a key in S3 may be. */
const fileName = z.string().max(1024);

/** Options for a region's runs, kept in its inbox as request.json. `run` and `replay` write it. */
export const runRequestSchema = z.strictObject({
  at: z.iso
    .datetime()
    .optional()
    .describe('The issue time of an archive, written in full: `2019-07-06T03:00:00Z`.'),
  only: ids.optional().describe('The products to run, such as `["forecast"]`.'),
  paperTiming: z
    .boolean()
    .default(false)
    .describe('In an archive, count mechanisms and slip models as known from their origin time.'),
  holdImplausible: z
    .boolean()
    .default(true)
    .describe('If false, an implausible earthquake is used, with a warning.'),
  headlineFirst: z
    .boolean()
    .default(true)
    .describe("If false, a sequence's front page waits for the whole run."),
  hold: z
    .boolean()
    .default(false)
    .describe('No run starts while this is set, for example while you upload many files.'),
  files: z
    .array(fileName)
    .max(20_000)
    .default([])
    .describe('No run starts until all of these are read, and they merge in this order.'),
  replay: z
    .strictObject({
      from: z.iso.datetime().describe('When its first window opens.'),
      models: ids.optional().describe('The models to replay.'),
      observed: fileName.optional().describe('A file that is scored against, and not merged.'),
    })
    .optional()
    .describe('Makes the run a replay that ends at `at`.'),
});
export type RunRequest = z.output<typeof runRequestSchema>;
