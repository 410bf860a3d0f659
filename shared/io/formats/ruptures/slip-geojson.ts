// The USGS finite-fault GeoJSON: one polygon a patch, with depths in metres.
import type { SlipPatch } from '../../../catalog/ruptures.ts';
import { InputError } from '../../../errors.ts';
import { type Hypocentre, localFrame } from '../../../math/geometry/coordinates.ts';
import { geographicPatch } from '../../../seismology/elastic/local-patches.ts';
import { outlinePanels } from '../../../seismology/elastic/outline-panels.ts';
import { DEEPEST_KM } from '../depths.ts';
import { member } from '../json.ts';
import type { BatchContents, DecodedFile } from '../reader.ts';
import { type Feature, featuresWith, hintsFrom, listOf, numberOf, positionOf, property } from './features.ts';
import { slipContents, withCommonShapes } from './slip-model.ts';

/** No earthquake is deeper than this many km, and no slip model shallower than this many metres. */

export function readSlipGeoJson(source: DecodedFile): BatchContents | undefined {
  const polygons = featuresWith(['Polygon'], source)?.filter(({ type }) => type === 'Polygon');
  if (!polygons?.some(({ properties }) => property(properties, 'slip') !== undefined)) return undefined;
  const rings = polygons.map(({ coordinates }) => listOf(member(coordinates, 0)).map(positionOf));
  const perKm = rings.some((ring) => ring.some(({ depth }) => Math.abs(depth) > DEEPEST_KM)) ? 1000 : 1;
  const rows = polygons.map((feature, i) => {
    const ring = rings[i].map((corner) => ({ ...corner, depth: corner.depth / perKm }));
    return { line: feature.line, patch: patchOf(feature, ring, source.file) };
  });
  const metadata = member(source.json, 'metadata');
  const event = hintsFrom(member(metadata, 'epicenter') ?? member(metadata, 'hypocenter'));
  return slipContents(
    'slip-geojson',
    source.file,
    { ...event, id: hintsFrom(metadata).id },
    withCommonShapes(rows),
  );
}

function patchOf({ line, properties }: Feature, ring: Hypocentre[], file: string): SlipPatch {
  const frame = localFrame(ring[0] ?? { latitude: 0, longitude: 0 });
  // Lowered for the moment, since an outline is cut at the ground and a patch may reach above it.
  const lowering = Math.max(0, ...ring.map(({ depth }) => -depth));
  const surface = ring.map((corner) => ({ ...corner, depth: corner.depth + lowering }));
  const panels = outlinePanels({ event: {}, surfaces: [surface] }, frame);
  if (panels.length !== 1) {
    throw new InputError('a patch must be four corners with depths, two above the others', { file, line });
  }
  const [rake, slip] = ['rake', 'slip'].map((name) => numberOf(property(properties, name)));
  return geographicPatch({ ...panels[0], depth: panels[0].depth - lowering, rake, slip }, frame);
}
