// The input file of Coulomb 3 (Toda et al. 2011, USGS Open-File Report 2011-1060).

import type { SlipPatch } from '../../catalog/ruptures.ts';
import { geographicPatch, moved } from '../../elastic/local-patches.ts';
import { InputError } from '../../errors.ts';
import { type LocalFrame, localFrame, RADIANS } from '../../geo/coordinates.ts';
import { planeAxes } from '../../geo/nodal-planes.ts';
import type { Contents, Source } from '../reader.ts';
import { type Line, linesOf } from '../text.ts';
import { checkPatchCount, headerNumber, numbersOf, slipContents, withCommonShapes } from './slip-model.ts';

/** The code of a rectangle with shear slip. Others are dikes and point sources. */
const SHEAR_FAULT = 100;

export function readCoulombInp({ text, file }: Source): Contents | undefined {
  const head = text.slice(0, 4096);
  const columnLine = /^.*X-start.*Y-start.*Kode.*$/im.exec(head)?.[0];
  if (columnLine === undefined) return undefined;
  const lines = elementLines([...linesOf(text, file)]);
  const declared = headerNumber(head, 'fixed') ?? lines.length;
  if (lines.length < declared) checkPatchCount(lines.length, declared, file);

  const [latitude, longitude] = [headerNumber(text, 'zero lat'), headerNumber(text, 'zero lon')];
  if (latitude === undefined || longitude === undefined) {
    throw new InputError('the file is not placed on a map: add "zero lon" and "zero lat" under "Map info"', {
      file,
    });
  }
  const frame = localFrame({ latitude, longitude });
  // The USGS measures x along each point's own parallel; Coulomb itself along the origin's.
  const byOwnParallel = /USGS|NEIC/.test(head.slice(0, head.indexOf('\n')));
  const frameAt = (y: number): LocalFrame => {
    if (!byOwnParallel) return frame;
    const parallel = localFrame({ latitude: frame.latitude(y), longitude });
    return { ...frame, east: parallel.east, longitude: parallel.longitude };
  };
  const rows = lines.map((line) => ({
    line: line.number,
    patch: elementOf(line, /\brake\b/i.test(columnLine), frameAt, file),
  }));
  const contents = slipContents(
    'coulomb-inp',
    file,
    { magnitude: headerNumber(head, 'Mw') },
    withCommonShapes(rows),
  );
  if (lines.length > declared) {
    contents.warnings?.push(`the file declares ${declared} elements and holds ${lines.length}; all are used`);
  }
  return contents;
}

function elementLines(lines: Line[]): Line[] {
  const first = lines.findIndex(({ text }) => /X-start/i.test(text)) + 1;
  const end = lines.findIndex(({ text }, i) => i >= first && /Parameters|Map info|Cross section/i.test(text));
  return lines.slice(first, end < 0 ? undefined : end).filter(({ text }) => !/^[\sx,;]*$/i.test(text));
}

/** A row gives the ends of the top edge. Its slip is rake and net slip, or right-lateral and reverse. */
function elementOf(line: Line, byRake: boolean, frameAt: (y: number) => LocalFrame, file: string): SlipPatch {
  const [, x0, y0, x1, y1, code, first, second, dip, top, bottom] = numbersOf(line);
  if (code !== SHEAR_FAULT) {
    const cause = `the element's Kode is ${code}: only ${SHEAR_FAULT}, shear slip on a rectangle, can be an earthquake`;
    throw new InputError(cause, { file, line: line.number });
  }
  // Both ends are measured again in the frame of the element's own latitude.
  const frame = frameAt((y0 + y1) / 2);
  const [start, end] = [
    [x0, y0],
    [x1, y1],
  ].map(([x, y]) => frame.east(frameAt(y).longitude(x)));
  const strike = (Math.atan2(end - start, y1 - y0) / RADIANS + 360) % 360;
  const rake = byRake ? first : Math.atan2(second, -first) / RADIANS;
  const width = (bottom - top) / Math.sin(dip * RADIANS);
  const topCentre = { east: (start + end) / 2, north: (y0 + y1) / 2, depth: top };
  const centre = moved(topCentre, planeAxes({ strike, dip, rake }).upDip, -width / 2);
  const [length, slip] = [Math.hypot(end - start, y1 - y0), byRake ? second : Math.hypot(first, second)];
  return geographicPatch({ ...centre, strike, dip, rake, length, width, slip }, frame);
}
