// Mapped faults: OpenSHA's fault-model XML (UCERF3), and GeoJSON as the USGS hazard model and GEM write it.

import type { Fault } from '../../../catalog/ruptures.ts';
import { InputError } from '../../../errors.ts';
import { localFrame, type Place, RADIANS } from '../../../math/geometry/coordinates.ts';
import type { SkippedRow } from '../../batch.ts';
import { DEEPEST_KM } from '../depths.ts';
import type { BatchContents, DecodedFile } from '../reader.ts';
import { quoted } from '../text.ts';
import { childAt, forEachElement, xmlRootName } from '../xml.ts';
import { type Feature, featuresWith, isOnEarth, listOf, numberOf, positionOf, property } from './features.ts';

interface FaultSection extends Fault {
  line: number;
  /** The azimuth toward which it dips, or NaN if the trace's own order must say. */
  dipDirection: number;
}

const ASSUMED_LOWER_DEPTH_KM = 15;
const LONGEST_NAME = 200;
const COMPASS = [
  'N',
  'NNE',
  'NE',
  'ENE',
  'E',
  'ESE',
  'SE',
  'SSE',
  'S',
  'SSW',
  'SW',
  'WSW',
  'W',
  'WNW',
  'NW',
  'NNW',
];
/** The rake and dip that stand in where a fault has only a style. */
const STYLES: [RegExp, rake: number, dip: number][] = [
  [/^(dextral|right)/i, 180, 90],
  [/^(sinistral|left)/i, 0, 90],
  [/^normal/i, -90, 60],
  [/^(reverse|thrust|subduction)/i, 90, 30],
];

export function readFaultXml(source: DecodedFile): BatchContents | undefined {
  if (xmlRootName(source.text) === undefined || !source.text.includes('<FaultTrace')) return undefined;
  const candidates: FaultSection[] = [];
  const isSection = (name: string): boolean => /^(i\d+|FaultSectionPrefData)$/.test(name);
  forEachElement(source, isSection, (section) => {
    const { sectionName, aveDip, aveRake, aveUpperDepth, aveLowerDepth, dipDirection } = section.attributes;
    candidates.push({
      line: section.line,
      name: sectionName ?? section.name,
      trace: (childAt(section, 'FaultTrace')?.children ?? []).map(({ attributes }) => ({
        latitude: numberOf(attributes.Latitude),
        longitude: numberOf(attributes.Longitude),
      })),
      dip: numberOf(aveDip),
      rake: numberOf(aveRake),
      upperDepth: numberOf(aveUpperDepth),
      lowerDepth: numberOf(aveLowerDepth),
      dipDirection: numberOf(dipDirection),
    });
  });
  return faultContents('ucerf3-faults', candidates, source.file);
}

export function readFaultGeoJson(source: DecodedFile): BatchContents | undefined {
  const features = featuresWith(['LineString', 'MultiLineString'], source);
  return features && faultContents('fault-geojson', features.flatMap(candidatesOf), source.file);
}

function candidatesOf({ line, type, coordinates, properties }: Feature, index: number): FaultSection[] {
  // GEM writes "(preferred,least,most)".
  const number = (...names: string[]): number => {
    const value = property(properties, ...names);
    return numberOf(typeof value === 'string' ? (/^\(([^,]*)/.exec(value)?.[1] ?? value) : value);
  };
  const or = (value: number, fallback = Number.NaN): number => (Number.isNaN(value) ? fallback : value);
  const style = STYLES.find(([pattern]) => pattern.test(String(property(properties, 'slip_type'))));
  const compass = COMPASS.indexOf(String(property(properties, 'DipDir')).toUpperCase());
  const traces =
    type === 'MultiLineString' ? listOf(coordinates) : [type === 'LineString' ? coordinates : []];
  return traces.map((trace) => ({
    line,
    name: String(property(properties, 'FaultName', 'name', 'sectionName') ?? `Fault ${index + 1}`),
    trace: listOf(trace)
      .map(positionOf)
      .map(({ latitude, longitude }) => ({ latitude, longitude })),
    dip: or(number('DipDeg', 'dip', 'average_dip'), style?.[2]),
    rake: or(number('rake', 'average_rake'), style?.[1]),
    upperDepth: or(number('UpDepth', 'upperDepth', 'upper_seis_depth'), 0),
    lowerDepth: or(number('LowDepth', 'lowerDepth', 'lower_seis_depth'), ASSUMED_LOWER_DEPTH_KM),
    dipDirection: compass < 0 ? number('DipDir', 'dipDirection') : (compass * 360) / COMPASS.length,
  }));
}

function faultContents(format: string, candidates: FaultSection[], file: string): BatchContents {
  const faults: Fault[] = [];
  const skipped: SkippedRow[] = [];
  for (const { line, dipDirection, ...fault } of candidates) {
    const flaw = flawOf(fault);
    if (flaw) skipped.push({ line, cause: `the fault ${quoted(fault.name)} ${flaw}` });
    else
      faults.push({
        ...fault,
        name: plainName(fault.name),
        trace: dippingRight(fault.trace, dipDirection),
      });
  }
  if (faults.length > 0) return { format, faults, skipped };
  throw new InputError(skipped[0]?.cause ?? 'the file holds no fault sections', {
    file,
    line: skipped[0]?.line,
  });
}

/** One line without control characters, so that it cannot steer a terminal and compares as it looks. */
function plainName(name: string): string {
  return name
    .slice(0, LONGEST_NAME)
    .normalize()
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
}

function flawOf({ trace, dip, rake, upperDepth, lowerDepth }: Fault): string | undefined {
  if (trace.length < 2 || !trace.every(isOnEarth))
    return 'needs a trace of two or more longitudes and latitudes';
  if (!(dip > 0 && dip <= 90)) return 'needs a dip above 0 and up to 90 degrees';
  if (!(Math.abs(rake) <= 360)) return 'needs a rake in degrees';
  return lowerDepth > upperDepth && lowerDepth <= DEEPEST_KM
    ? undefined
    : 'needs a lower depth, in km, below its upper one';
}

function dippingRight(trace: Place[], dipDirection: number): Place[] {
  const [frame, end] = [localFrame(trace[0]), trace[trace.length - 1]];
  const strike = Math.atan2(frame.east(end.longitude), frame.north(end.latitude));
  return Math.sin(dipDirection * RADIANS - strike) < 0 ? trace.toReversed() : trace;
}
