// The relative-intensity maps of Rundle et al. (2022), each made from data before its own date.
import { MAGNITUDE_TOLERANCE } from '../../catalog/catalog.ts';
import { InputError } from '../../errors.ts';
import { type Area, areaContains, type Bounds, widthInDegrees } from '../../math/geometry/bounds.ts';
import {
  countAtMost,
  mean,
  runningTotals,
  significant,
  standardDeviation,
  sum,
} from '../../math/statistics.ts';
import { YEAR } from '../../math/time.ts';
import { newYears } from './chance.ts';
import type { Events } from './record.ts';
import { acrossCurves, type Roc, rankLowestFirst, rocOf } from './roc.ts';
import type { ChosenSettings, SpatialMap, SpatialSkill } from './schema.ts';
import { BIN, BINS_PER_YEAR, binCounts, binEnds, type Filter, flooredAverage } from './state.ts';

const MOST_CELLS = 10_000;

type CellLayout = Pick<SpatialMap, 'cellDegrees' | 'west' | 'south' | 'columns' | 'rows'>;

/** The paper's 0.5°, 0.667° and 1° for a region of 5° to 20°, and the same ratios for any other. */
export function defaultCellDegrees(bounds: Bounds): number[] {
  const extent = Math.max(widthInDegrees(bounds), bounds.north - bounds.south);
  const coarsest = [20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05].find((size) => extent >= 8 * size) ?? 0.02;
  const scale = extent >= 5 && extent <= 20 ? 1 : coarsest;
  return [scale / 2, (2 * scale) / 3, scale];
}

function layOut(bounds: Bounds, cellDegrees: number): CellLayout {
  const across = (degrees: number): number => Math.max(1, Math.ceil(degrees / cellDegrees - 0.01));
  const [columns, rows] = [across(widthInDegrees(bounds)), across(bounds.north - bounds.south)];
  if (columns * rows > MOST_CELLS)
    throw new InputError(
      `nowcast.cellDegrees: ${cellDegrees}° makes over ${MOST_CELLS} cells; choose larger ones`,
    );
  return { cellDegrees, west: bounds.west, south: bounds.south, columns, rows };
}

/** The times of the small earthquakes in each cell, row by row from the south-west. */
function timesByCell(record: Events, minMagnitude: number, layout: CellLayout): number[][] {
  const { cellDegrees, west, south, columns, rows } = layout;
  const cells = Array.from({ length: columns * rows }, (): number[] => []);
  for (let event = 0; event < record.time.length; event++) {
    if (record.magnitude[event] < minMagnitude - MAGNITUDE_TOLERANCE) continue;
    const east = (record.longitude[event] - west + 720) % 360;
    const column = Math.min(columns - 1, Math.floor(east / cellDegrees));
    const row = Math.min(rows - 1, Math.floor((record.latitude[event] - south) / cellDegrees));
    cells[row * columns + column].push(record.time[event]);
  }
  return cells;
}

/** Empty cells outside a region's polygon would be free true negatives. */
function isWatched(area: Area, { cellDegrees, west, south, columns }: CellLayout, cell: number): boolean {
  const latitude = south + (Math.floor(cell / columns) + 0.5) * cellDegrees;
  const longitude = west + ((cell % columns) + 0.5) * cellDegrees;
  return area.polygon === undefined || areaContains(area, latitude, longitude);
}

/** A cell's counts, their running total, and their average without a floor. */
interface CellSeries {
  counts: Float64Array;
  totals: Float64Array;
  unfloored: Float64Array;
}

function seriesOf(times: number[], ends: Float64Array, { averageBins }: Filter): CellSeries | undefined {
  if (times.length === 0) return undefined;
  const counts = binCounts(times, ends);
  return { counts, totals: runningTotals(counts), unfloored: flooredAverage(counts, 0, averageBins) };
}

/** The floored average of a cell's first `known` bins. */
function intensity(cell: CellSeries, known: number, { floorFactor, averageBins }: Filter): number {
  if (floorFactor === 0) return cell.unfloored[known - 1];
  // Older bins weigh less than e⁻¹⁰ of the newest, which is nothing beside a floor.
  const recent = cell.counts.subarray(Math.max(0, known - 5 * averageBins), known);
  const floor = (floorFactor * cell.totals[known - 1]) / known;
  return flooredAverage(recent, floor, averageBins)[recent.length - 1];
}

function summarise(rocs: Roc[]): SpatialSkill {
  const areas = rocs.map(({ area }) => area);
  const deviation = significant(standardDeviation(areas), 2);
  return { mean: significant(mean(areas), 3), deviation, roc: acrossCurves(rocs) };
}

/** Scores a map each 1 January against the cells that had a small earthquake in the window after it. */
function spatialSkill(
  cells: number[][],
  settings: ChosenSettings,
  from: number,
  issuedAt: number,
): SpatialMap['skill'] {
  const window = settings.years * YEAR;
  const ends = binEnds(from, issuedAt);
  const series = cells.map((times) => seriesOf(times, ends, settings));
  const firstMap = Math.max(settings.start, from + BINS_PER_YEAR * BIN);
  const tests = newYears(firstMap - 1, issuedAt - window).flatMap((time) => {
    const struck = Uint8Array.from(cells, (times) =>
      Number(times[countAtMost(times, time)] <= time + window),
    );
    return struck.includes(0) && struck.includes(1) ? [{ known: countAtMost(ends, time), struck }] : [];
  });
  if (tests.length < 2) return null;
  const scoreOf = (measure: (cell: CellSeries, known: number) => number): SpatialSkill =>
    summarise(
      tests.map(({ known, struck }) => {
        const map = Float64Array.from(series, (cell) => (cell ? -measure(cell, known) : 0));
        return rocOf(rankLowestFirst(map), struck);
      }),
    );
  return {
    maps: tests.length,
    withFloor: scoreOf((cell, known) => intensity(cell, known, settings)),
    noFloor: scoreOf(({ unfloored }, known) => unfloored[known - 1]),
    longTerm: scoreOf(({ totals }, known) => totals[known - 1]),
  };
}

export function spatialMap(
  record: Events,
  area: Area,
  settings: ChosenSettings,
  cellDegrees: number,
  issuedAt: number,
): SpatialMap {
  const layout = layOut(area.bounds, cellDegrees);
  const cells = timesByCell(record, settings.minMagnitude, layout);
  const ends = binEnds(record.time[0], issuedAt, issuedAt);
  const now = cells
    .map((times) => seriesOf(times, ends, settings))
    .map((cell) => (cell ? intensity(cell, ends.length, settings) : 0));
  const total = sum(now);
  const watched = cells.filter((times, cell) => times.length > 0 || isWatched(area, layout, cell));
  return {
    ...layout,
    percent: now.map((value) => (total > 0 ? significant((100 * value) / total, 3) : 0)),
    skill: spatialSkill(watched, settings, record.time[0], issuedAt),
  };
}
