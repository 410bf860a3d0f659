// Retractions, corrections and notices are recorded here first. The publisher then writes them into the site.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { shockSchema } from '../../shared/catalog/published-shock.ts';
import {
  type Marks,
  noticeSchema,
  type Retraction,
  retractionSchema,
} from '../../shared/pipeline/publication/marks.ts';
import { homeOf } from '../../shared/pipeline/publication/paths.ts';
import type { RunSummary } from '../../shared/pipeline/publication/summary.ts';
import type { Partition, Table } from '../aws/table.ts';
import { regionStates } from './regions.ts';

/** Far more than an archive page or a feed lists. */
const MOST_SHOWN = 2000;

const runMarkSchema = z.object({
  /** The region's id, or a sequence's home. */
  home: z.string(),
  runId: z.string(),
  byAdmin: retractionSchema.optional(),
  byRevision: retractionSchema.optional(),
  /** The site is up to date when these two are equal. */
  version: z.string(),
  shownVersion: z.string().optional(),
});
export type RunMark = z.infer<typeof runMarkSchema>;

/** One that was cleared keeps its record, so that its pages are found. */
const noticeRecordSchema = z.object({ home: z.string(), notice: noticeSchema.optional() });

/** An earthquake that published runs rest on, and what has become of it. */
const premiseSchema = z.object({
  home: z.string(),
  shock: shockSchema,
  revisedMagnitude: z.number().nullable().optional(),
});

export const runMarks = (table: Table, region: string): Partition<RunMark> =>
  table.partition(`mark#${region}`, runMarkSchema);

export const pageNotices = (table: Table, region: string): Partition<z.infer<typeof noticeRecordSchema>> =>
  table.partition(`page-notice#${region}`, noticeRecordSchema);

export const premises = (table: Table, region: string): Partition<z.infer<typeof premiseSchema>> =>
  table.partition(`premise#${region}`, premiseSchema);

type Run = Pick<RunMark, 'home' | 'runId'>;
export const markKey = ({ runId, home }: Run): string => `${runId} ${home}`;
export const retractionIn = (mark: RunMark | undefined): Retraction | undefined =>
  mark?.byAdmin ?? mark?.byRevision;

/** An undefined value lifts that mark. */
export async function markRun(
  table: Table,
  region: string,
  run: Run,
  change: Pick<RunMark, 'byAdmin'> | Pick<RunMark, 'byRevision'>,
): Promise<void> {
  await runMarks(table, region).update(markKey(run), { set: { ...run, ...change, version: randomUUID() } });
}

/** Has the region's next execution bring the site into line with the records. */
export async function askForMarking(table: Table, region: string): Promise<void> {
  await regionStates(table).update(region, { set: { marksDue: randomUUID(), waiting: true } });
}

/** The marks for the stable files of a region or sequence whose latest summary is given. */
export async function readMarks(table: Table, region: string): Promise<(latest: RunSummary) => Marks> {
  const [runs, notices] = await Promise.all([
    runMarks(table, region).last(MOST_SHOWN),
    pageNotices(table, region).all(),
  ]);
  return (latest) => {
    const home = homeOf(latest);
    // A sequence that has ended is issued no more, so it would keep its region's notice for good.
    const heard = latest.sequence?.endedAt ? [home] : [region, home];
    return {
      runId: latest.runId,
      retractions: Object.fromEntries(
        runs.flatMap((mark) => {
          const retraction = retractionIn(mark);
          return mark.home === home && retraction ? [[mark.runId, retraction]] : [];
        }),
      ),
      notices: notices.flatMap((record) => (heard.includes(record.home) ? (record.notice ?? []) : [])),
    };
  };
}
