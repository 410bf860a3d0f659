import { areaContains, type Bounds, widthInDegrees } from '../../shared/math/geometry/bounds.ts';
import { wrapLongitude } from '../../shared/math/geometry/coordinates.ts';
import type { NamedPlace } from '../../shared/products/shaking/towns.ts';
import { inflated } from '../render/deflated.ts';
import { type PackedBaseMap, TILE_DEGREES, townTile } from './packing.ts';

export interface Town extends NamedPlace {
  /** ISO 3166. A region's own places have none, and no population. */
  country?: string;
}

type ListedTown = Town & { population: number };

/** Largest first. */
export function townsIn({ towns }: PackedBaseMap, bounds: Bounds): Town[] {
  const tiles = new Set<string>();
  for (let east = 0; east < widthInDegrees(bounds) + TILE_DEGREES; east += TILE_DEGREES) {
    for (let latitude = bounds.south; latitude < bounds.north + TILE_DEGREES; latitude += TILE_DEGREES) {
      tiles.add(townTile(wrapLongitude(bounds.west + east), latitude));
    }
  }
  return [...tiles]
    .flatMap((tile) => townsOfTile(towns[tile]))
    .filter(({ latitude, longitude }) => areaContains({ bounds }, latitude, longitude))
    .sort((a, b) => b.population - a.population);
}

const unpacked = new Map<string, ListedTown[]>();

function townsOfTile(packed: string | undefined): ListedTown[] {
  if (packed === undefined) return [];
  const towns = unpacked.get(packed) ?? inflated(packed).toString().trimEnd().split('\n').map(townOf);
  unpacked.set(packed, towns);
  return towns;
}

function townOf(line: string): ListedTown {
  const [name, longitude, latitude, population, country] = line.split('\t');
  return {
    name,
    longitude: Number(longitude),
    latitude: Number(latitude),
    population: Number(population),
    country,
  };
}
