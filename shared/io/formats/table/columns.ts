import type { DepthUnit } from '../depths.ts';
import { isKnownZone, type TimeZone, UTC } from '../time-zones.ts';
import {
  type ColumnMeaning,
  FIELDS,
  meaningsOf,
  simplify,
  TIME_FIELDS,
  zoneImpliedBy,
} from './column-meanings.ts';
import { type Field, MAGNITUDE_SCALES, TENSOR_FIELDS } from './column-names.ts';

export interface Columns {
  /** Each field's position, or −1. */
  at: Record<Field, number>;
  names: string[];
  /** Where each scale has a column, or magnitudes are numbered, all of them, best first. Else only the magnitude's, with no scale. */
  magnitudes: { at: number; scale?: string; scaleAt?: number }[];
  /** Where the ISC's author, scale and value of a magnitude start, or −1. Its rows repeat them past the header. */
  magnitudeListAt: number;
  depthUnit?: DepthUnit;
  /** The time zone that the header states, which may be an unknown one. */
  zone?: TimeZone;
  /** The zone that the header's language implies. */
  impliedZone?: TimeZone;
  /** The header says "°W" or "°S", so that a positive number lies west or south. */
  countsWest: boolean;
  countsSouth: boolean;
  /** The columns that hold N or S, and E or W, or −1. */
  latitudeLetterAt: number;
  longitudeLetterAt: number;
}

const HEMISPHERE_NAME = /^(|ns|sn|ew|we|.*(hem|hemi|hemisphere|dir|direction|latns|lonew))$/;

/** Of two columns for one field, UTC beats local time, then the more usual name wins, then the first. */
function compareMeanings(a: ColumnMeaning, b: ColumnMeaning): number {
  const zoneRank = ({ zone }: ColumnMeaning): number =>
    zone === UTC ? 0 : zone === undefined ? 1 : isKnownZone(zone) ? 2 : 3;
  const isQualified = ({ field, unit }: ColumnMeaning): number =>
    Number(field === 'magnitude' && unit !== '');
  return zoneRank(a) - zoneRank(b) || isQualified(a) - isQualified(b) || a.rank - b.rank;
}

export function columnsNamed(names: string[]): Columns {
  const meanings = meaningsOf(names);
  const at = Object.fromEntries(FIELDS.map((field) => [field, -1])) as Record<Field, number>;
  for (const [index, meaning] of meanings.entries()) {
    const rival = meaning && meanings[at[meaning.field]];
    if (meaning && !(rival && compareMeanings(meaning, rival) >= 0)) at[meaning.field] = index;
  }
  const simple = names.map(simplify);
  const magnitudeListAt = simple.findIndex(
    (_, index) => simple.slice(index, index + 3).join() === 'author,type,mag',
  );
  // The ISC's last TYPE is a magnitude's, and ISC-GEM's is a tensor's. Its q grades the hypocentre.
  if (simple.includes('depfix') && at.type > magnitudeListAt) at.type = -1;
  if (at.errorEllipse >= 0 && at.rake >= 0 && at.type > at.rake) at.type = -1;
  if (at.errorEllipse >= 0) at.grade = -1;
  // Without a year, `Mo` is a moment.
  if (at.year < 0) at.month = -1;
  if (TENSOR_FIELDS.some((field) => at[field] < 0)) for (const field of TENSOR_FIELDS) at[field] = -1;
  const unitOf = (field: Field): string => meanings[at[field]]?.unit ?? '';
  const letterAfter = (index: number): number =>
    index >= 0 && HEMISPHERE_NAME.test(simplify(names[index + 1] ?? '-x')) ? index + 1 : -1;
  return {
    at,
    names,
    magnitudes: magnitudeColumns(names, meanings, at.magnitude),
    magnitudeListAt,
    depthUnit: unitOf('depth') === '' ? undefined : /^(in)?[k公千]/.test(unitOf('depth')) ? 'km' : 'm',
    zone: TIME_FIELDS.map((field) => meanings[at[field]]?.zone).find((zone) => zone !== undefined),
    impliedZone: TIME_FIELDS.map((field) => zoneImpliedBy(names[at[field]] ?? '')).find(
      (zone) => zone !== undefined,
    ),
    countsWest: /^(deg|degrees?)?(w|west)$/.test(unitOf('longitude')),
    countsSouth: /[^a-z/](s|south)\W?$/i.test(names[at.latitude] ?? ''),
    latitudeLetterAt: letterAfter(Math.max(at.latitude, at.latitudeMinutes)),
    longitudeLetterAt: letterAfter(Math.max(at.longitude, at.longitudeMinutes)),
  };
}

function magnitudeColumns(
  names: string[],
  meanings: (ColumnMeaning | undefined)[],
  best: number,
): Columns['magnitudes'] {
  const scaleOf = (at: number): string | undefined => {
    const { unit = '' } = meanings[at] ?? {};
    const bare = (names[at] ?? '').replace(/\W.*/, '');
    if (MAGNITUDE_SCALES.split(' ').includes(bare.toLowerCase())) return bare;
    return /^m[a-z]/.test(unit) ? `M${unit.slice(1)}` : undefined;
  };
  const typeAt = (at: number): number =>
    meanings.findIndex((each) => each?.field === 'magnitudeType' && each.unit === meanings[at]?.unit);
  if (scaleOf(best) === undefined && !/^\d$/.test(meanings[best]?.unit ?? '')) return [{ at: best }];
  return meanings
    .flatMap((meaning, at) => (meaning?.field === 'magnitude' ? [{ meaning, at }] : []))
    .sort((a, b) => Number(b.at === best) - Number(a.at === best) || a.meaning.rank - b.meaning.rank)
    .map(({ at }) => ({ at, scale: scaleOf(at), scaleAt: typeAt(at) }));
}

export function hasAngleColumns({ at }: Columns): boolean {
  return at.strike >= 0 && at.dip >= 0 && at.rake >= 0;
}

export function hasPlane(columns: Columns): boolean {
  return hasAngleColumns(columns) || TENSOR_FIELDS.every((field) => columns.at[field] >= 0);
}

/** Whether a whole date is spread over separate columns. */
export function hasDateParts({ at }: Columns): boolean {
  return at.year >= 0 && ((at.month >= 0 && at.day >= 0) || at.dayOfYear >= 0);
}

function hasTime(columns: Columns): boolean {
  const { at } = columns;
  const hasYearAlone = at.year >= 0 && Math.max(at.month, at.day, at.hour) < 0;
  return at.time >= 0 || at.date >= 0 || at.decimalYear >= 0 || hasDateParts(columns) || hasYearAlone;
}

/** What a table lacks to be a catalog or a list of mechanisms. */
export function missingColumns(columns: Columns): string[] {
  const { at } = columns;
  if (hasPlane(columns) && at.id >= 0) return [];
  const present = {
    time: hasTime(columns),
    latitude: at.latitude >= 0,
    longitude: at.longitude >= 0,
    magnitude: at.magnitude >= 0 || hasPlane(columns),
  };
  return Object.entries(present).flatMap(([name, found]) => (found ? [] : [name]));
}
