// One record a region. Its lease lets one execution at a time run the region; drops that arrive meanwhile
// set `waiting`, and the holder asks for another run as it leaves.
import { z } from 'zod';
import { MINUTE } from '../../shared/math/time.ts';
import { type RunSummary, runSummarySchema } from '../../shared/pipeline/publication/summary.ts';
import type { Resources } from '../aws/resources.ts';
import { asJsonText, type Partition, type Table } from '../aws/table.ts';

/** The state machine's timeout: no execution outlives its lease. */
export const LEASE = 60 * MINUTE;

const bareEventSchema = z.object({
  id: z.string(),
  time: z.number(),
  latitude: z.number(),
  longitude: z.number(),
  magnitude: z.number(),
});
export type BareEvent = z.infer<typeof bareEventSchema>;

const regionStateSchema = z.object({
  region: z.string(),
  waiting: z.boolean().default(false),
  forced: z.boolean().default(false),
  leaseHolder: z.string().optional(),
  leaseUntil: z.number().optional(),
  /** Rises with each lease, so a higher revision has seen a later inbox. */
  revision: z.int().default(0),
  /** What the site shows. */
  latest: asJsonText(runSummarySchema).optional(),
  latestRevision: z.int().default(0),
  /** The last run whose files were all stored. The next names it, so it gets another id and cannot overwrite them. */
  storedRunId: z.string().optional(),
  /** Fingerprints of that run's files and settings, and of what it knew. Set only while there is nothing to redo. */
  sourcesSeen: z.string().optional(),
  inputsSeen: z.string().optional(),
  /** Set while front pages may show the headline of a run that has not been published. */
  headlineAhead: z.boolean().optional(),
  signals: z.record(z.string(), z.string()).default({}),
  renewAt: z.number().optional(),
  /** Why the region cannot run until someone changes its files or settings. */
  problem: z.string().optional(),
  /** Why its request.json keeps it from running. */
  held: z.string().optional(),
  /** What merging its files gave cause to doubt. */
  warnings: z.array(z.string()).default([]),
  /** Implausible earthquakes that wait for the admin, and those that the admin has called real. */
  heldEvents: z.array(bareEventSchema).default([]),
  confirmedEvents: z.array(bareEventSchema).default([]),
  /** Set, anew at each change, while the site lacks a retraction or a notice. */
  marksDue: z.string().optional(),
  /** The last revision that was spent on those. */
  markedRevision: z.int().optional(),
  /** What is left of a region after `remove`, until it gets files again. */
  removed: z.boolean().optional(),
});
export type RegionState = z.infer<typeof regionStateSchema>;

export type LeasedFields = Partial<Omit<RegionState, 'latest'>>;

export const leaseSchema = z.object({ region: z.string(), execution: z.string() });
export type Lease = z.infer<typeof leaseSchema>;

export function regionStates(table: Table): Partition<RegionState> {
  return table.partition('region', regionStateSchema);
}

export function isLeased(state: RegionState, now: number): boolean {
  return state.leaseUntil !== undefined && state.leaseUntil > now;
}

export function markWaiting(table: Table, region: string, force: boolean): Promise<RegionState | undefined> {
  return regionStates(table).update(region, {
    set: { region, waiting: true, ...(force && { forced: true }) },
  });
}

export function takeLease(table: Table, { region, execution }: Lease): Promise<RegionState | undefined> {
  const now = Date.now();
  return regionStates(table).update(region, {
    set: { region, waiting: false, leaseHolder: execution, leaseUntil: now + LEASE },
    increment: 'revision',
    condition: 'attribute_not_exists(#leaseHolder) OR #leaseHolder = :leaseHolder OR #leaseUntil <= :now',
    values: { now },
  });
}

/** Changes the region's record if the lease is still held. An undefined value removes its field. */
export function updateLeased(
  table: Table,
  lease: Lease,
  fields: LeasedFields,
): Promise<RegionState | undefined> {
  return regionStates(table).update(lease.region, {
    set: fields,
    condition: '#leaseHolder = :execution',
    values: { execution: lease.execution },
  });
}

export async function releaseLease(
  { table, queue }: Resources,
  lease: Lease,
  fields: LeasedFields = {},
): Promise<void> {
  const released = await updateLeased(table, lease, {
    ...fields,
    leaseHolder: undefined,
    leaseUntil: undefined,
  });
  // On a retry the lease is gone already, but the hint may still be owed.
  const state = released ?? (await regionStates(table).get(lease.region));
  if (state?.waiting) await queue.send({ region: lease.region, reminder: true });
}

export async function recordLatest(table: Table, latest: RunSummary, latestRevision: number): Promise<void> {
  await regionStates(table).update(latest.region, {
    set: { latest: JSON.stringify(latest), latestRevision },
    condition: 'attribute_not_exists(#latestRevision) OR #latestRevision < :latestRevision',
  });
}

/** No execution has the region, though news is waiting, its time has come, or one died with the lease. */
export function needsRun(state: RegionState, now: number): boolean {
  if (isLeased(state, now)) return false;
  return (
    state.waiting ||
    state.marksDue !== undefined ||
    state.leaseHolder !== undefined ||
    (state.renewAt !== undefined && state.renewAt <= now)
  );
}

export function isStale({ latest }: RegionState, now: number): boolean {
  return typeof latest?.validUntil === 'string' && Date.parse(latest.validUntil) < now;
}
