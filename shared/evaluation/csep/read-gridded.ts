import { InputError } from '../../errors.ts';
import { type Bins, type Box, binsOfBoxes, inUnits, nameOfBox } from './bins.ts';
import { type CsepRow, type CsepTable, numberIn } from './rows.ts';

export const GRIDDED_COLUMNS = [
  'lon0',
  'lon1',
  'lat0',
  'lat1',
  'depth0',
  'depth1',
  'mag0',
  'mag1',
  'rate',
  'flag',
];

export interface GriddedForecast {
  kind: 'gridded';
  file: string;
  bins: Bins;
  /** Each cell's coordinates as text, to match it with another forecast's. */
  cellNames: string[];
  /** Magnitude varies fastest. Depth layers are added up. */
  rates: Float64Array;
}

interface Cell {
  box: Box;
  /** By the number of a magnitude bin, in order of first sight. */
  rates: number[];
  /** For each depth layer, the bins seen, to find a row that is given twice. */
  layers: Map<number, boolean[]>;
}

const [LON0, LON1, LAT0, LAT1, DEPTH0, , MAG0, MAG1, RATE, FLAG] = GRIDDED_COLUMNS.keys();

/** Rows may come in any order. A row whose flag is 0 is no part of the forecast. */
export function readGridded({ header, first: { file }, rows }: CsepTable): GriddedForecast {
  const named = GRIDDED_COLUMNS.slice(0, -1).every((name) => header.includes(name));
  const columns = GRIDDED_COLUMNS.map((name, position) => (named ? header.indexOf(name) : position));
  const { cells, binNumbers, add } = cellCollector(columns);
  let width: number | undefined;
  for (const row of rows) {
    width ??= row.cells.length;
    if (row.cells.length !== width) {
      throw new InputError(`the row has ${row.cells.length} cells, and the first one has ${width}`, row);
    }
    add(row);
  }
  if (cells.size === 0) throw new InputError('every row has the flag 0, so nothing is forecast', { file });
  const magnitudes = [...binNumbers.keys()].sort((a, b) => a - b);
  const order = magnitudes.map((magnitude) => binNumbers.get(magnitude) as number);
  const rates = new Float64Array(cells.size * order.length);
  let bin = 0;
  for (const cell of cells.values()) {
    for (let i = 0; i < order.length; i++) {
      if (cell.rates[order[i]] === undefined) {
        const cause = `the cell ${nameOfBox(cell.box)} has no row for magnitude ${magnitudes[i]}: is the file cut short?`;
        throw new InputError(cause, { file });
      }
      rates[bin++] = cell.rates[order[i]];
    }
  }
  const boxes = Array.from(cells.values(), ({ box }) => box);
  const bins = binsOfBoxes(boxes, magnitudes, file);
  return { kind: 'gridded', file, bins, cellNames: boxes.map(nameOfBox), rates };
}

/** A cell's rows follow one another and repeat its corners, so those are read once a cell. */
function cellCollector(columns: number[]): {
  cells: Map<string, Cell>;
  binNumbers: Map<number, number>;
  add(row: CsepRow): void;
} {
  const cells = new Map<string, Cell>();
  const binNumbers = new Map<number, number>();
  const corners = [LON0, LON1, LAT0, LAT1];
  const value = (row: CsepRow, field: number): number =>
    numberIn(row, columns[field], GRIDDED_COLUMNS[field]);
  let last: { row: CsepRow; cell: Cell } | undefined;

  function cellOf(row: CsepRow): Cell {
    const before = last?.row.cells;
    if (last && corners.every((field) => row.cells[columns[field]] === before?.[columns[field]]))
      return last.cell;
    const box = boxOf(
      corners.map((field) => value(row, field)),
      row,
    );
    const key = `${box.west} ${box.east} ${box.south} ${box.north}`;
    last = { row, cell: cells.get(key) ?? { box, rates: [], layers: new Map() } };
    cells.set(key, last.cell);
    return last.cell;
  }

  function add(row: CsepRow): void {
    if (row.cells[columns[FLAG]] && value(row, FLAG) === 0) return;
    const { rates, layers } = cellOf(row);
    const depth = value(row, DEPTH0);
    const magnitude = Math.round(value(row, MAG0) * 1e6) / 1e6;
    const rate = value(row, RATE);
    if (rate < 0) throw new InputError(`the rate ${rate} is negative`, row);
    if (value(row, MAG1) <= magnitude) throw new InputError('mag1 must be above mag0', row);
    const bin = binNumbers.get(magnitude) ?? binNumbers.size;
    if (bin === binNumbers.size) binNumbers.set(magnitude, bin);
    const seen = layers.get(depth) ?? [];
    if (seen[bin]) throw new InputError('an earlier row has the same cell, depth and magnitude', row);
    if (seen.length === 0) layers.set(depth, seen);
    seen[bin] = true;
    rates[bin] = (rates[bin] ?? 0) + rate;
  }

  return { cells, binNumbers, add };
}

function boxOf([west, east, south, north]: number[], row: CsepRow): Box {
  if (Math.abs(south) > 90 || Math.abs(north) > 90) {
    throw new InputError('a latitude is beyond 90°: the columns are lon0 lon1 lat0 lat1', row);
  }
  const crosses180 = west - east > 180;
  const box = {
    west: inUnits(west),
    east: inUnits(crosses180 ? east + 360 : east),
    south: inUnits(south),
    north: inUnits(north),
  };
  if (box.west < box.east && box.south < box.north) return box;
  throw new InputError('lon1 must be above lon0, and lat1 above lat0', row);
}
