// How often the spatial test of Savran et al. (2020) rejects past maps, given catalogs drawn from them.
import { cellAt } from '../../../shared/math/geometry/grid.ts';
import { drawExponential, seededRandom } from '../../../shared/math/random.ts';
import { mean } from '../../../shared/math/statistics.ts';
import { rateMap } from '../../../shared/models/etas-fault/map.ts';
import { MAP_CONSTANTS } from '../../../shared/models/etas-fault/map-constants.ts';
import { type Clustering, placeSampler } from '../../../shared/products/forecast/drawn-catalogs.ts';
import type { IssuedMap } from './fit-constants.ts';

const CATALOGS = 99;
const LEVEL = 0.05;

/** Each catalog is as large as the observed one, and its magnitudes have b = 1. */
export function shareRejected(maps: IssuedMap[], clustering: Clustering) {
  const random = seededRandom('spatial test');
  return mean(
    maps.map(({ layers, cells }) => {
      const { shares } = rateMap(layers, MAP_CONSTANTS);
      const statistic = (own: Uint32Array) => mean(Array.from(own, (cell) => Math.log(shares[cell])));
      const drawPlaces = placeSampler(layers.grid, shares, clustering, random);
      const [east, north] = [new Float32Array(cells.length), new Float32Array(cells.length)];
      const observed = statistic(cells);
      let below = 0;
      for (let catalog = 0; catalog < CATALOGS; catalog++) {
        drawPlaces(
          east.map(() => Math.exp(drawExponential(random))),
          east,
          north,
        );
        below += Number(
          statistic(cells.map((_, row) => cellAt(layers.grid, east[row], north[row]) ?? 0)) <= observed,
        );
      }
      return Number(below + 1 <= LEVEL * (CATALOGS + 1));
    }),
  );
}
