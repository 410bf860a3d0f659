import { InputError } from '../../errors.ts';
import { significant } from '../../math/statistics.ts';
import { parseNumber } from './numbers.ts';
import type { DecodedFile } from './reader.ts';

export type DepthUnit = 'km' | 'm';

export const DEEPEST_KM = 800;
const HIGHEST_KM = -9;
const PLACEHOLDER = /^(-99|-?999|-?9999|-?99999)(\.9+)?$/;

/** `-999` and its kin stand for an unknown depth. In metres, only the negative ones can be told from a depth. */
function isPlaceholder(depth: number, unit: DepthUnit): boolean {
  if (Math.abs(depth) < 99) return false;
  return (unit === 'km' || depth <= -9999) && PLACEHOLDER.test(String(depth));
}

/** A depth with its unit beside it, or with a bulletin's mark of a fixed or poor one: `9 Km`, `10公里`, `33N`, `10.0*`. */
export function parseMarkedDepth(cell: string): { depth: number; unit?: DepthUnit } {
  const [, number = '', kilometres, metres] =
    /^([-+−]?[\d.,]+)(?: ?± ?[\d.,]+)? ?(?:(kms?\.?|公里|千米|キロ)|(m|米))? ?[*?fgnd]?$/i.exec(
      cell.slice(0, 40).normalize('NFKC'),
    ) ?? [];
  return { depth: parseNumber(number), unit: kilometres ? 'km' : metres ? 'm' : undefined };
}

export function isPossibleDepth(kilometres: number): boolean {
  return !(kilometres > DEEPEST_KM || kilometres < HIGHEST_KM);
}

/**
 * Converts a file's depths, in place, to km below sea level. Where they do not look like depths in the unit
 * that the file states or implies, it stops and names the setting, since only the user knows.
 */
export function convertDepths(
  { depth, line }: { depth: Float64Array; line: Uint32Array },
  statedUnit: DepthUnit | undefined,
  { file, settings }: DecodedFile,
): void {
  // A region's setting is for the files that need it, and must not shrink the depths of one that says km.
  const isPlainlyKm = statedUnit === 'km' && depth.every((value) => !(value > DEEPEST_KM));
  const unit = isPlainlyKm ? 'km' : (settings.depthUnit ?? statedUnit ?? 'km');
  const perKilometre = (unit === 'm' ? 1000 : 1) * (settings.depthPositive === 'up' ? -1 : 1);
  const count = { known: 0, huge: 0, negative: 0, aloft: 0 };
  const example = { huge: -1, aloft: -1 };
  for (let row = 0; row < depth.length; row++) {
    const kilometres = isPlaceholder(depth[row], unit) ? Number.NaN : depth[row] / perKilometre + 0;
    // Fifteen digits undo the division's rounding: 3039.55 m is 3.03955 km.
    depth[row] = unit === 'm' ? significant(kilometres, 15) : kilometres;
    if (kilometres !== 0 && !Number.isNaN(kilometres)) count.known++;
    if (kilometres < 0) count.negative++;
    if (Math.abs(kilometres) > DEEPEST_KM && count.huge++ === 0) example.huge = row;
    if (kilometres < -4 && count.aloft++ === 0) example.aloft = row;
  }
  const refuse = (row: number, cause: string): never => {
    throw new InputError(cause, { file, line: line[row] });
  };
  const isOpen = settings.depthUnit === undefined && unit === 'km';
  if (isOpen && count.huge > count.known / 10 && (count.huge > 1 || count.known <= 2)) {
    refuse(
      example.huge,
      `a depth of ${depth[example.huge]} is impossible in km, so the depths may be in metres: set "depthUnit" (--depth-unit) to m or km`,
    );
  }
  if (settings.depthPositive === undefined && count.aloft > 0 && count.negative > count.known * 0.75) {
    refuse(
      example.aloft,
      `most depths are negative (${depth[example.aloft]} km here), so they may be heights: set "depthPositive" (--depth-positive) to up or down`,
    );
  }
}
