// A forecast in the two CSEP formats, as pyCSEP reads them.

import { AsciiWriter } from '../../io/ascii-writer.ts';
import { type Bounds, widthInDegrees } from '../../math/geometry/bounds.ts';
import { KM_PER_DEGREE, localFrame, RADIANS, wrapLongitude } from '../../math/geometry/coordinates.ts';
import { cellAt, type Grid } from '../../math/geometry/grid.ts';
import { clamp, rounded, sum } from '../../math/statistics.ts';
import { DAY, isoTime, SECOND } from '../../math/time.ts';
import type { Forecast, SimulatedCatalogs } from '../../models/model.ts';

// Every run publishes these files for every model, so each is kept to a megabyte or two.
const MAX_CELLS = 2500;
const CELL_SIZES_IN_DEGREES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
const BINS_MERGED = 5;
const MAX_EVENTS = 40_000;
/** The formats need depths, which the forecasts do not resolve. */
const DEEPEST_KM = 700;
const NOMINAL_DEPTH_KM = 10;

/** CSEP cells are equal squares in degrees, so counts move to those by shared area. The total is kept. */
export function griddedFile(
  { grid, cellCounts, magnitudes, magnitudeShares }: Forecast,
  bounds: Bounds,
  maxDepthKm: number = DEEPEST_KM,
): string {
  const bins = [];
  for (let first = 0; first < magnitudes.count; first += BINS_MERGED) {
    const edges = [first, first + BINS_MERGED].map((bin) => tidy(magnitudes.min + bin * magnitudes.step));
    bins.push({ edges: edges.join(' '), share: sum(magnitudeShares.subarray(first, first + BINS_MERGED)) });
  }
  const lines: string[] = [];
  for (const { edges, count } of regrid(grid, cellCounts, bounds)) {
    const place = `${edges.join(' ')} 0 ${maxDepthKm}`;
    for (const bin of bins) lines.push(`${place} ${bin.edges} ${(count * bin.share).toExponential(5)} 1\n`);
  }
  return lines.join('');
}

/** Cells in order of longitude, then latitude. Longitudes run on past 180° where the region does. */
function regrid(grid: Grid, cellCounts: Float64Array, bounds: Bounds): { edges: number[]; count: number }[] {
  const west = wrapLongitude(bounds.west);
  const width = widthInDegrees(bounds);
  const height = bounds.north - bounds.south;
  const size =
    CELL_SIZES_IN_DEGREES.find((step) => (width / step + 1) * (height / step + 1) <= MAX_CELLS) ?? 10;
  const degreesNorth = grid.cellKm / KM_PER_DEGREE;
  const degreesEast = degreesNorth / Math.cos(grid.centre.latitude * RADIANS);
  const columns = overlaps(west, width, grid.columns, degreesEast, size);
  const rows = overlaps(bounds.south, height, grid.rows, degreesNorth, size);
  const cells = [];
  for (const [x, fromColumns] of columns) {
    for (const [y, fromRows] of rows) {
      let count = 0;
      for (const [row, rowShare] of fromRows) {
        for (const [column, share] of fromColumns)
          count += rowShare * share * cellCounts[row * grid.columns + column];
      }
      if (count > 0) cells.push({ edges: [x, x + 1, y, y + 1].map((edge) => tidy(edge * size)), count });
    }
  }
  return cells;
}

/** Along one axis: for each new cell, the old cells that it takes from and its share of each. */
function overlaps(
  start: number,
  span: number,
  cells: number,
  oldSize: number,
  size: number,
): Map<number, [number, number][]> {
  const edge = (cell: number): number =>
    tidy(clamp(start + span / 2 + (cell - cells / 2) * oldSize, start, start + span) / size);
  const taken = new Map<number, [number, number][]>();
  for (let cell = 0; cell < cells; cell++) {
    const [low, high] = [edge(cell), edge(cell + 1)];
    for (let target = Math.floor(low); target < high; target++) {
      const share = (Math.min(high, target + 1) - Math.max(low, target)) / (high - low);
      taken.set(target, [...(taken.get(target) ?? []), [cell, share]]);
    }
  }
  return taken;
}

function tidy(value: number): number {
  return rounded(value, 8);
}

/** pyCSEP takes a forecast's name and start from a file name of this form. */
export function catalogsFileName({ model, window }: Forecast): string {
  return `${model}_${isoTime(window.start).replace(/[:.]/g, '-').replace('Z', '000')}.csv`;
}

const CATALOG_HEADER = 'lon,lat,mag,time_string,depth,catalog_id,event_id\n';
const LONGEST_ROW = 80;

/** The first simulations, as many as `mostEvents` hold on average, cut to the cells that have a count. */
export function catalogsFile(
  { grid, window, cellCounts }: Forecast,
  { offsets, days, east, north, magnitude }: SimulatedCatalogs,
  mostEvents: number = MAX_EVENTS,
): { bytes: Uint8Array; count: number } {
  const simulations = offsets.length - 1;
  const count = clamp(Math.floor((mostEvents * simulations) / (days.length + 1)), 1, simulations);
  const frame = localFrame(grid.centre);
  const file = new AsciiWriter(LONGEST_ROW * (offsets[count] + 2));
  const firstDay = Math.floor(window.start / DAY);
  const dates: string[] = [];
  file.text(CATALOG_HEADER);
  for (let catalog = 0; catalog < count; catalog++) {
    const afterTime = `,${NOMINAL_DEPTH_KM},${catalog},`;
    let events = 0;
    for (let row = offsets[catalog]; row < offsets[catalog + 1]; row++) {
      if (!(cellCounts[cellAt(grid, east[row], north[row]) ?? -1] > 0)) continue;
      file.fixed(frame.longitude(east[row]), 4).text(',').fixed(frame.latitude(north[row]), 4).text(',');
      // Rounding up could carry a magnitude into the next bin.
      file.fixed(Math.floor(magnitude[row] * 100 + 1e-4) / 100, 2).text(',');
      // Whole seconds compress far better. pyCSEP refuses a trailing Z.
      const time = Math.min(
        Math.ceil((window.start + days[row] * DAY) / SECOND),
        Math.floor(window.end / SECOND),
      );
      const day = Math.floor(time / 86_400);
      dates[day - firstDay] ??= isoTime(day * DAY).slice(0, 11);
      const second = (time - 86_400 * day) | 0;
      file
        .text(dates[day - firstDay])
        .digits(Math.floor(second / 3600), 2)
        .text(':');
      file
        .digits(Math.floor(second / 60) % 60, 2)
        .text(':')
        .digits(second % 60, 2)
        .text('.000');
      file.text(afterTime).digits(events++).text('\n');
    }
    if (events === 0 && catalog === count - 1) file.text(`,,,,,${catalog},\n`);
  }
  return { bytes: file.bytes(), count };
}
