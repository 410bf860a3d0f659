// A run whose mainshock is withdrawn or much revised gets a correction, and loses it if the mainshock comes back.

import { catalogOf } from '../../shared/catalog/catalog.ts';
import { versionsOf } from '../../shared/catalog/implausible.ts';
import type { PublishedShock } from '../../shared/catalog/published-shock.ts';
import { DAY, isoTime } from '../../shared/math/time.ts';
import type { Retraction } from '../../shared/pipeline/publication/marks.ts';
import { homeOf } from '../../shared/pipeline/publication/paths.ts';
import {
  mainshocksOf,
  revisedMagnitudeOf,
  shockKey,
} from '../../shared/pipeline/publication/revised-shocks.ts';
import type { RunSummary } from '../../shared/pipeline/publication/summary.ts';
import { concurrently } from '../aws/concurrently.ts';
import { notifyOnce } from '../aws/notices.ts';
import type { Table } from '../aws/table.ts';
import { askForMarking, markRun, premises } from '../state/marks.ts';
import { runsSince } from '../state/runs.ts';
import type { PreparedRun } from './prepare-run.ts';

/** Older files may be taken out of the inbox without calling their runs into doubt. */
const WATCHED = 365 * DAY;

const premiseKey = (home: string, shock: PublishedShock): string => `${shockKey(shock)} ${home}`;

export async function recordPremises(table: Table, summary: RunSummary): Promise<void> {
  const home = homeOf(summary);
  for (const shock of mainshocksOf(summary))
    await premises(table, summary.region).create(premiseKey(home, shock), { home, shock });
}

/** Held events are left aside, since nothing is certain of them yet. */
export async function correctEarlierRuns(
  table: Table,
  { manifest, data, held }: PreparedRun,
  isCutOff: boolean,
): Promise<void> {
  const region = manifest.region.id;
  const known = data.observations.catalog;
  // An archive that is issued at its last earthquake goes back in time when that is withdrawn.
  const until = isCutOff ? isoTime(manifest.issuedAt + 1) : '~';
  const at = isoTime(Date.now());
  for (const premise of await premises(table, region).between(isoTime(manifest.issuedAt - WATCHED), until)) {
    const { home, shock } = premise;
    const time = Date.parse(shock.time);
    if (versionsOf(catalogOf(held), { ...shock, time }).length > 0) continue;
    const revisedMagnitude = revisedMagnitudeOf(shock, known);
    if (revisedMagnitude === premise.revisedMagnitude) continue;
    const revision =
      revisedMagnitude === undefined
        ? undefined
        : { time: shock.time, magnitude: shock.magnitude, revisedMagnitude };
    const runs = (await runsSince(table, home, time)).filter((run) =>
      mainshocksOf(run).some((each) => shockKey(each) === shockKey(shock)),
    );
    await concurrently(runs, ({ runId }) =>
      markRun(table, region, { home, runId }, { byRevision: revision && { at, revision } }),
    );
    await askForMarking(table, region);
    if (revision) await announce(table, region, revision);
    await premises(table, region).put(premiseKey(home, shock), { home, shock, revisedMagnitude });
  }
}

function announce(
  table: Table,
  region: string,
  revision: NonNullable<Retraction['revision']>,
): Promise<void> {
  const { time, magnitude, revisedMagnitude } = revision;
  const fate = revisedMagnitude === null ? 'has left the catalog' : `is now M${revisedMagnitude}`;
  return notifyOnce(table, {
    occasion: ['correction', region, time, magnitude, String(revisedMagnitude)],
    region,
    subject: `Aftercast corrected earlier forecasts of ${region}`,
    message: `The M${magnitude} of ${time} ${fate}. The runs that rested on it now say so. \`aftercast notice\` adds your own words.`,
  });
}
