import { joinRows, takeRows } from '../../../catalog/catalog.ts';
import { makeIdsUnique } from '../../../catalog/ids.ts';
import { rowNumbers, rowsInOrder } from '../../../catalog/order.ts';
import { type Batch, emptyBatch } from '../../batch.ts';
import { poolEvents } from '../../merging/pool.ts';

/** Makes one batch of an archive's files or a workbook's sheets. Their earthquakes merge as those of files dropped in turn do. */
export function joinParts(parts: { name: string; batch: Batch }[]): Batch {
  if (parts.length === 1) return parts[0].batch;
  const batches = parts.map(({ batch }) => batch);
  const { rows, leaders, groups, isWithdrawal } = poolEvents(
    parts.map(({ name, batch }) => ({ file: name, droppedAt: 0, batch })),
  );
  const events = takeRows(rows, leaders);
  makeIdsUnique(events);
  const rowOfLeader = new Map(leaders.map((leader, row) => [leader, row]));
  const aliases: [alias: string, row: number][] = [];
  let start = 0;
  for (const batch of batches) {
    start += batch.withdrawn.id.length;
    for (const [index, alias] of batch.aliases.alias.entries()) {
      const row = rowOfLeader.get(groups.leader(start + batch.aliases.row[index]));
      if (row !== undefined) aliases.push([alias, row]);
    }
    start += batch.events.id.length;
  }
  const withdrawals = rowNumbers(rows.id.length).filter(
    (row) => isWithdrawal(row) && groups.leader(row) === row,
  );
  const mechanisms = joinRows([emptyBatch().mechanisms, ...batches.map((batch) => batch.mechanisms)]);
  const readings = batches.flatMap(({ interpretation }) => interpretation ?? []);
  const distinct = (texts: string[]): string[] => [...new Set(texts)];
  const columns = new Map(
    readings.flatMap((each) => each.columns).map((use) => [`${use.column} ${use.field}`, use]),
  );
  return {
    format: distinct(batches.map(({ format }) => format)).join('+'),
    events,
    aliases: { alias: aliases.map(([alias]) => alias), row: Uint32Array.from(aliases, ([, row]) => row) },
    withdrawn: takeRows(rows, withdrawals),
    mechanisms: takeRows(mechanisms, rowsInOrder(mechanisms)),
    slipModels: batches.flatMap((batch) => batch.slipModels),
    outlines: batches.flatMap((batch) => batch.outlines),
    faults: batches.flatMap((batch) => batch.faults),
    regionalStress: batches.findLast((batch) => batch.regionalStress.length > 0)?.regionalStress ?? [],
    skipped: parts.flatMap(({ name, batch }) =>
      batch.skipped.map(({ line, cause }) => ({ line, cause: `${cause} (in ${name})` })),
    ),
    warnings: parts.flatMap(({ name, batch }) => batch.warnings.map((warning) => `${name}: ${warning}`)),
    interpretation: {
      columns: [...columns.values()],
      timeZone: readings.some(({ timeZone }) => timeZone)
        ? distinct(readings.map(({ timeZone }) => timeZone ?? 'UTC')).join(', ')
        : null,
      magnitudeScales: distinct(readings.flatMap((each) => each.magnitudeScales)),
    },
  };
}
