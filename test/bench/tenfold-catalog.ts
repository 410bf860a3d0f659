import { appendFileSync, writeFileSync } from 'node:fs';
import { eventAt } from '../../shared/catalog/catalog.ts';
import { seededRandom } from '../../shared/math/random.ts';
import { HOUR, isoTime } from '../../shared/math/time.ts';
import { loadObservations } from '../support/load-observations.ts';

/** Each earthquake gets nine neighbours within a kilometre and the next hour, none of them above M5. */
export function writeTenfoldCatalog(file: string, sources: string[]) {
  const { catalog } = loadObservations(sources);
  writeFileSync(file, 'time,latitude,longitude,depth,mag,id\n');
  for (let copy = 0; copy < 10; copy++) {
    const random = seededRandom('tenfold', copy);
    const rows = catalog.id.map((_, row) => {
      const { id, time, latitude, longitude, depth, magnitude } = eventAt(catalog, row);
      if (copy === 0) return [isoTime(time), latitude, longitude, depth, magnitude, id].join();
      const near = (degrees: number) => (degrees + 0.012 * (random() - 0.5)).toFixed(4);
      const size = Math.min(magnitude, 5);
      return [
        isoTime(time + HOUR * random()),
        near(latitude),
        near(longitude),
        depth,
        size,
        `${id}-${copy}`,
      ].join();
    });
    appendFileSync(file, `${rows.join('\n')}\n`);
  }
}
