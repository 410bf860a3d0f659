// A drop is one version of one file. Ingest leaves it among the region's arrivals; the planner, which has the
// region to itself, moves it to the log and notes which version of each file counts.
import { z } from 'zod';
import { isoTime, SECOND } from '../../shared/math/time.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import type { ObjectInfo } from '../aws/bucket.ts';
import type { Partition, Table } from '../aws/table.ts';

/** Stands for the region of a file that is in no region's folder. */
export const NO_REGION = '(none)';

const contentsSchema = z.object({
  batch: z.string(),
  format: z.string(),
  events: z.int(),
  mechanisms: z.int(),
  /** The times between which it can change the catalog. Unset if it holds no events. */
  span: z.tuple([z.number(), z.number()]).optional(),
  skipped: z.int(),
  /** The first few kinds of skipped row, and the first few warnings; the batch has them all. */
  skippedRows: z.array(z.object({ line: z.number(), cause: z.string(), count: z.int() })),
  warnings: z.array(z.string()),
});
export type DropContents = z.infer<typeof contentsSchema>;

const dropSchema = z.object({
  id: z.string(),
  file: z.string(),
  droppedAt: z.number(),
  status: z.enum(['unread', 'accepted', 'rejected', 'withdrawn']),
  error: z.string().optional(),
  contents: contentsSchema.optional(),
  /** What it did to the region's catalog. */
  changes: z.object({ added: z.int(), changed: z.int(), removed: z.int() }).optional(),
});
export type Drop = z.infer<typeof dropSchema>;

const fileStateSchema = z.object({
  file: z.string(),
  lastDropId: z.string(),
  lastDroppedAt: z.number(),
  /** The last version that could be read. It stays in force when a later one is rejected. */
  accepted: z.object({ droppedAt: z.number(), contents: contentsSchema }).optional(),
});
export type FileState = z.infer<typeof fileStateSchema>;

export const arrivals = (table: Table, region: string): Partition<Drop> =>
  table.partition(`arrival#${region}`, dropSchema);

export const dropLog = (table: Table, region: string): Partition<Drop> =>
  table.partition(`drop#${region}`, dropSchema);

export const fileStates = (table: Table, region: string): Partition<FileState> =>
  table.partition(`file#${region}`, fileStateSchema);

/** Other settings for reading make another drop of the same bytes. */
export function unreadDrop(file: string, object: ObjectInfo, readSettings: object): Drop {
  // A listing may give milliseconds where a download gives seconds, and both must name the same drop.
  const droppedAt = Math.floor(object.modifiedAt / SECOND) * SECOND;
  return { id: dropId(droppedAt, [file, object.etag, readSettings]), file, droppedAt, status: 'unread' };
}

/** Sorts by time. */
export function dropId(time: number, identity: unknown[]): string {
  return `${isoTime(time)}-${fingerprint(identity).slice(0, 16)}`;
}
