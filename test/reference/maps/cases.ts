// The past sequences on which the headline map is learnt and scored. Ridgecrest is not among them.

import {
  atLeastMagnitude,
  between,
  type Earthquake,
  eventAt,
  inArea,
} from '../../../shared/catalog/catalog.ts';
import type { Observations } from '../../../shared/catalog/observations.ts';
import { areaContains } from '../../../shared/math/geometry/bounds.ts';
import { localFrame, type Place } from '../../../shared/math/geometry/coordinates.ts';
import { DAY, isoTime } from '../../../shared/math/time.ts';
import { parseRegion } from '../../../shared/pipeline/region/region.ts';
import { loadObservations } from '../../support/load-observations.ts';
import { SOUTHERN_CALIFORNIA } from '../../support/real-data.ts';

/** The files, the year from which they are complete and above what size, and the least mainshock. */
const CATALOGS: Record<string, [files: string[], from: number, complete: number, mainshock: number]> = {
  'southern-california': [SOUTHERN_CALIFORNIA, 1981, 2.5, 5.5],
  'northern-california-1969': [['world/northern-california-1969-1983.csv.gz'], 1969, 3, 5.5],
  'northern-california-1987': [['world/northern-california-1987-1996.csv.gz'], 1987, 2.5, 5.5],
  italy: [['world/italy.csv.gz'], 1990, 2.5, 5.5],
  turkey: [['world/turkey.csv.gz'], 2007, 4, 6],
  taiwan: [['world/taiwan.csv.gz'], 2000, 3, 6],
  'new-zealand': [['world/new-zealand.csv.gz'], 1987, 3.8, 6],
  alaska: [['world/alaska.csv.gz'], 2004, 3.5, 6],
  peru: [['world/peru.csv.gz'], 2000, 4.5, 6],
  japan: [['world/japan.csv.gz'], 1984, 4, 6.5],
};
export const CATALOG_NAMES = Object.keys(CATALOGS);

const DEEPEST_KM = 70;
const MARGIN_KM = 100;
const CELLS_A_HALF_SIDE = 25;

export type MapCase = ReturnType<typeof caseOf>;

/**
 * Each shock that no earlier one of the last 30 days, as large and as near as its square, makes an aftershock,
 * and that has an aftershock on its first day. The catalog's first year is left to learn from.
 */
export function casesOf(name: string) {
  const [files, from, complete, least] = CATALOGS[name];
  const all = loadObservations(files);
  const catalog = between(all.catalog, Date.UTC(from, 0), Number.POSITIVE_INFINITY);
  const large = atLeastMagnitude(catalog, least);
  const shocks = large.id.map((_, row) => eventAt(large, row)).filter(({ depth }) => !(depth > DEEPEST_KM));
  const follows = (shock: Earthquake, earlier: Earthquake) =>
    earlier.time < shock.time &&
    shock.time - earlier.time <= 30 * DAY &&
    earlier.magnitude >= shock.magnitude &&
    areaContains(squareAbout(earlier, halfSideKm(earlier)), shock.latitude, shock.longitude);
  return shocks
    .filter(
      (shock) => shock.time > Date.UTC(from + 1, 0) && !shocks.some((earlier) => follows(shock, earlier)),
    )
    .map((shock) => caseOf(name, shock, { ...all, catalog }, complete, least))
    .filter(({ shock, region, observations }) => {
      const firstDay = inArea(between(observations.catalog, shock.time, shock.time + DAY), region);
      return atLeastMagnitude(firstDay, complete).time.length > 0;
    });
}

function caseOf(
  catalog: string,
  shock: Earthquake,
  all: Observations,
  minMagnitude: number,
  triggerMagnitude: number,
) {
  const km = halfSideKm(shock);
  const near = squareAbout(shock, km + MARGIN_KM);
  return {
    id: `${catalog} ${isoTime(shock.time).slice(0, 16)}`,
    catalog,
    shock,
    minMagnitude,
    region: parseRegion({
      id: 'square',
      ...squareAbout(shock, km),
      sequence: { triggerMagnitude },
      forecast: { minMagnitude, cellKm: Math.round(km / CELLS_A_HALF_SIDE), simulations: 200 },
    }),
    observations: {
      ...all,
      catalog: inArea(between(all.catalog, Number.NEGATIVE_INFINITY, shock.time + 17 * DAY), near),
      mechanisms: inArea(all.mechanisms, near),
    },
  };
}

/** Spelt out, since the scores in first-release.json hold only on these very grids. */
function halfSideKm({ magnitude }: Earthquake) {
  return Math.max(60, 1.5 * 10 ** (0.59 * magnitude - 2.44));
}

function squareAbout(centre: Place, km: number) {
  const frame = localFrame(centre);
  const [west, east] = [frame.longitude(-km), frame.longitude(km)];
  return { bounds: { west, east, south: frame.latitude(-km), north: frame.latitude(km) } };
}
