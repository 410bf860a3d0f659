import type { ForecastDetail } from '../../../shared/forecast/documents.ts';
import type { Region } from '../../../shared/region/region.ts';
import { forecastWording } from '../../wording/forecast.ts';
import type { Voice } from './models.ts';

export function settingsOf(
  { minMagnitude, grid }: ForecastDetail,
  region: Region,
  { words, format }: Voice,
): [string, string][] {
  const t = words(forecastWording);
  return [
    [t.leastMagnitude, format.magnitude(minMagnitude)],
    [t.cellSize, `${format.significant(grid.cellKm, 3)} km`],
    [t.renewMagnitude, format.magnitude(region.forecast.renewMagnitude)],
  ];
}
