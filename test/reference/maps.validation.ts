import { readFileSync } from 'node:fs';
import { sum } from '../../shared/math/statistics.ts';
import { MAP_CONSTANTS } from '../../shared/models/etas-fault/map-constants.ts';
import { CLUSTERING } from '../../shared/products/forecast/drawn-catalogs.ts';
import { markdownTable } from '../support/markdown-table.ts';
import { logLikelihood, type Slope, slopeOf, stepFrom } from './maps/fit-constants.ts';
import { DELAYS, issuedMaps } from './maps/issued-maps.ts';
import { shareRejected } from './maps/spatial-test.ts';

const LEAST_TESTED = 10;
/** For each case and delay, Σ ln(the share of each event's cell) under the map of commit 8f07939. */
const FIRST_RELEASE: Record<string, number[]> = JSON.parse(
  readFileSync(new URL('./maps/first-release.json', import.meta.url), 'utf8'),
);

/** The pooled gain, with twice its standard error by sequence. */
function gainOf(scores: { gain: number; events: number }[]) {
  const events = sum(scores.map((score) => score.events));
  const gain = sum(scores.map((score) => score.gain)) / events;
  const error = Math.hypot(...scores.map((score) => score.gain - gain * score.events)) / events;
  return `${gain.toFixed(2).replace('-', '−')} ± ${(2 * error).toFixed(2)}`;
}

export function tables() {
  const cases = issuedMaps();
  const slopes = cases.map(({ lessons }) => slopeOf(lessons, MAP_CONSTANTS));
  const tested = cases.flatMap(({ lessons }) => lessons).filter(({ cells }) => cells.length >= LEAST_TESTED);
  const [clustered, independent] = [CLUSTERING, { ...CLUSTERING, share: 0 }].map((clustering) =>
    Math.round(100 * shareRejected(tested, clustering)),
  );
  const rejected = `At the 5% level, the [downloadable catalogs](methods/scoring.md)' spatial test rejects ${clustered}% of ${tested.length} past maps, in sample; without their clusters, ${independent}%.`;
  return `${tableOf(cases, slopes)}\n\n${rejected}`;
}

/** Each sequence is scored with the constants that one step of Fisher scoring on all the others gives. */
function tableOf(cases: ReturnType<typeof issuedMaps>, slopes: Slope[]) {
  const scored = cases.flatMap(({ id, catalog, bare }, i) => {
    if (bare.length === 0) return [];
    const constants = stepFrom(MAP_CONSTANTS, slopes.toSpliced(i, 1));
    const scores = bare.map((map, delay) => ({
      gain: logLikelihood(map, constants) - FIRST_RELEASE[id][delay],
      events: map.cells.length,
    }));
    return [
      {
        place: catalog.includes('california') ? 'California' : catalog === 'japan' ? 'Japan' : 'elsewhere',
        scores,
      },
    ];
  });
  const rowOf = (name: string, own: typeof scored) => [
    name,
    own.length,
    sum(own.map(({ scores }) => scores[0].events)).toLocaleString('en-US'),
    ...Object.keys(DELAYS).map((_, delay) => gainOf(own.map(({ scores }) => scores[delay]))),
  ];
  return markdownTable(
    ['gain on the first release', 'sequences', 'first-day events', ...Object.keys(DELAYS)],
    [
      ...[...Map.groupBy(scored, ({ place }) => place)].map(([place, own]) => rowOf(place, own)),
      rowOf('all', scored),
    ],
  );
}
