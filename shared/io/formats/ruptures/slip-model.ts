// The checks that every slip model passes. One bad row refuses the file: part of a model gives wrong stress.

import type { EventHints, SlipPatch } from '../../../catalog/ruptures.ts';
import { InputError } from '../../../errors.ts';
import { RADIANS, wrapLongitude } from '../../../math/geometry/coordinates.ts';
import { median, significant } from '../../../math/statistics.ts';
import { DEEPEST_KM } from '../depths.ts';
import { parseNumber } from '../numbers.ts';
import type { BatchContents } from '../reader.ts';
import type { TextLine } from '../text.ts';

export interface PatchRow {
  line: number;
  patch: SlipPatch;
}

const MOST_PATCHES = 20_000;
const ABOVE_GROUND_KM = 0.05;

const RANGES: Record<keyof SlipPatch, [low: number, high: number, unit: string]> = {
  dip: [0, 90, 'degrees'],
  strike: [-360, 360, 'degrees'],
  length: [0.001, 2000, 'km'],
  width: [0.001, 1000, 'km'],
  latitude: [-90, 90, 'degrees'],
  longitude: [-360, 360, 'degrees'],
  depth: [-10, DEEPEST_KM, 'km'],
  rake: [-720, 720, 'degrees'],
  slip: [-200, 200, 'm'],
};

/** The cells of a row that white space, semicolons or commas divide. A comma inside a spaced row is decimal. */
export function numbersOf({ text }: TextLine): number[] {
  const cells = text.trim().replace(/[,;]+$/, '');
  const spaced = cells.split(/\s*;\s*|,?\s+/);
  return (spaced.length > 1 ? spaced : cells.split(',')).map((cell) => parseNumber(cell.replaceAll('"', '')));
}

/** The number after `name =` in a header line, or undefined if there is none. */
export function headerNumber(text: string, name: string): number | undefined {
  const cell = new RegExp(`(?<![\\w])${name}\\s*[=:]\\s*([-+−]?\\d*[.,]?\\d+(?:e[-+]?\\d+)?)`, 'i').exec(
    text,
  )?.[1];
  return cell === undefined ? undefined : parseNumber(cell);
}

export function checkPatchCount(found: number, declared: number | undefined, file: string): void {
  if (declared === undefined || found === declared) return;
  const hint = found < declared ? ': it may be cut short' : '';
  throw new InputError(`the file declares ${declared} patches and holds ${found}${hint}`, { file });
}

export function slipContents(
  format: string,
  file: string,
  event: EventHints,
  rows: PatchRow[],
): BatchContents {
  if (rows.length > MOST_PATCHES) {
    throw new InputError(`the slip model has ${rows.length} patches and the limit is ${MOST_PATCHES}`, {
      file,
    });
  }
  const patches = rows.map((row) => checkedPatch(row, file));
  if (!patches.some(({ slip }) => slip > 0)) throw new InputError('the slip model has no slip', { file });
  const height = Math.max(
    ...patches.map(({ depth, width, dip }) => (width / 2) * Math.sin(dip * RADIANS) - depth),
  );
  const warnings =
    height > ABOVE_GROUND_KM
      ? [`the slip model reaches ${height.toFixed(1)} km above the ground, so it is lowered to the surface`]
      : [];
  return { format, slipModels: [{ event, patches }], warnings };
}

function checkedPatch({ line, patch }: PatchRow, file: string): SlipPatch {
  for (const [name, [low, high, unit]] of Object.entries(RANGES)) {
    const value = patch[name as keyof SlipPatch];
    if (value >= low && value <= high) continue;
    const cause = Number.isFinite(value)
      ? `is ${significant(value, 6)}, outside ${low} to ${high} ${unit}`
      : 'is missing or not a number';
    throw new InputError(`the patch's ${name} ${cause}`, { file, line });
  }
  const rake = patch.slip < 0 ? patch.rake + 180 : patch.rake;
  return { ...patch, longitude: wrapLongitude(patch.longitude), rake, slip: Math.abs(patch.slip) };
}

/**
 * Where a format gives corners, their rounding makes each patch of a segment slightly different. Patches
 * that are alike get their common strike, dip and size back.
 */
export function withCommonShapes(rows: PatchRow[]): PatchRow[] {
  const groups: SlipPatch[][] = [];
  const copies = rows.map(({ line, patch }) => ({ line, patch: { ...patch } }));
  for (const { patch } of copies.slice(0, MOST_PATCHES)) {
    groups.findLast(([first]) => alike(first, patch))?.push(patch) ?? groups.push([patch]);
  }
  for (const group of groups) {
    const [first] = group;
    const middle = (value: (patch: SlipPatch) => number): number => median(group.map(value));
    const shape = {
      strike: (first.strike + middle(({ strike }) => wrapLongitude(strike - first.strike)) + 360) % 360,
      dip: middle(({ dip }) => dip),
      length: middle(({ length }) => length),
      width: middle(({ width }) => width),
    };
    for (const patch of group) Object.assign(patch, shape);
  }
  return copies;
}

function alike(a: SlipPatch, b: SlipPatch): boolean {
  const sameAngles = Math.abs(wrapLongitude(a.strike - b.strike)) < 0.6 && Math.abs(a.dip - b.dip) < 0.6;
  return sameAngles && Math.abs(a.length / b.length - 1) < 0.03 && Math.abs(a.width / b.width - 1) < 0.03;
}
