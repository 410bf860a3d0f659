import { type Catalog, catalogOf, joinRows, rowsWhere } from '../../catalog/catalog.ts';
import { compareRows } from '../../catalog/order.ts';
import type { DroppedBatch } from '../batch.ts';
import { IdIndex, keyHashesOf } from './id-index.ts';
import { joinByLikeness } from './likeness.ts';

export function poolEvents(drops: DroppedBatch[]): EventPool {
  // A drop's withdrawals come before its events, so that a file that has both keeps the event.
  const tables = drops.flatMap(({ batch }) => [batch.withdrawn, batch.events]);
  const { table, ...rows } = concatenate(tables, catalogOf([]));
  const aliases = drops.reduce((count, { batch }) => count + batch.aliases.alias.length, 0);
  const groups = new EventGroups(rows.id.length);
  const dropOf = (row: number): number => table[row] >> 1;
  const isWithdrawal = (row: number): boolean => table[row] % 2 === 0;
  const pool = { rows, dropOf, isWithdrawal, groups, ids: new IdIndex(rows.time, rows.id.length + aliases) };
  joinById(pool, drops);
  const standing = rowsWhere(rows, (row) => !isWithdrawal(row) && groups.leader(row) === row).sort((a, b) =>
    compareRows(rows, a, b),
  );
  joinByLikeness({ ...pool, leaders: standing }, drops);
  const leads = (row: number): boolean => groups.leader(row) === row;
  return { ...pool, leaders: standing.every(leads) ? standing : standing.filter(leads) };
}

function joinById({ rows, groups, ids, dropOf }: Omit<EventPool, 'leaders'>, drops: DroppedBatch[]): void {
  let start = 0;
  for (const [drop, { batch }] of drops.entries()) {
    const firstEvent = start + batch.withdrawn.id.length;
    const end = firstEvent + batch.events.id.length;
    const link = (id: string, row: number, hash?: number): void => {
      const earlier = ids.add(id, row, start, hash);
      if (earlier < 0) return;
      // Two events of one file are two earthquakes, even if an older file took them for one.
      const leader = groups.leader(earlier);
      if (dropOf(leader) < drop || leader < firstEvent) groups.join(earlier, row);
    };
    for (let row = start; row < firstEvent; row++) link(rows.id[row], row);
    const hashes = keyHashesOf(batch.events.id, null);
    for (let row = firstEvent; row < end; row++) link(rows.id[row], row, hashes[row - firstEvent]);
    for (const [i, alias] of batch.aliases.alias.entries()) link(alias, firstEvent + batch.aliases.row[i]);
    start = end;
  }
}

/** Every drop's rows, grouped by earthquake. */
export interface EventPool {
  rows: Catalog;
  /** The position of a row's drop in the list. */
  dropOf(row: number): number;
  isWithdrawal(row: number): boolean;
  groups: EventGroups;
  ids: IdIndex;
  /** The row that stands for each earthquake that was not withdrawn, oldest first. */
  leaders: number[];
}

/** The rows of several tables, end to end, with the position of each row's table in the list. */
export function concatenate<Table extends Catalog>(
  tables: Table[],
  empty: Table,
): Table & { table: Uint32Array } {
  const table = new Uint32Array(tables.reduce((count, { id }) => count + id.length, 0));
  let start = 0;
  for (const [index, { id }] of tables.entries()) {
    table.fill(index, start, start + id.length);
    start += id.length;
  }
  return { ...joinRows([empty, ...tables]), table };
}

/** Sets of rows that describe one earthquake. Each set is led by its last row, which is of the latest drop. */
class EventGroups {
  private readonly parent: Uint32Array;
  /** The members of a set form a ring. */
  private readonly next: Uint32Array;

  constructor(rows: number) {
    this.parent = new Uint32Array(rows);
    for (let row = 0; row < rows; row++) this.parent[row] = row;
    this.next = this.parent.slice();
  }

  leader(row: number): number {
    let found = row;
    while (this.parent[found] !== found) {
      this.parent[found] = this.parent[this.parent[found]];
      found = this.parent[found];
    }
    return found;
  }

  members(row: number): number[] {
    const members = [row];
    for (let other = this.next[row]; other !== row; other = this.next[other]) members.push(other);
    return members;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.leader(a), this.leader(b)];
    if (first === second) return;
    this.parent[Math.min(first, second)] = Math.max(first, second);
    [this.next[first], this.next[second]] = [this.next[second], this.next[first]];
  }
}
