import { localFrame, type Place } from '../../math/geometry/coordinates.ts';
import { median, rounded } from '../../math/statistics.ts';
import { reportArea } from './area-report.ts';
import type { Clouds } from './doublet.ts';
import type { Method } from './estimate.ts';
import { type MapPoint, pointAlong, pointIn } from './line.ts';
import { neighbourhood, type Points } from './neighbours.ts';
import type { PlaceReport, Transect } from './schema.ts';
import type { RateChangeSettings } from './settings.ts';

const DEPTH_SAMPLE = 50;

export interface PlacesInput {
  clouds: Clouds;
  method: Method;
  neighbours: number;
  transect: Transect;
  first: Place;
  largestAftershock: Place;
  named: RateChangeSettings['places'];
}

type Spot = MapPoint & Pick<PlaceReport, 'kind' | 'name'> & { depth?: number };

/** The median depth of the earthquakes nearest to an epicentre. */
function usualDepth({ east, north, depth }: Points, point: MapPoint): number {
  const distances = east.map((_, row) => Math.hypot(east[row] - point.east, north[row] - point.north));
  const reach = distances.toSorted()[DEPTH_SAMPLE - 1];
  return median(depth.filter((_, row) => distances[row] <= reach));
}

/** Rate curves at the landmarks of the first rupture and at the user's places (Marsan and Ross 2021, Figure 7). */
export function reportPlaces(input: PlacesInput): PlaceReport[] {
  const { clouds, method, neighbours, transect, first, largestAftershock, named } = input;
  const frame = localFrame(first);
  const spots: Spot[] = [
    { kind: 'start', ...transect.from },
    { kind: 'crossing', ...pointAlong(transect, transect.crossingKm) },
    { kind: 'end', ...transect.to },
    { kind: 'first-shock', ...pointIn(frame, first) },
    { kind: 'largest-aftershock', ...pointIn(frame, largestAftershock) },
    ...named.map(
      ({ name, depth, ...place }): Spot => ({ kind: 'named', name, depth, ...pointIn(frame, place) }),
    ),
  ];
  return spots.flatMap(({ kind, name, east, north, depth }) => {
    const centre = { east, north, depth: depth ?? usualDepth(clouds.before, { east, north }) };
    const { radius, ...days } = neighbourhood(clouds, centre, neighbours);
    const area = reportArea(method, days);
    const [latitude, longitude] = [rounded(frame.latitude(north), 4), rounded(frame.longitude(east), 4)];
    return area ? [{ kind, name, latitude, longitude, radiusKm: rounded(radius, 1), area }] : [];
  });
}
