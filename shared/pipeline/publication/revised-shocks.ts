// Which earthquakes a published forecast stands or falls with, and whether the catalog still has them.
import { type Catalog, MAGNITUDE_TOLERANCE } from '../../catalog/catalog.ts';
import { versionsOf } from '../../catalog/implausible.ts';
import { type PublishedShock, shockSchema } from '../../catalog/published-shock.ts';
import type { RunSummary } from './summary.ts';

/** Half a unit changes the expected number of aftershocks about threefold. */
const MUCH_REVISED = 0.5;
/** The largest shock of a swarm may be smaller, and sets no forecast. */
const LEAST_MAINSHOCK = 5;

/** Those of a sequence, or of the sequence that a region's page leads with, and that of the forecast. */
export function mainshocksOf({ sequence, sequences, products }: RunSummary): PublishedShock[] {
  const shown = sequence ?? sequences.at(0);
  const named = [shown?.withdrawn ? null : shown?.mainshock, shown?.freshShock, products.forecast?.mainshock];
  const shocks = named.flatMap((shock) => shockSchema.safeParse(shock).data ?? []);
  return [...new Map(shocks.map((shock) => [shockKey(shock), shock])).values()].filter(
    ({ magnitude }) => magnitude >= LEAST_MAINSHOCK,
  );
}

/** Sorts by time. */
export const shockKey = ({ time, magnitude }: PublishedShock): string => `${time} M${magnitude}`;

/** Its magnitude now if that is far from what was published, null if it is gone, and undefined if it stands. */
export function revisedMagnitudeOf(shock: PublishedShock, catalog: Catalog): number | null | undefined {
  const change = ({ magnitude }: { magnitude: number }): number => Math.abs(magnitude - shock.magnitude);
  const [now] = versionsOf(catalog, { ...shock, time: Date.parse(shock.time) }).sort(
    (a, b) => change(a) - change(b),
  );
  if (now === undefined) return null;
  return change(now) >= MUCH_REVISED - MAGNITUDE_TOLERANCE ? now.magnitude : undefined;
}
