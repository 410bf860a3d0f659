import { z } from 'zod';
import { type LedgerItem, ledgerItemSchema } from '../../shared/products/manifest.ts';
import type { LedgerRecord } from '../../shared/products/product.ts';
import { pack } from '../../shared/storage/pack.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import type { Resources } from '../aws/resources.ts';
import type { Partition, Table } from '../aws/table.ts';

const rowSchema = ledgerItemSchema.extend({
  /** As JSON text: DynamoDB would reorder its keys and refuse its smallest numbers. */
  summary: z.string(),
  issuedAt: z.number(),
});

function ledgerOf(table: Table, region: string, product: string): Partition<z.infer<typeof rowSchema>> {
  return table.partition(`ledger#${region}#${product}`, rowSchema);
}

/** What runs issued before this time recorded, oldest first. */
export async function readLedger(
  table: Table,
  region: string,
  product: string,
  before: number,
): Promise<LedgerItem[]> {
  return (await ledgerOf(table, region, product).all())
    .filter((row) => row.issuedAt < before)
    .sort((a, b) => a.issuedAt - b.issuedAt || a.storedAt - b.storedAt)
    .map(({ key, summary, bodyKey, storedAt }) => ({ key, summary: JSON.parse(summary), bodyKey, storedAt }));
}

export async function appendToLedger(
  { store, table }: Resources,
  { region, product, issuedAt }: { region: string; product: string; issuedAt: number },
  { key, summary, body }: LedgerRecord,
): Promise<void> {
  let bodyKey: string | undefined;
  if (body !== undefined) {
    bodyKey = `ledger/${region}/${fingerprint([body])}`;
    await store.write(bodyKey, pack(body));
  }
  const row = { key, summary: JSON.stringify(summary), bodyKey, issuedAt, storedAt: Date.now() };
  await ledgerOf(table, region, product).create(key, row);
}
