// Located catalogs for a model that simulates only counts. Each takes one of the simulated totals, and its
// events take their places, sizes and times from the forecast, so together they give back the gridded one.
// Within a catalog they cluster, as the tests of Savran et al. (2020) expect.

import type { Bounds } from '../../math/geometry/bounds.ts';
import { cellAt, cellEast, cellNorth, type Grid, sizeInKm } from '../../math/geometry/grid.ts';
import { drawIndex, type Random, seededRandom } from '../../math/random.ts';
import { clamp, countAtMost, mean, runningTotals, sorted } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { ELAPSED_FRACTIONS, type Forecast, type SimulatedCatalogs } from '../../models/model.ts';

const CATALOGS = 1000;
/** Bounds the cost. Where the catalogs would hold more, there are fewer of them. */
const MOST_EVENTS = 1_500_000;
/** The map says nothing within a cell, and few distinct places compress well. */
const PLACES_A_SIDE = 2;
/** Keeps a place inside the bounds once it is rounded. */
const INSET_KM = 0.02;

/** The share of events that follow an earlier one of their catalog, and how far along each axis they may lie. */
export interface Clustering {
  share: number;
  km: number;
}

/** With these, the spatial test rejects past sequences' maps about as often as it should. */
export const CLUSTERING: Clustering = { share: 0.5, km: 3 };

export function drawCatalogs(forecast: Forecast, totals: Uint32Array, bounds: Bounds): SimulatedCatalogs {
  const { model, grid, window, cellCounts, magnitudes, magnitudeShares } = forecast;
  const random = seededRandom('catalogs', model, window.start);
  const offsets = Uint32Array.from(runningTotals([0, ...sizesOf(totals, random)]));
  const [days, east, north, magnitude, strengths] = Array.from(
    { length: 5 },
    () => new Float32Array(offsets[offsets.length - 1]),
  );
  const [drawBin, drawDay] = [samplerOf(magnitudeShares, random), daySampler(forecast, random)];
  const binStrengths = magnitudeShares.map((_, bin) => 10 ** (bin * magnitudes.step));
  for (let row = 0; row < days.length; row++) {
    const bin = drawBin();
    magnitude[row] = magnitudes.min + (bin + 0.5) * magnitudes.step;
    strengths[row] = binStrengths[bin];
    days[row] = drawDay();
  }
  const drawPlaces = placeSampler(grid, cellCounts, CLUSTERING, random);
  for (let catalog = 1; catalog < offsets.length; catalog++) {
    const [first, end] = [offsets[catalog - 1], offsets[catalog]];
    days.subarray(first, end).sort();
    drawPlaces(strengths.subarray(first, end), east.subarray(first, end), north.subarray(first, end));
  }
  const { width, height } = sizeInKm(bounds);
  snapToPlaces(east, grid.cellKm, grid.columns, width);
  snapToPlaces(north, grid.cellKm, grid.rows, height);
  return { offsets, days, east, north, magnitude };
}

/**
 * Gives the function that places one catalog's events, oldest first. A follower picks its parent by `strengths`,
 * and takes a Metropolis step from it, so that every event is still a draw from the map.
 */
export function placeSampler(
  grid: Grid,
  cellCounts: Float64Array,
  { share, km }: Clustering,
  random: Random,
): (strengths: Float32Array, east: Float32Array, north: Float32Array) => void {
  const drawCell = samplerOf(cellCounts, random);
  const countAt = (east: number, north: number): number => cellCounts[cellAt(grid, east, north) ?? -1] ?? 0;
  return (strengths, east, north) => {
    const totals = runningTotals(strengths);
    for (let row = 0; row < strengths.length; row++) {
      if (row === 0 || random() >= share) {
        const cell = drawCell();
        east[row] = cellEast(grid, cell) + grid.cellKm * (random() - 0.5);
        north[row] = cellNorth(grid, cell) + grid.cellKm * (random() - 0.5);
        continue;
      }
      const parent = countAtMost(totals, random() * totals[row - 1]);
      east[row] = east[parent] + km * (2 * random() - 1);
      north[row] = north[parent] + km * (2 * random() - 1);
      if (random() * countAt(east[parent], north[parent]) < countAt(east[row], north[row])) continue;
      east[row] = east[parent];
      north[row] = north[parent];
    }
  };
}

/** Along one axis, of `cells` cells over bounds `spanKm` wide. */
function snapToPlaces(places: Float32Array, cellKm: number, cells: number, spanKm: number): void {
  const [stepKm, halfKm] = [cellKm / PLACES_A_SIDE, (cells * cellKm) / 2];
  for (let row = 0; row < places.length; row++) {
    const km = (Math.floor((places[row] + halfKm) / stepKm) + 0.5) * stepKm - halfKm;
    places[row] = clamp(km, INSET_KM - spanKm / 2, spanKm / 2 - INSET_KM);
  }
}

/** Evenly spaced quantiles of the totals, shuffled, so that any part of the file is a fair sample. */
function sizesOf(totals: Uint32Array, random: Random): number[] {
  const ascending = sorted(totals);
  const count = clamp(Math.floor(MOST_EVENTS / mean(totals)), 1, CATALOGS);
  const sizes: number[] = [];
  for (let i = 0; i < count; i++) {
    const size = ascending[Math.floor(((i + 0.5) * ascending.length) / count)];
    sizes.splice(drawIndex(random, i + 1), 0, Math.min(size, MOST_EVENTS));
  }
  return sizes;
}

function samplerOf(weights: Float64Array, random: Random): () => number {
  const totals = runningTotals(weights);
  return () => countAtMost(totals, random() * totals[totals.length - 1]);
}

/** The rate is level between the moments at which the forecast gives its elapsed share. */
function daySampler({ window, elapsedShares }: Forecast, random: Random): () => number {
  const days = [0, ...ELAPSED_FRACTIONS].map((fraction) => (fraction * (window.end - window.start)) / DAY);
  const drawStep = samplerOf(
    elapsedShares.map((share, step) => Math.max(0, share - (elapsedShares[step - 1] ?? 0))),
    random,
  );
  return () => {
    const step = drawStep();
    return days[step + 1] - random() * (days[step + 1] - days[step]);
  };
}
