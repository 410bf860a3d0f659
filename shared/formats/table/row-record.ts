import { MECHANISM_GRADES } from '../../catalog/mechanisms.ts';
import { isMissing, parseDegrees, parseNumber } from '../numbers.ts';
import type { EventRecord, MechanismRecord } from '../record.ts';
import { quoted } from '../text.ts';
import { parseTime } from '../time.ts';
import type { Columns } from './columns.ts';
import type { RowTimes } from './row-times.ts';

/** A spreadsheet that shortens ids to 3.84E+07 makes many events share one. */
const UNUSABLE_ID = /^(-1|\d[.,]\d+e\+\d+)$/i;

function cellAt(cells: string[], index: number): string {
  return index < 0 ? '' : (cells[index] ?? '');
}

function faultOf(name: string, cell: string, value: number): string | undefined {
  return Number.isNaN(value) && !isMissing(cell) ? `${name} ${quoted(cell)} is not a number` : undefined;
}

/** The event in a row, or why its cells cannot be read. */
export function eventInRow(
  cells: string[],
  line: number,
  columns: Columns,
  times: RowTimes,
): EventRecord | string {
  const { at } = columns;
  const time = times.read(cells, line);
  if (Number.isNaN(time) && !isMissing(times.text(cells)))
    return `${quoted(times.text(cells))} is not a time`;
  const [latitudeCell, longitudeCell] = [cellAt(cells, at.latitude), cellAt(cells, at.longitude)];
  const depthCell = cellAt(cells, at.depth);
  const magnitudeCell = magnitudeIn(cells, columns);
  const latitude = signed(parseDegrees(latitudeCell, 'NS'), columns.countsSouth);
  const longitude = signed(parseDegrees(longitudeCell, 'EW'), columns.countsWest);
  const depth = parseDepth(depthCell, latitudeCell);
  const magnitude = parseNumber(magnitudeCell);
  const fault =
    faultOf('latitude', latitudeCell, latitude) ??
    faultOf('longitude', longitudeCell, longitude) ??
    faultOf('depth', depthCell, depth) ??
    faultOf('magnitude', magnitudeCell, magnitude);
  if (fault !== undefined) return fault;
  // SCEDC's magnitude type `n` means that there is none, whatever number stands beside it.
  const isUnsized = /^n$/i.test(cellAt(cells, at.magnitudeType));
  return {
    id: idIn(cellAt(cells, at.id)),
    time,
    latitude,
    longitude,
    depth,
    magnitude: isUnsized ? Number.NaN : magnitude,
    type: cellAt(cells, at.type),
    deleted: at.status >= 0 && /^(deleted|rejected)$/i.test(cellAt(cells, at.status)),
    updated:
      at.updated < 0
        ? undefined
        : parseNumber(cellAt(cells, at.updated)) || parseTime(cellAt(cells, at.updated)),
    aliases:
      at.aliases < 0
        ? undefined
        : cellAt(cells, at.aliases)
            .split(/[\s,;]+/)
            .filter((id) => !isMissing(id)),
  };
}

export function hasAngles(cells: string[], { at }: Columns): boolean {
  return [at.strike, at.dip, at.rake].some((index) => !isMissing(cellAt(cells, index)));
}

export function mechanismInRow(cells: string[], { at }: Columns, event: EventRecord): MechanismRecord {
  const angle = (index: number): number => parseNumber(cellAt(cells, index).replace(/°$/, ''));
  const letter = cellAt(cells, at.grade).toUpperCase();
  // HASH's E and F mark solutions worse than D.
  const grade = /^[A-F]$/.test(letter)
    ? Math.min('ABCDEF'.indexOf(letter) + MECHANISM_GRADES.A, MECHANISM_GRADES.D)
    : MECHANISM_GRADES.ungraded;
  const { id, time, latitude, longitude, depth, magnitude } = event;
  return {
    id,
    time,
    latitude,
    longitude,
    depth,
    magnitude,
    strike: angle(at.strike),
    dip: angle(at.dip),
    rake: angle(at.rake),
    grade,
  };
}

function signed(degrees: number, countsBackwards: boolean): number {
  return countsBackwards && degrees > 0 ? -degrees : degrees;
}

function magnitudeIn(cells: string[], { at, otherMagnitudes }: Columns): string {
  const first = cellAt(cells, at.magnitude);
  if (otherMagnitudes.length === 0 || !isMissing(first)) return first;
  return otherMagnitudes.map((index) => cellAt(cells, index)).find((cell) => !isMissing(cell)) ?? '';
}

/** In a row whose latitude has a decimal point, the comma of `12,500` groups thousands. */
function parseDepth(cell: string, latitudeCell: string): number {
  if (!cell.includes(',')) return parseNumber(cell.endsWith('km') ? cell.slice(0, -2) : cell);
  const groupsThousands = latitudeCell.includes('.') && /^-?[1-9]\d{0,2},\d{3}$/.test(cell);
  return parseNumber(groupsThousands ? cell.replace(',', '') : cell);
}

/** Undoes the apostrophe that guards a cell from a spreadsheet, and the `.0` of an id that passed through floats. */
function idIn(cell: string): string {
  if (/^[\da-z]{8,}$/.test(cell)) return cell;
  if (isMissing(cell) || UNUSABLE_ID.test(cell)) return '';
  return cell.replace(/^'(?=['=+@-])/, '').replace(/^(\d+)[.,]0$/, '$1');
}
