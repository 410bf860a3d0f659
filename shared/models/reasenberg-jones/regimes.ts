// The generic parameters of the USGS aftershock forecasts (opensha-oaf, CC0), by tectonic regime.
import { areaContains, boundsAround } from '../../math/geometry/bounds.ts';
import type { Place } from '../../math/geometry/coordinates.ts';
import type { Polygon } from '../../math/geometry/polygon.ts';
import type { Regime } from './settings.ts';

/** The prior on a is normal, with variance sigma0² + sigma1² / 10^max(M, 6). c is in days; b is 1. */
export interface GenericParameters {
  a: number;
  sigma0: number;
  sigma1: number;
  p: number;
  c: number;
}

export const GENERIC_PARAMETERS: Record<Regime, GenericParameters> = {
  'ANSR-ABSLDEC': { a: -2.29, sigma0: 0.49, sigma1: 560, p: 1.01, c: 0.018 },
  'ANSR-ABSLOCB': { a: -2.82, sigma0: 0.49, sigma1: 890, p: 0.64, c: 0.018 },
  'ANSR-ABSLSHC': { a: -2.85, sigma0: 0.49, sigma1: 800, p: 1.06, c: 0.018 },
  'ANSR-DEEPCON': { a: -2.13, sigma0: 0.49, sigma1: 250, p: 0.98, c: 0.018 },
  'ANSR-HOTSPOT': { a: -3.0, sigma0: 0.49, sigma1: 680, p: 1.12, c: 0.018 },
  'ANSR-OCEANBD': { a: -3.19, sigma0: 0.49, sigma1: 500, p: 1.08, c: 0.018 },
  'ANSR-SHALCON': { a: -2.42, sigma0: 0.49, sigma1: 570, p: 0.98, c: 0.018 },
  'SCR-GENERIC': { a: -2.85, sigma0: 0.49, sigma1: 870, p: 0.73, c: 0.018 },
  'SOR-GENERIC': { a: -3.04, sigma0: 0.49, sigma1: 650, p: 0.97, c: 0.018 },
  'SZ-GENERIC': { a: -2.47, sigma0: 0.49, sigma1: 570, p: 0.88, c: 0.018 },
  'SZ-INLBACK': { a: -2.43, sigma0: 0.49, sigma1: 640, p: 0.86, c: 0.018 },
  'SZ-ONSHORE': { a: -2.34, sigma0: 0.49, sigma1: 500, p: 0.81, c: 0.018 },
  'SZ-OUTERTR': { a: -2.42, sigma0: 0.49, sigma1: 540, p: 0.92, c: 0.018 },
  'SCR-ABVSLAB': { a: -2.85, sigma0: 0.49, sigma1: 870, p: 0.73, c: 0.018 },
  'SOR-ABVSLAB': { a: -3.04, sigma0: 0.49, sigma1: 650, p: 0.97, c: 0.018 },
  'CAL-SCSN': { a: -2.3, sigma0: 0.5, sigma1: 0, p: 0.83, c: 0.0033 },
  'CAL-NCSS': { a: -2.64, sigma0: 0.48, sigma1: 0, p: 0.96, c: 0.012 },
  'CAL-MENDOCINO': { a: -3.18, sigma0: 0.47, sigma1: 0, p: 1.15, c: 0.05 },
  'CAL-HYDROTHERMAL': { a: -1.79, sigma0: 0.29, sigma1: 0, p: 0.94, c: 0.026 },
};

/** Active shallow continental crust. Only California's regimes are mapped here. */
const DEFAULT_REGIME: Regime = 'ANSR-SHALCON';

// biome-ignore format: one outline a line
const CALIFORNIA: [Regime, Polygon][] = [
  ['CAL-HYDROTHERMAL', [[-119.25, 37.25], [-118.25, 37.25], [-118.25, 37.825], [-119.25, 37.825]]],
  ['CAL-HYDROTHERMAL', [[-115.3, 32.9], [-115.3, 33.3], [-116.0, 33.3], [-116.0, 32.9]]],
  ['CAL-HYDROTHERMAL', [[-117.5, 35.55], [-117.5, 36.3], [-118.2, 36.3], [-118.2, 35.55]]],
  ['CAL-MENDOCINO', [[-125.3, 39.75], [-123.0, 39.75], [-123.0, 42.1], [-125.0, 43.0], [-125.5, 40.0]]],
  ['CAL-NCSS', [[-121.25, 34.5], [-118.0167, 37.2167], [-118.25, 37.75], [-119.5, 37.75], [-120.75, 39.5], [-121.4167, 42.0], [-122.7, 42.0], [-123.0, 42.1], [-123.0, 39.75], [-125.3, 39.75]]],
  ['CAL-SCSN', [[-116.4, 35.8], [-114.4717, 34.0815], [-114.3333, 32.0], [-120.5, 32.0], [-121.25, 34.5], [-118.0167, 37.2167], [-117.793, 36.6847]]],
];

export function regimeAt({ latitude, longitude }: Place): Regime {
  const found = CALIFORNIA.find(([, polygon]) => {
    const bounds = boundsAround(
      polygon.map((corner) => corner[1]),
      polygon.map((corner) => corner[0]),
    );
    return areaContains({ bounds, polygon }, latitude, longitude);
  });
  return found?.[0] ?? DEFAULT_REGIME;
}
