import type { RegionFile } from './region.ts';

const ridgecrest: RegionFile = {
  id: 'ridgecrest',
  name: 'Ridgecrest, California',
  // The 160 km square of Mancini et al. (2020).
  bounds: { west: -118.4857, east: -116.7123, south: 35.0506, north: 36.4894 },
  credit: 'Caltech/USGS Southern California Seismic Network, SCEDC and USGS ComCat',
  forecast: { minMagnitude: 2.5, cellKm: 2 },
};

const losAngeles: RegionFile = {
  id: 'los-angeles',
  name: 'Los Angeles region',
  // Five degrees around the city, as in Rundle et al. (2022).
  bounds: { west: -123.2437, east: -113.2437, south: 29.0522, north: 39.0522 },
  maxDepthKm: 35,
  credit: 'USGS ComCat',
  nowcast: { minMagnitude: 3.29, largeMagnitude: 6.75, years: 3, start: '1970-01-01' },
};

const puertoRico: RegionFile = {
  id: 'puerto-rico',
  name: 'Puerto Rico',
  bounds: { west: -68, east: -65, south: 17.3, north: 19 },
  credit: 'Puerto Rico Seismic Network and USGS ComCat',
  // Dascher-Cousineau et al. (2020) follow the M5.0 foreshock, and trust the network's magnitudes from 2003.
  sequence: { triggerMagnitude: 5 },
  trafficLight: { backgroundStart: '2003-01-01' },
};

export const presets: ReadonlyMap<string, RegionFile> = new Map(
  [ridgecrest, losAngeles, puertoRico].map((region) => [region.id, region]),
);
