import { InputError } from '../../errors.ts';
import { Collector } from '../collector.ts';
import { isMissing } from '../numbers.ts';
import type { Contents, Source } from '../reader.ts';
import { CUT_OFF } from '../skip-causes.ts';
import { type Row, rowsOf } from './cells.ts';
import { collectRows } from './collect-rows.ts';
import { columnsNamed, isKnownColumn, missingColumns } from './columns.ts';
import { findTable, headerCells, isComment, type Table } from './find-table.ts';
import type { Cells } from './row-times.ts';

/** Reads a catalog or a list of mechanisms from rows of text, delimited or in aligned columns. */
export function readTable(source: Source): Contents {
  const table = findTable(source);
  const { columns } = table;
  const collector = new Collector(source);
  const rows = (): Iterable<Cells> => dataRows(source, table);
  if (table.format === 'csep') refuseSimulations(rows(), table, source.file);
  collectRows({ source, columns, rows }, dataRows(source, table, collector), collector);
  return collector.finish(table.format, columns.depthUnit);
}

/** CSEP writes a forecast's simulated catalogs in the same columns as an observed one. */
function refuseSimulations(rows: Iterable<Cells>, { columns }: Table, file: string): void {
  let first: string | undefined;
  for (const { cells, line } of rows) {
    const catalog = cells[columns.at.catalogId] ?? '';
    if (!/^\d+$/.test(catalog)) continue;
    first ??= catalog;
    if (catalog === first) continue;
    const cause =
      'a second catalog_id starts here, so this is a forecast of simulated catalogs, not observed earthquakes';
    throw new InputError(cause, { file, line });
  }
}

/** The rows that hold data and have the table's shape. The others are reported to the collector, if one is given. */
function* dataRows(source: Source, table: Table, collector?: Collector): Generator<Cells> {
  const unendedLine = source.text.slice(source.text.lastIndexOf('\n') + 1);
  let isAboveData = true;
  for (const row of rowsOf(source, table.delimiter, table.headerLine + 1)) {
    const { cells, number: line } = row;
    if (isHeaderAgain(row, table, source.file) || isComment(row.text) || cells?.every((cell) => cell === ''))
      continue;
    if (isAboveData && isPreamble(row, table)) continue;
    isAboveData = false;
    if (cells === undefined) collector?.skip(line, 'a quote is not closed');
    else if (cells.length === table.width) yield { cells, line };
    else if (cells.length < table.width && row.text === unendedLine && !endsEarly(cells, table, true)) {
      collector?.skip(line, CUT_OFF);
    } else if (endsEarly(cells, table, false) || endsLate(cells, table)) yield { cells, line };
    else
      collector?.skip(
        line,
        `the row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, not ${table.width}`,
      );
  }
}

/** A title, a row of units, a rule of dashes or a header that the user's columns replace. */
function isPreamble({ text, cells = [] }: Row, { columns, headerLine, width }: Table): boolean {
  if (headerLine > 0) return !/\d/.test(text) && !cells.every(isMissing) ? true : /^[-=+|:\s]+$/.test(text);
  const hasWords = /\p{L}{3}/u.test(text);
  return (
    hasWords &&
    (cells.length < width / 2 || (!/\d/.test(cells[columns.at.latitude] ?? '') && !/^\d/.test(text)))
  );
}

/** Joined files repeat their header. One with other columns would silently scramble the rows below it. */
function isHeaderAgain(
  { text, number }: Row,
  { columns, delimiter, headerLine }: Table,
  file: string,
): boolean {
  if (headerLine === 0 || /\d[.,:]\d/.test(text)) return false;
  const names = headerCells(text, delimiter).slice(0, 1000);
  if (names.filter(isKnownColumn).length < 4) return false;
  const again = columnsNamed(names);
  if (missingColumns(again).length > 0) return false;
  const shift = columns.names[0] === '-' ? 1 : 0;
  const isSame = names.every(
    (name, index) => name.toLowerCase() === columns.names[index + shift]?.toLowerCase(),
  );
  if (isSame || delimiter === ' ') return true;
  throw new InputError('a second header has other columns than the first: split the file here', {
    file,
    line: number,
  });
}

/** Spreadsheets leave out a row's empty last cells. At the end of a file, that may be a cut instead. */
function endsEarly(cells: string[], { columns: { at }, delimiter, width }: Table, atEnd: boolean): boolean {
  if (delimiter === ' ' || cells.length > width || atEnd) return false;
  return (
    cells.length >
    Math.max(at.time, at.date, at.latitude, at.longitude, at.magnitude, at.rake, at.second, at.type)
  );
}

/** Empty cells after the last column, or the words of a place name that ends a row split at spaces. */
function endsLate(cells: string[], { columns, delimiter, width, headerLine }: Table): boolean {
  if (cells.length < width) return false;
  if (delimiter !== ' ') return cells.slice(width).every((cell) => cell === '');
  if (headerLine === 0) return cells.slice(width).every((cell) => cell === '*');
  return !isKnownColumn(columns.names[width - 1]) && /\p{L}/u.test(cells.slice(width - 1).join(''));
}
