import { between, type Catalog, catalogOf, eventAt } from '../../../shared/catalog/catalog.ts';
import { bareObservations, type Observations } from '../../../shared/catalog/observations.ts';
import { SECOND } from '../../../shared/math/time.ts';
import { sharedObservations } from '../../support/load-observations.ts';

export const FORESHOCK_TIME = Date.parse('2019-07-04T17:33:49Z');
export const MAINSHOCK_TIME = Date.parse('2019-07-06T03:19:53Z');

/** The revised Global CMT planes, and the unrounded moment magnitudes that give the sizes of Table 1. */
export const GCMT = [
  { magnitude: 6.45, mechanism: { strike: 227, dip: 86, rake: 3 } },
  { magnitude: 7.03, mechanism: { strike: 321, dip: 81, rake: 180 } },
];

export function ridgecrest(...files: string[]) {
  return sharedObservations(files.map((file) => `ridgecrest/${file}`));
}

/** The network's catalog from 1981, with one version of 2019. */
export function scsn(version: string) {
  const file = version === 'revised' ? 'scsn-2019-revised.csv.gz' : `as-it-stood/${version}.catalog.gz`;
  return ridgecrest('scsn-1981-2018.csv.gz', file, 'mainshock-mechanisms.csv');
}

/** A network's catalog up to the M6.4, and Shelly's (2020) from it on. */
export function thenShelly({ catalog }: Observations) {
  const join = FORESHOCK_TIME - SECOND;
  const events = (part: Catalog) => part.id.map((_, row) => eventAt(part, row));
  const shelly = between(ridgecrest('shelly-2020.csv.gz').catalog, join, Infinity);
  return bareObservations(catalogOf([...events(between(catalog, -Infinity, join)), ...events(shelly)]));
}
