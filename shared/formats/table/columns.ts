import type { DepthUnit } from '../depths.ts';
import { parseOffset } from '../time.ts';

/** Each field's names, best first, in lower case and without punctuation or a unit. */
const NAMES = {
  time: 'time origintime datetime timestring timestamp eventtime ot otime isotime origindatetime eventdatetime dateandtime datetimestring origin epoch epochtime unixtime fechahora fechayhora tiempo tempoorigine tempo zeit t',
  date: 'date origindate eventdate yyyymmdd yyymmdd fecha datum data tarih',
  clock: 'clock timeofday hhmmss hhmmssss hora heure uhrzeit ora saat',
  decimalYear: 'decimalyear decyear decyr yeardecimal yeardec dyear decimaldate fractionalyear',
  year: 'year yr yyyy yy iyr ano anno jahr annee',
  month: 'month mo mon imo mes mese monat mois',
  day: 'day dy dd da idy dia giorno tag jour',
  dayOfYear: 'dayofyear doy jday julianday julday',
  hour: 'hour hr hh ho hours ihr stunde',
  minute: 'minute min mi mn minutes imn minuto',
  second: 'second sec ss se sc seconds secs segundo sekunde',
  millisecond: 'millisecond msec milliseconds',
  microsecond: 'microsecond microseconds',
  latitude: 'latitude lat latr evla eventlatitude eventlat originlatitude latitud latitudine breite enlem',
  longitude:
    'longitude lon long lng lonr longtitude evlo eventlongitude eventlon originlongitude longitud longitudine lange laenge boylam',
  depth:
    'depth dep depr evdp eventdepth focaldepth origindepth hypocentraldepth hypodepth profundidad prof profondita profondeur profundidade tiefe derinlik cd z',
  magnitude:
    'mag magnitude preferredmagnitude prefmag eventmagnitude magvalue magnitudevalue magnitud magnitudo m mw mww ml mlv mj mjma md mb ms',
  magnitudeType: 'magtype magnitudetype mtype',
  id: 'id eventid evid publicid eid cuspid cid quakeid eqid idevent unid',
  aliases: 'ids aliases',
  type: 'eventtype etype evtype et type',
  status: 'status evaluationstatus',
  updated: 'updated modificationtime lastupdate',
  strike: 'strike strike1 str1 stk stk1 str strk np1strike nodalplane1strike strikea',
  dip: 'dip dip1 np1dip nodalplane1dip dipa',
  rake: 'rake rake1 rak rak1 np1rake nodalplane1rake rakea',
  grade: 'quality grade qual fmquality q',
  catalogId: 'catalogid',
} as const;

export type Field = keyof typeof NAMES;

export interface Columns {
  /** Each field's position, or −1. */
  at: Record<Field, number>;
  names: string[];
  /** Further magnitude columns, for a row whose first is empty. */
  otherMagnitudes: number[];
  depthUnit?: DepthUnit;
  /** What the header says of the time zone: an offset in milliseconds, or NaN for "local". */
  offset?: number;
  /** The header says "°W" or "°S", so that a positive number lies west or south. */
  countsWest: boolean;
  countsSouth: boolean;
}

interface Meaning {
  field: Field;
  rank: number;
  unit: string;
}

const FIELDS = Object.keys(NAMES) as Field[];
const MEANINGS = new Map(
  FIELDS.flatMap((field) => NAMES[field].split(' ').map((name, rank) => [name, { field, rank }] as const)),
);
const TIME_FIELDS: Field[] = ['time', 'date', 'clock', 'hour'];
const ZONE = '(?:utc|gmt)(?:[+-][\\d:]+)?|ut|local|[a-z]{1,3}[sd]t|[ce]et';
const UNITS: Partial<Record<Field, RegExp>> = {
  depth: /^(in)?(km|kms|kilomet(er|re)s?|m|met(er|re)s?)(bsl)?$/,
  latitude: /^(dd|deg|degrees?|wgs84)?(n|s|north|south)?$/,
  longitude: /^(dd|deg|degrees?|wgs84)?(e|w|east|west)?$/,
  magnitude: /^m[a-z]{0,3}$/,
  ...Object.fromEntries(['strike', 'dip', 'rake'].map((field) => [field, /^deg(rees?)?$/])),
  ...Object.fromEntries(TIME_FIELDS.map((field) => [field, new RegExp(`^(${ZONE}|iso|iso8601|s|ms)$`)])),
};

function simplify(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?<!utc|gmt)[+-]|[^a-z\d+-]/g, '');
}

/** A known name, alone or with a unit or a time zone: `Depth/km`, `lat (°N)`, `UTC time`, `Date (dd/mm/yyyy)`. */
function meaningOf(name: string): Meaning | undefined {
  if (name.length > 80) return undefined;
  const simple = simplify(name);
  const exact = MEANINGS.get(simple);
  if (exact) return { ...exact, unit: '' };
  for (let cut = simple.length - 1; cut >= 2; cut--) {
    const [head, tail] = [simple.slice(0, cut), simple.slice(cut)];
    const leading = MEANINGS.get(head);
    if (leading && cut > 2 && UNITS[leading.field]?.test(tail)) return { ...leading, unit: tail };
    const trailing = MEANINGS.get(tail);
    if (trailing && TIME_FIELDS.includes(trailing.field) && /^(utc|gmt|local)$/.test(head)) {
      return { ...trailing, unit: head };
    }
  }
  const [, bare = '', note = ''] = /^([^([]+)[([](.*)[)\]]$/.exec(name) ?? [];
  const noted = /err|unc|sigma|std|±/i.test(note) ? undefined : MEANINGS.get(simplify(bare));
  // A depth in an unknown unit, such as feet or miles, must not pass for km.
  return noted && noted.field !== 'depth' ? { ...noted, unit: simplify(note) } : undefined;
}

export function isKnownColumn(name: string): boolean {
  return meaningOf(name) !== undefined;
}

function offsetOf(unit: string): number | undefined {
  return new RegExp(`^(${ZONE})$`).test(unit) ? parseOffset(unit) : undefined;
}

/** Of two columns for one field, UTC beats local time, then the more usual name wins, then the first. */
function isBetter(a: Meaning, b: Meaning): boolean {
  const zoneRank = ({ unit }: Meaning): number =>
    offsetOf(unit) === 0 ? 0 : offsetOf(unit) === undefined ? 1 : 2;
  return (zoneRank(a) - zoneRank(b) || a.rank - b.rank) < 0;
}

export function columnsNamed(names: string[]): Columns {
  const meanings = withMonthAndMinute(names).map(meaningOf);
  const at = Object.fromEntries(FIELDS.map((field) => [field, -1])) as Record<Field, number>;
  const best = new Map<Field, Meaning>();
  for (const [index, meaning] of meanings.entries()) {
    const rival = meaning && best.get(meaning.field);
    if (meaning === undefined || (rival && !isBetter(meaning, rival))) continue;
    best.set(meaning.field, meaning);
    at[meaning.field] = index;
  }
  const unitOf = (field: Field): string => best.get(field)?.unit ?? '';
  const otherMagnitudes = meanings
    .flatMap((meaning, index) =>
      meaning?.field === 'magnitude' && index !== at.magnitude ? [{ ...meaning, index }] : [],
    )
    .sort((a, b) => a.rank - b.rank)
    .map(({ index }) => index);
  return {
    at,
    names,
    otherMagnitudes,
    depthUnit: unitOf('depth') === '' ? undefined : /^(in)?k/.test(unitOf('depth')) ? 'km' : 'm',
    offset: TIME_FIELDS.map((field) => offsetOf(unitOf(field))).find((offset) => offset !== undefined),
    countsWest: /(w|west)$/.test(unitOf('longitude')),
    countsSouth:
      /^(deg|degrees?)?(s|south)$/.test(unitOf('latitude')) && !/^degrees$/.test(unitOf('latitude')),
  };
}

/** `MM` is the minute after an hour column, and otherwise the month. */
function withMonthAndMinute(names: string[]): string[] {
  return names.map((name, index) => {
    if (simplify(name) !== 'mm') return name;
    return index > 0 && meaningOf(names[index - 1])?.field === 'hour' ? 'minute' : 'month';
  });
}

export function hasPlane({ at }: Columns): boolean {
  return at.strike >= 0 && at.dip >= 0 && at.rake >= 0;
}

function hasTime({ at }: Columns): boolean {
  const hasDay = (at.month >= 0 && at.day >= 0) || at.dayOfYear >= 0;
  return at.time >= 0 || at.date >= 0 || at.decimalYear >= 0 || (at.year >= 0 && (hasDay || at.month < 0));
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
