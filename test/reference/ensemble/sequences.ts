// The periods on which the ensemble is scored besides Ridgecrest. Those in southern California are laid out as
// that one is: a 160 km square of 2 km cells, M ≥ 2.5, for 31 days from its first M ≥ 6.
import { inArea } from '../../../shared/catalog/catalog.ts';
import type { Observations } from '../../../shared/catalog/observations.ts';
import { localFrame, type Place } from '../../../shared/math/geometry/coordinates.ts';
import { DAY } from '../../../shared/math/time.ts';
import { presets } from '../../../shared/pipeline/region/presets.ts';
import { parseRegion } from '../../../shared/pipeline/region/region.ts';
import { loadObservations } from '../../support/load-observations.ts';
import { SOUTHERN_CALIFORNIA } from '../../support/real-data.ts';
import type { Experiment } from './experiment.ts';

const HALF_WIDTH_KM = 80;
const MARGIN_KM = 50;

const LANDERS = { latitude: 34.2, longitude: -116.437 };
const SEQUENCES: [string, string, Place][] = [
  ['Superstition Hills 1987', '1987-11-24T01:54:14.660Z', { latitude: 33.015, longitude: -115.852 }],
  ['Landers 1992', '1992-06-28T11:57:34.130Z', LANDERS],
  ['Northridge 1994', '1994-01-17T12:30:55.390Z', { latitude: 34.213, longitude: -118.537 }],
  ['Hector Mine 1999', '1999-10-16T09:46:44.460Z', { latitude: 34.603, longitude: -116.265 }],
];

/** With the default delays. The fault map is left out, since it was drawn after these earthquakes. */
export function southernCalifornia() {
  return loadObservations([...SOUTHERN_CALIFORNIA, 'southern-california/landers-slip.fsp']);
}

export function earlierSequences(all: Observations) {
  return SEQUENCES.map(([name, time, centre]) => experimentAround(all, name, centre, Date.parse(time), 31));
}

/** Another network, on its preset's grid, from the first M5 to the end of the file. */
export function puertoRico(): Experiment {
  return {
    name: 'Puerto Rico, 29 December 2019 to 22 January 2020',
    region: parseRegion(presets.get('puerto-rico')),
    observations: loadObservations(['puerto-rico/comcat-to-2020-01-23.csv.gz']),
    from: Date.parse('2019-12-29T01:07Z'),
    to: Date.parse('2020-01-22T00:00Z'),
  };
}

/** A year without an M5 in the Landers square. */
export function quietYear(all: Observations) {
  return experimentAround(
    all,
    'A quiet year: the Landers square in 1985',
    LANDERS,
    Date.UTC(1985, 0, 1),
    365,
  );
}

function experimentAround(
  all: Observations,
  name: string,
  centre: Place,
  from: number,
  days: number,
): Experiment {
  const frame = localFrame(centre);
  const square = (km: number) => ({
    west: frame.longitude(-km),
    east: frame.longitude(km),
    south: frame.latitude(-km),
    north: frame.latitude(km),
  });
  const near = { bounds: square(HALF_WIDTH_KM + MARGIN_KM) };
  return {
    name,
    region: parseRegion({
      id: 'square',
      bounds: square(HALF_WIDTH_KM),
      forecast: { minMagnitude: 2.5, cellKm: 2 },
    }),
    observations: { ...all, catalog: inArea(all.catalog, near), mechanisms: inArea(all.mechanisms, near) },
    from,
    to: from + days * DAY,
  };
}
