import packed from 'embedded:base-map';
import { polygonContains } from 'd3-polygon';
import { type Area, areaContains, type Bounds, centreOf } from '../../shared/math/geometry/bounds.ts';
import { distanceKm, type Place, wrapLongitude } from '../../shared/math/geometry/coordinates.ts';
import { areasOverlap, widened } from '../../shared/math/geometry/overlap.ts';
import { remembering } from '../../shared/math/remembering.ts';
import type { Region } from '../../shared/pipeline/region/region.ts';
import type { MapFrame } from './frame.ts';
import { outlinePath, pointsOf } from './outlines.ts';
import type { Point } from './packing.ts';
import { type Town, townsIn } from './towns.ts';

interface BaseMap {
  land: string;
  borders: string;
  towns: Town[];
}

export type OwnPlaces = Pick<Region, 'places'>;

const TOWNS_TO_TRY = 200;
const MOST_KEPT = 160;
const SAME_TOWN_KM = 20;

/** A run asks about the same few places many times, in each language. */
function remembered<Input, Value>(compute: (input: Input) => Value): (input: Input) => Value {
  const ofMap = remembering((_: object, input: Input) => compute(input), MOST_KEPT);
  return (input) => ofMap(packed, input);
}

const knownTowns = remembered((bounds: Bounds) => townsIn(packed, bounds));

function withOwnPlaces(towns: Town[], bounds: Bounds, { places = [] }: OwnPlaces): Town[] {
  const own = places.filter(({ latitude, longitude }) => areaContains({ bounds }, latitude, longitude));
  const isOwn = (town: Town): boolean =>
    own.some((place) => place.name === town.name && distanceKm(place, town) < SAME_TOWN_KM);
  return [...own, ...towns.filter((town) => !isOwn(town))];
}

/** The region's own places, and then the towns, largest first. */
export const placesNear = (bounds: Bounds, region: OwnPlaces): Town[] =>
  withOwnPlaces(knownTowns(bounds), bounds, region);

const drawn = remembered(
  (frame: MapFrame): BaseMap => ({
    land: outlinePath(packed.land, frame, 'rings'),
    borders: outlinePath(packed.borders, frame, 'lines'),
    towns: townsIn(packed, frame.bounds).slice(0, TOWNS_TO_TRY),
  }),
);

export function baseMapOf(frame: MapFrame, region: OwnPlaces): BaseMap {
  const map = drawn(frame);
  return { ...map, towns: withOwnPlaces(map.towns, frame.bounds, region) };
}

export const isOnLand = remembered(({ latitude, longitude }: Place): boolean => {
  const x = wrapLongitude(longitude);
  const around = packed.land.filter(
    ({ box }) => box[0] <= x && x <= box[2] && box[1] <= latitude && latitude <= box[3],
  );
  // A ring inside another is an inland sea.
  return around.filter((ring) => polygonContains(pointsOf(ring), [x, latitude])).length % 2 === 1;
});

/** Whether an area holds any sea, or comes within some distance of a coast. */
export const isNearSea = remembered(({ area, km }: { area: Area; km: number }): boolean => {
  const around = { bounds: widened(area.bounds, km) };
  const corners = area.polygon?.map(([longitude, latitude]) => ({ latitude, longitude }));
  const isNear = ([longitude, latitude]: Point): boolean =>
    areaContains(around, latitude, longitude) &&
    (corners === undefined ||
      areaContains(area, latitude, longitude) ||
      corners.some((corner) => distanceKm(corner, { latitude, longitude }) < km));
  const hasCoast = packed.land.some((ring) => {
    const [west, south, east, north] = ring.box;
    const mayReach = east - west > 180 || areasOverlap(around, { bounds: { west, south, east, north } });
    return mayReach && pointsOf(ring).some(isNear);
  });
  return hasCoast || !isOnLand(centreOf(area.bounds));
});
