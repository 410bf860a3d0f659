import { type ColourScale, toneOf } from './colour-scale.ts';

/** Row by row from the south-west, as in a Grid. A null or NaN cell is left blank. */
export interface CellValues {
  columns: number;
  rows: number;
  values: ArrayLike<number | null>;
}

/** What the script shows under the pointer: `cells` index `labels`, of which the first is blank. */
export interface HoverValues {
  columns: number;
  rows: number;
  unit: string;
  labels: string[];
  cells: number[];
}

const MOST_CELLS_ACROSS = 160;

const isValue = (value: number | null): value is number => value !== null && Number.isFinite(value);

/** Merges cells too small to see. A block shows its most extreme cell, so that no peak is lost. */
export function coarsened({ columns, rows, values }: CellValues): CellValues {
  const step = Math.max(columns, rows) / MOST_CELLS_ACROSS;
  if (step <= 1) return { columns, rows, values };
  const [across, up] = [Math.min(columns, MOST_CELLS_ACROSS), Math.min(rows, MOST_CELLS_ACROSS)];
  const merged = new Float64Array(across * up).fill(Number.NaN);
  for (let cell = 0; cell < columns * rows; cell++) {
    const value = values[cell];
    const column = Math.floor((((cell % columns) + 0.5) * across) / columns);
    const block = Math.floor(((Math.floor(cell / columns) + 0.5) * up) / rows) * across + column;
    if (isValue(value) && !(Math.abs(merged[block]) >= Math.abs(value))) merged[block] = value;
  }
  return { columns: across, rows: up, values: merged };
}

/** One path a colour, to be stroked one cell wide: each run of like cells in a row is one short line. */
export function cellPaths({ columns, rows, values }: CellValues, scale: ColourScale): Map<string, string> {
  const paths = new Map<string, string>();
  const toneAt = (cell: number): string => {
    const value = values[cell];
    return isValue(value) ? toneOf(scale, value) : '';
  };
  for (let row = 0; row < rows; row++) {
    for (let start = 0, end = 1; start < columns; start = end++) {
      const tone = toneAt(row * columns + start);
      while (end < columns && toneAt(row * columns + end) === tone) end++;
      if (tone) paths.set(tone, `${paths.get(tone) ?? ''}M${start} ${row}.5h${end - start}`);
    }
  }
  return paths;
}

export function hoverValues(grid: CellValues, unit: string, write: (value: number) => string): HoverValues {
  // Published values are rounded, so few differ, and writing a number is slow.
  const written = new Map<number | null, string>();
  const indexOfLabel = new Map([['', 0]]);
  const cells = Array.from(grid.values, (value) => {
    const label = isValue(value) ? (written.get(value) ?? write(value)) : '';
    written.set(value, label);
    const index = indexOfLabel.get(label) ?? indexOfLabel.size;
    indexOfLabel.set(label, index);
    return index;
  });
  return { columns: grid.columns, rows: grid.rows, unit, labels: [...indexOfLabel.keys()], cells };
}
