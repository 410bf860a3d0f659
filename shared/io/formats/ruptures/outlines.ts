// Rupture outlines: ShakeMap's rupture.json, and the list of them that the UCERF3-ETAS tools keep.
import type { RuptureOutline } from '../../../catalog/ruptures.ts';
import { InputError } from '../../../errors.ts';
import { type Hypocentre, localFrame } from '../../../math/geometry/coordinates.ts';
import { outlinePanels } from '../../../seismology/elastic/outline-panels.ts';
import { DEEPEST_KM } from '../depths.ts';
import { member } from '../json.ts';
import type { BatchContents, DecodedFile } from '../reader.ts';
import { featuresWith, hintsFrom, isOnEarth, listOf, numberOf, positionOf } from './features.ts';

const MOST_CORNERS = 20_000;

export function readOutlineList({ json, file }: DecodedFile): BatchContents | undefined {
  const entries = (Array.isArray(json) ? json : [json]).filter((entry) => member(entry, 'ruptureSurfaces'));
  if (entries.length === 0) return undefined;
  const cornerOf = (corner: unknown): Hypocentre => {
    const [latitude, longitude, depth] = ['latitude', 'longitude', 'depth'].map((key) =>
      numberOf(member(corner, key)),
    );
    return { latitude, longitude, depth };
  };
  const outlines = entries.map((entry) => ({
    event: hintsFrom(entry),
    surfaces: listOf(member(entry, 'ruptureSurfaces')).map((surface) =>
      listOf(member(surface, 'outline')).map(cornerOf),
    ),
  }));
  return { format: 'rupture-outlines', outlines: outlines.map((outline, i) => checked(outline, i, file)) };
}

export function readShakeMapRupture(source: DecodedFile): BatchContents | undefined {
  const event = hintsFrom(member(source.json, 'metadata'));
  if (event.hypocentre === undefined && event.id === undefined) return undefined;
  const features = featuresWith(['Polygon', 'MultiPolygon'], source);
  if (features === undefined) return undefined;
  // ShakeMap lists a rupture's surfaces as the rings of one polygon.
  const rings = features.flatMap(({ type, coordinates }) => {
    if (type === 'Polygon') return listOf(coordinates);
    return type === 'MultiPolygon' ? listOf(coordinates).flatMap(listOf) : [];
  });
  const surfaces = rings.map((ring) => listOf(ring).map(positionOf));
  return { format: 'shakemap-rupture', outlines: [checked({ event, surfaces }, 0, source.file)] };
}

function checked(outline: RuptureOutline, index: number, file: string): RuptureOutline {
  const refuse = (cause: string): never => {
    throw new InputError(`rupture ${index + 1} ${cause}`, { file });
  };
  const corners = outline.surfaces.flat();
  if (corners.length > MOST_CORNERS) refuse(`has more than the limit of ${MOST_CORNERS} corners`);
  if (!corners.every((corner) => isOnEarth(corner) && Math.abs(corner.depth) <= DEEPEST_KM)) {
    refuse('has a corner without a valid latitude, longitude and depth in km');
  }
  if (corners.length === 0 || outlinePanels(outline, localFrame(corners[0])).length === 0) {
    refuse('has no surface with an upper and a lower edge');
  }
  return outline;
}
