// The chance of strong shaking in the world test's sequences, against the same equation on the aftershocks that came.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { between, eventAt, inArea } from '../../shared/catalog/catalog.ts';
import { knownAt } from '../../shared/catalog/observations.ts';
import { centreOf } from '../../shared/math/geometry/bounds.ts';
import { distanceKm } from '../../shared/math/geometry/coordinates.ts';
import { cellCentre } from '../../shared/math/geometry/grid.ts';
import { sum } from '../../shared/math/statistics.ts';
import { DAY } from '../../shared/math/time.ts';
import { situationAt } from '../../shared/models/situation.ts';
import { nearZone, sequenceRegion } from '../../shared/models/zone-region.ts';
import { parseRegion } from '../../shared/pipeline/region/region.ts';
import { planTable } from '../../shared/products/forecast/table.ts';
import { LEVELS } from '../../shared/products/shaking/exposure.ts';
import { planShaking } from '../../shared/products/shaking/product.ts';
import { chanceOfIntensity } from '../../shared/seismology/intensity.ts';
import { findSequences, underWay } from '../../shared/seismology/sequences/find-sequences.ts';
import { zoneHolds } from '../../shared/seismology/sequences/zone.ts';
import { evaluate } from '../../shared/tasks/evaluate.ts';
import { loadObservations } from '../support/load-observations.ts';
import { markdownTable } from '../support/markdown-table.ts';
import { dataPath } from '../support/real-data.ts';
import { required } from './world/required.ts';

const EDGES = [0.001, 0.01, 0.03, 0.1, 0.3, 1];
/** Coprime with the three issue times of a sequence, so that each is sampled alike. */
const EVERY_CASE = 4;
const EVERY_CELL = 7;
const WORST_CASES = 5;
const RELIABLE = [0.67, 1.5];

function placesOf(observations, row) {
  const issuedAt = Date.parse(row.issued);
  const bounds = Object.fromEntries(
    ['west', 'east', 'south', 'north'].map((side) => [side, Number(row[side])]),
  );
  const whole = parseRegion({ id: 'case', bounds });
  const known = knownAt(observations, issuedAt);
  const sequence = underWay(findSequences(known, whole, issuedAt)).find(({ zone }) =>
    zoneHolds(zone, centreOf(bounds)),
  );
  if (sequence === undefined) return [];
  const near = nearZone(known, sequence.zone, issuedAt);
  const region = sequenceRegion(whole, sequence, near);
  const table = planTable(situationAt(region, near, issuedAt), { horizonsInDays: [7], reference: false });
  const { detail } = evaluate(planShaking({ region, issuedAt, observations: near }, table));
  if (detail === null) return [];
  const came = inArea(between(observations.catalog, issuedAt, issuedAt + 7 * DAY), sequence.zone);
  const events = came.id.map((_, i) => eventAt(came, i));
  return detail.strong.flatMap((chance, cell) => {
    if (cell % EVERY_CELL !== 0) return [];
    const place = cellCentre(detail.grid, cell);
    const spared = (event) =>
      1 -
      chanceOfIntensity(
        LEVELS.strong.intensity,
        event.magnitude,
        Math.hypot(distanceKm(place, event), event.depth),
      );
    return { id: row.id, chance, outcome: 1 - events.reduce((all, event) => all * spared(event), 1) };
  });
}

export function tables() {
  const observations = loadObservations(['world/comcat-m4.5.csv.gz']);
  const cases = parse(readFileSync(dataPath('world/cases.csv')), { columns: true }).filter(
    (_, i) => i % EVERY_CASE === 0,
  );
  const places = cases.flatMap((row) => placesOf(observations, row));
  const meanOf = (some, key) => sum(some.map((place) => place[key])) / some.length;
  const percent = (share) => `${Number((100 * share).toPrecision(2))}%`;
  const rows = EDGES.slice(1).map((to, bin) => {
    const some = places.filter(({ chance }) => chance >= EDGES[bin] && chance < to);
    const forecasts = new Set(some.map(({ id }) => id)).size;
    return [
      `${percent(EDGES[bin])} to ${percent(to)}`,
      forecasts,
      percent(meanOf(some, 'chance')),
      percent(meanOf(some, 'outcome')),
    ];
  });
  const ratio = meanOf(places, 'chance') / meanOf(places, 'outcome');
  const table = markdownTable(
    ['chance of MMI VI', 'forecasts with such places', 'mean chance', 'share shaken'],
    rows,
  );
  required('shaking, forecast over what came', ratio, ...RELIABLE);
  const byCase = [...Map.groupBy(places, ({ id }) => id).values()].map((some) =>
    sum(some.map(({ outcome }) => outcome)),
  );
  const worst = sum(byCase.toSorted((a, b) => b - a).slice(0, WORST_CASES)) / sum(byCase);
  return `${table}\n\nOver all places, the forecast is ${ratio.toFixed(2)} times what came. ${WORST_CASES} of its ${byCase.length} weeks brought ${percent(worst)} of the shaking.`;
}
