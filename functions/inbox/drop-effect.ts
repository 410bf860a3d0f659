import { type Catalog, catalogOf } from '../../shared/catalog/catalog.ts';
import { compareCatalogs } from '../../shared/catalog/compare.ts';
import { FARTHEST_OF_ONE_ID } from '../../shared/catalog/ids.ts';
import { eventsPartOf } from '../../shared/io/batch.ts';
import { type InputSettings, settingsForFile } from '../../shared/io/input-settings.ts';
import { mergeBatches } from '../../shared/io/merging/merge.ts';
import { MINUTE } from '../../shared/math/time.ts';
import type { SourceFile } from '../../shared/pipeline/manifest.ts';
import type { Drop, DropContents, FileState } from '../state/drops.ts';
import type { BatchLoader } from './batches.ts';

export interface MergeContext {
  load: BatchLoader;
  input: InputSettings;
  /** Files named here merge last and in this order. */
  order: string[];
}

/** The versions that count, in the order in which they merge: by time, then by name. */
export function sourcesOf(files: FileState[], order: string[]): SourceFile[] {
  return files
    .flatMap(({ file, accepted }) =>
      accepted ? [{ file, droppedAt: accepted.droppedAt, batch: accepted.contents.batch }] : [],
    )
    .sort(
      (a, b) =>
        order.indexOf(a.file) - order.indexOf(b.file) ||
        a.droppedAt - b.droppedAt ||
        (a.file < b.file ? -1 : 1),
    );
}

/** How the merged catalog changes when one file goes from `before` to `after`. */
export async function dropEffect(
  context: MergeContext,
  others: FileState[],
  before: FileState | undefined,
  after: FileState | undefined,
): Promise<Drop['changes']> {
  const versions = [before, after].flatMap((version) => version?.accepted?.contents ?? []);
  // Only files that overlap it in time can share events with it, which spares merging decades for each drop.
  const neighbours = others.filter(
    ({ accepted }) => accepted && versions.some((version) => overlap(version, accepted.contents)),
  );
  const edges = versions.flatMap(({ span }) => span ?? []);
  const period = {
    after: Math.min(...edges) - FARTHEST_OF_ONE_ID - 1,
    until: Math.max(...edges) + FARTHEST_OF_ONE_ID,
  };
  const merged = (version?: FileState): Promise<Catalog> =>
    mergedCatalog(context, version ? [...neighbours, version] : neighbours, period);
  return compareCatalogs(await merged(before), await merged(after));
}

function overlap(a: DropContents, b: DropContents): boolean {
  return (
    a.span !== undefined &&
    b.span !== undefined &&
    a.span[0] <= b.span[1] + MINUTE &&
    b.span[0] <= a.span[1] + MINUTE
  );
}

async function mergedCatalog(
  { load, input, order }: MergeContext,
  files: FileState[],
  period: Record<'after' | 'until', number>,
): Promise<Catalog> {
  const sources = sourcesOf(
    files.filter(({ accepted }) => accepted?.contents.span),
    order,
  );
  if (sources.length === 0) return catalogOf([]);
  // A file that replaces others takes its span and its box from all its events.
  const isWhole = sources.some(({ file }) => settingsForFile(input, file).replaces !== undefined);
  const { after, until } = isWhole ? { after: -Infinity, until: Infinity } : period;
  const drops = await Promise.all(
    sources.map(async (source) => ({
      ...source,
      batch: eventsPartOf(await load(source.batch), after, until),
    })),
  );
  return mergeBatches(drops, { input, availability: { clock: 'live' } }).observations.catalog;
}
