import { catalogOf, type Earthquake } from '../../shared/catalog/catalog.ts';
import { drawExponential, drawUniform, seededRandom } from '../../shared/math/random.ts';
import { YEAR } from '../../shared/math/time.ts';

export const CYCLES_REGION = {
  id: 'cycles',
  bounds: { west: 0, east: 2, south: 0, north: 2 },
  nowcast: { minMagnitude: 3, largeMagnitude: 6.5, years: 3, cellDegrees: [1] },
};

export const MEAN_RECURRENCE_YEARS = 7;

/**
 * Years of small earthquakes from 1970, mostly in the south-west quarter, and M7s with long aftershock
 * sequences. `regular` M7s come as the last sequence fades, so the nowcast has skill. `random` ones are a
 * Poisson process, so it has none.
 */
export function simulateCycles(seed: number, timing: 'regular' | 'random', years = 60) {
  const random = seededRandom('cycles', timing, seed);
  const events: Earthquake[] = [];
  const add = (year: number, magnitude = Math.min(6, 3 + drawExponential(random) / Math.LN10)) => {
    const [latitude, longitude] = [0, 0].map(() => drawUniform(random, 0, random() < 0.999 ? 1 : 2));
    const time = Math.round(year * YEAR);
    if (year < years)
      events.push({ id: String(events.length), time, latitude, longitude, depth: 8, magnitude });
  };
  const wait = () =>
    MEAN_RECURRENCE_YEARS * (timing === 'regular' ? drawUniform(random, 0.6, 1.4) : drawExponential(random));
  for (let year = 0; year < years; year += drawExponential(random) / 60) add(year);
  for (let year = wait(); year < years; year += wait()) {
    add(year, 7);
    for (let i = 0; i < 200; i++) add(year + drawExponential(random) / 6);
  }
  return catalogOf(events);
}
