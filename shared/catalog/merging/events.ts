import type { DroppedBatch } from '../batch.ts';
import { type Catalog, catalogOf } from '../catalog.ts';
import { isDerivedId, networkOf } from '../ids.ts';
import { compareRows, rowNumbers } from '../order.ts';
import { IdIndex } from './id-index.ts';
import { mismatch, originTolerance } from './likeness.ts';
import { concatenate, Groups } from './pool.ts';

/** Every drop's rows, grouped by earthquake. */
export interface EventPool {
  rows: Catalog;
  /** The position of a row's drop in the list. */
  dropOf(row: number): number;
  isWithdrawal(row: number): boolean;
  groups: Groups;
  ids: IdIndex;
  /** The row that stands for each earthquake that was not withdrawn, oldest first. */
  leaders: number[];
}

/** Keeps the search linear where a file gives thousands of events one time. */
const MOST_NEIGHBOURS = 50;

export function poolEvents(drops: DroppedBatch[]): EventPool {
  // A drop's withdrawals come before its events, so that a file that has both keeps the event.
  const tables = drops.flatMap(({ batch }) => [batch.withdrawn, batch.events]);
  const { table, ...rows } = concatenate(tables, catalogOf([]));
  const groups = new Groups(rows.id.length);
  const dropOf = (row: number): number => table[row] >> 1;
  const isWithdrawal = (row: number): boolean => table[row] % 2 === 0;
  const pool = { rows, dropOf, isWithdrawal, groups, ids: new IdIndex(rows.time) };
  joinById(pool, drops);
  const standing = rowNumbers(rows.id.length)
    .filter((row) => !isWithdrawal(row) && groups.leader(row) === row)
    .sort((a, b) => compareRows(rows, a, b));
  joinByLikeness({ ...pool, leaders: standing }, drops);
  return { ...pool, leaders: standing.filter((row) => groups.leader(row) === row) };
}

function joinById({ rows, groups, ids, dropOf }: Omit<EventPool, 'leaders'>, drops: DroppedBatch[]): void {
  let start = 0;
  for (const [drop, { batch }] of drops.entries()) {
    const firstEvent = start + batch.withdrawn.id.length;
    const end = firstEvent + batch.events.id.length;
    const forEachId = (visit: (id: string, row: number) => void): void => {
      for (let row = start; row < end; row++) visit(rows.id[row], row);
      for (const [i, alias] of batch.aliases.alias.entries()) visit(alias, firstEvent + batch.aliases.row[i]);
    };
    forEachId((id, row) => {
      const earlier = ids.find(id, rows.time[row]);
      if (earlier < 0) return;
      // Two events of one file are two earthquakes, even if an older file took them for one.
      const leader = groups.leader(earlier);
      if (dropOf(leader) < drop || leader < firstEvent) groups.join(earlier, row);
    });
    forEachId((id, row) => ids.add(id, row));
    start = end;
  }
}

/** Pairs rows of different drops that agree in time, place and size, the closest pairs first. */
function joinByLikeness(pool: EventPool, drops: DroppedBatch[]): void {
  const { rows, leaders, groups, dropOf } = pool;
  if (drops.filter(({ batch }) => batch.events.id.length > 0).length < 2) return;
  const longest = originTolerance(Number.POSITIVE_INFINITY).milliseconds;
  const pairs: { a: number; b: number; cost: number }[] = [];
  for (let i = 0; i < leaders.length; i++) {
    const a = leaders[i];
    for (let j = i + 1; j < Math.min(leaders.length, i + MOST_NEIGHBOURS); j++) {
      const b = leaders[j];
      if (rows.time[b] - rows.time[a] > longest) break;
      if (dropOf(a) === dropOf(b)) continue;
      const cost = mismatch(
        rows,
        a,
        rows,
        b,
        originTolerance(Math.min(rows.magnitude[a], rows.magnitude[b])),
      );
      if (Number.isFinite(cost)) pairs.push({ a, b, cost });
    }
  }
  const authorOf = (row: number): string =>
    drops[dropOf(row)].batch.format === 'scedc'
      ? 'ci'
      : isDerivedId(rows.id[row])
        ? ''
        : networkOf(rows.id[row]);
  // One file, or one network, that lists two events knows that they are two.
  const areKnownApart = (a: number, b: number): boolean =>
    dropOf(a) === dropOf(b) || (authorOf(a) !== '' && authorOf(a) === authorOf(b));
  for (const { a, b, cost } of pairs.sort((first, second) => first.cost - second.cost)) {
    const others = groups.members(b);
    const isApart = (one: number, other: number): boolean =>
      cost === 0 ? dropOf(one) === dropOf(other) : areKnownApart(one, other);
    if (!groups.members(a).some((one) => others.some((other) => isApart(one, other)))) groups.join(a, b);
  }
}
