// Small catalogs written event by event, around a place on 180° so that every test also covers the seam.
import { catalogOf, type Earthquake } from '../../shared/catalog/catalog.ts';
import { bareObservations, knownAt } from '../../shared/catalog/observations.ts';
import { exportCatalog } from '../../shared/io/formats/export/catalog.ts';
import { localFrame } from '../../shared/math/geometry/coordinates.ts';
import { seededRandom } from '../../shared/math/random.ts';
import { DAY } from '../../shared/math/time.ts';
import { drawMagnitude } from '../../shared/seismology/magnitudes/gutenberg-richter.ts';

export const frame = localFrame({ latitude: -20, longitude: 180 });
export const onDay = (day: number) => Date.UTC(2020, 5, 1) + Math.round(day * DAY);
export const place = (east: number, north: number) => ({
  latitude: frame.latitude(north),
  longitude: frame.longitude(east),
});

export const box = (west: number, east: number, south: number, north: number) => ({
  west: frame.longitude(west),
  east: frame.longitude(east),
  south: frame.latitude(south),
  north: frame.latitude(north),
});

export function quake(
  id: string,
  day: number,
  magnitude: number,
  east = 0,
  north = 0,
  depth = 10,
): Earthquake {
  return { id, time: onDay(day), magnitude, depth, ...place(east, north) };
}

/** Events from M2.5 to M4.9, spread evenly over the days and the km that are given. */
export function scatter(label: string, count: number, days: number[], easts: number[], norths: number[]) {
  const random = seededRandom(label);
  const within = ([from, to]: number[]) => from + (to - from) * random();
  return Array.from({ length: count }, (_, i) => {
    const magnitude = drawMagnitude(random, { b: 1, minMagnitude: 2.5, maxMagnitude: 4.9 });
    return quake(
      `${label}${i}`,
      within(days),
      Math.round(10 * magnitude) / 10,
      within(easts),
      within(norths),
    );
  });
}

/** A steady event a day over 1,000 km, from three years before day 0 to two years after. */
export const background = scatter('usual', 1825, [-1095, 730], [-500, 500], [-500, 500]);

export const knownOn = (day: number, events: Earthquake[]) =>
  knownAt(bareObservations(catalogOf(events)), onDay(day));

export const csvOf = (events: Earthquake[]) => [...exportCatalog(catalogOf(events), 'csv')].join('');
