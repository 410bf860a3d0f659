import { type Catalog, MAGNITUDE_TOLERANCE, takeRows } from '../catalog/catalog.ts';
import { areaContains } from '../math/geometry/bounds.ts';
import { localFrame } from '../math/geometry/coordinates.ts';
import { cellAt, type Grid } from '../math/geometry/grid.ts';
import { clamp, countAtMost } from '../math/statistics.ts';
import { activeCells } from './layout.ts';
import type { Targets } from './model.ts';
import type { ForecastRegion } from './settings.ts';

export type TargetArea = Pick<ForecastRegion, 'bounds' | 'polygon' | 'maxDepthKm'>;

/** The earthquakes that forecasts on this grid are scored on, each with its cell. */
export function targetsOf(
  catalog: Catalog,
  region: TargetArea,
  grid: Grid,
  minMagnitude: number,
  { after = -Infinity, until = Infinity } = {},
): Targets {
  const frame = localFrame(grid.centre);
  const active = activeCells(region, grid);
  const { maxDepthKm = Number.POSITIVE_INFINITY } = region;
  const { time, latitude, longitude, depth, magnitude } = catalog;
  const [rows, cells]: number[][] = [[], []];
  for (let row = countAtMost(time, after), end = countAtMost(time, until); row < end; row++) {
    if (!(magnitude[row] >= minMagnitude - MAGNITUDE_TOLERANCE) || depth[row] > maxDepthKm) continue;
    const east = frame.east(longitude[row]);
    const north = frame.north(latitude[row]);
    let cell = cellAt(grid, east, north);
    if (cell === undefined && areaContains(region, latitude[row], longitude[row]))
      cell = cellAt(grid, inwards(east, grid.columns, grid), inwards(north, grid.rows, grid));
    if (cell === undefined || active[cell] !== 1) continue;
    rows.push(row);
    cells.push(cell);
  }
  return { ...takeRows(catalog, rows), cell: Uint32Array.from(cells) };
}

/** A grid may fall short of its bounds by a hundredth of a cell. Events there belong to the edge cells. */
function inwards(km: number, cellsAcross: number, grid: Grid): number {
  const lastCentre = ((cellsAcross - 1) * grid.cellKm) / 2;
  return clamp(km, -lastCentre, lastCentre);
}
