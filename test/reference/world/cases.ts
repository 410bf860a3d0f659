// The catalogs and earthquakes on which the headline model is learnt and judged.
import { atLeastMagnitude, type Earthquake, eventAt } from '../../../shared/catalog/catalog.ts';
import type { Observations } from '../../../shared/catalog/observations.ts';
import { areaContains, type Bounds } from '../../../shared/math/geometry/bounds.ts';
import { localFrame, type Place } from '../../../shared/math/geometry/coordinates.ts';
import { countAtMost } from '../../../shared/math/statistics.ts';
import { DAY, HOUR, MINUTE } from '../../../shared/math/time.ts';
import { ruptureLengthKm } from '../../../shared/seismology/rupture-size.ts';
import { loadObservations } from '../../support/load-observations.ts';
import { SOUTHERN_CALIFORNIA } from '../../support/real-data.ts';

export interface Network {
  name: string;
  files: string[];
  /** The first year that has some record behind it. */
  from: number;
  completeness: number;
  /** The least mainshock that makes a case. */
  mainshock: number;
}

const inWorld = (name: string) => [`world/${name}.csv.gz`];
export const COMCAT: Network = {
  name: 'ComCat',
  files: inWorld('comcat-m4.5'),
  from: 2007,
  completeness: 5,
  mainshock: 6,
};
export const REGIONAL: Network[] = [
  { name: 'Alaska', files: inWorld('alaska'), from: 2006, completeness: 3.5, mainshock: 5.5 },
  { name: 'Italy', files: inWorld('italy'), from: 1992, completeness: 2.5, mainshock: 4.7 },
  { name: 'Japan', files: inWorld('japan'), from: 1990, completeness: 4, mainshock: 6.3 },
  { name: 'New Zealand', files: inWorld('new-zealand'), from: 1990, completeness: 3.8, mainshock: 5.5 },
  {
    name: 'Northern California',
    files: inWorld('northern-california-1969-1983'),
    from: 1972,
    completeness: 3,
    mainshock: 4.8,
  },
  {
    name: 'Northern California',
    files: inWorld('northern-california-1987-1996'),
    from: 1988,
    completeness: 2.5,
    mainshock: 4.8,
  },
  { name: 'Peru', files: inWorld('peru'), from: 2002, completeness: 4.5, mainshock: 6 },
  {
    name: 'Southern California',
    files: SOUTHERN_CALIFORNIA,
    from: 1983,
    completeness: 2.5,
    mainshock: 4.8,
  },
  { name: 'Taiwan', files: inWorld('taiwan'), from: 2002, completeness: 3, mainshock: 5.5 },
  { name: 'Turkey', files: inWorld('turkey'), from: 2008, completeness: 4, mainshock: 5 },
];

/** Forecasts are issued this long after a mainshock. */
export const DELAYS = [HOUR, DAY, 7 * DAY];
const SHADOW = 30 * DAY;
const YEAR_FOLDS = 3;

const loaded = new Map<Network, Observations>();

/** The model reads nothing below M2. */
export function observationsOf(network: Network): Observations {
  const known = loaded.get(network);
  if (known) return known;
  const all = loadObservations(network.files);
  const observations = { ...all, catalog: atLeastMagnitude(all.catalog, 2) };
  loaded.set(network, observations);
  return observations;
}

export const catalogOf = (network: Network) => observationsOf(network).catalog;

/** A square like the world test's. */
export function boxAround(shock: Place & { magnitude: number }): Bounds {
  const [frame, km] = [localFrame(shock), Math.max(60, 1.5 * ruptureLengthKm(shock.magnitude))];
  return {
    west: frame.longitude(-km),
    east: frame.longitude(km),
    south: frame.latitude(-km),
    north: frame.latitude(km),
  };
}

/** The shocks that are not within 30 days of one at least as large whose box holds them, with a month to score. */
export function mainshocksOf(network: Network, least = network.mainshock): Earthquake[] {
  const catalog = catalogOf(network);
  const large = atLeastMagnitude(catalog, least);
  const shocks = Array.from(large.time, (_, row) => eventAt(large, row));
  return shocks.filter((shock, row) => {
    if (shock.time < Date.UTC(network.from) || shock.time > catalog.time[catalog.time.length - 1] - SHADOW)
      return false;
    for (let at = row - 1; at >= 0 && shock.time - shocks[at].time < SHADOW; at--) {
      const holds = () => areaContains({ bounds: boxAround(shocks[at]) }, shock.latitude, shock.longitude);
      if (shocks[at].magnitude >= shock.magnitude && holds()) return false;
    }
    return true;
  });
}

/** What is left out to judge a case: a regional catalog whole, or every third year of the world's. */
export function foldOf(network: Network, time: number) {
  return network === COMCAT ? `years ${new Date(time).getUTCFullYear() % YEAR_FOLDS}` : network.name;
}

/** The folds that must not learn from a shock: its own, and those that list the same earthquake. */
export function foldsHolding(network: Network, shock: Earthquake) {
  return [COMCAT, ...REGIONAL]
    .filter((other) => other === network || lists(other, shock))
    .map((other) => foldOf(other, shock.time));
}

function lists(network: Network, shock: Earthquake) {
  const { time, latitude, longitude } = catalogOf(network);
  const area = { bounds: boxAround(shock) };
  for (let row = countAtMost(time, shock.time - MINUTE); time[row] < shock.time + MINUTE; row++) {
    if (areaContains(area, latitude[row], longitude[row])) return true;
  }
  return false;
}
