import { catalogOf } from '../../../shared/catalog/catalog.ts';
import { bareObservations } from '../../../shared/catalog/observations.ts';
import { ELAPSED_FRACTIONS, type ForecastModel } from '../../../shared/forecast/model.ts';
import { cellCount } from '../../../shared/geo/grid.ts';
import { HOUR } from '../../../shared/math/time.ts';
import { parseRegion } from '../../../shared/region/region.ts';
import { defineTask } from '../../../shared/tasks/task.ts';

export const START = Date.UTC(2020, 5, 1);
export const at = (hours: number) => START + hours * HOUR;

/** Four cells of 10 km around 0° N, 0° E. */
export function toyRegion(settings = {}) {
  return parseRegion({
    id: 'toy',
    bounds: { west: -0.0899, east: 0.0899, south: -0.0899, north: 0.0899 },
    forecast: { minMagnitude: 3, cellKm: 10 },
    ...settings,
  });
}

/** Each event is [hours after START, magnitude, cell]. */
export function toyObservations(events: [number, number, number?][]) {
  return bareObservations(
    catalogOf(
      events.map(([hours, magnitude, cell = 0], index) => ({
        id: `e${index}`,
        time: at(hours),
        latitude: cell < 2 ? -0.04 : 0.04,
        longitude: cell % 2 === 0 ? -0.04 : 0.04,
        depth: 5,
        magnitude,
      })),
    ),
  );
}

const steady = defineTask('toy.forecast', ({ model, window, grid, magnitudes, counts }) => ({
  model,
  window,
  grid,
  magnitudes,
  cellCounts: Float64Array.from({ length: cellCount(grid) }, (_, cell) => counts[cell]),
  magnitudeShares: new Float64Array(magnitudes.count).fill(1 / magnitudes.count),
  elapsedShares: Float64Array.from(ELAPSED_FRACTIONS),
  parameters: {},
  notes: [],
}));

/** Expects `counts` a day in the four cells, at a steady rate. */
export function toyModel(id: string, counts: number[], more: Partial<ForecastModel> = {}): ForecastModel {
  return {
    id,
    missingInputs: () => [],
    forecast: ({ window, grid, magnitudes }) => steady({ model: id, window, grid, magnitudes, counts }),
    ...more,
  };
}
