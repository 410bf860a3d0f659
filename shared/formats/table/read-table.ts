import { InputError } from '../../errors.ts';
import { Collector } from '../collector.ts';
import { isMissing } from '../numbers.ts';
import type { Contents, Source } from '../reader.ts';
import { type Row, rowsOf } from './cells.ts';
import { columnsNamed, hasPlane, isKnownColumn, missingColumns } from './columns.ts';
import { findTable, headerCells, isComment, type Table } from './find-table.ts';
import { eventInRow, hasAngles, mechanismInRow } from './row-record.ts';
import { type Cells, rowTimes } from './row-times.ts';

/** Reads a catalog or a list of mechanisms from rows of text, delimited or in aligned columns. */
export function readTable(source: Source): Contents {
  const table = findTable(source);
  const { columns } = table;
  const collector = new Collector(source);
  const rows = (): Iterable<Cells> => dataRows(source, table);
  const times = rowTimes(columns, source, rows);
  const use = hasPlane(columns) ? (source.settings.use ?? impliedUse(table, rows())) : 'events';
  for (const { cells, line } of dataRows(source, table, collector)) {
    const event = eventInRow(cells, line, columns, times);
    if (typeof event === 'string') {
      collector.skip(line, event);
      continue;
    }
    if (use !== 'mechanisms') collector.addEvent(line, event);
    if (use === 'mechanisms' || (use === 'both' && hasAngles(cells, columns))) {
      collector.addMechanism(line, mechanismInRow(cells, columns, event), use === 'both');
    }
  }
  for (const warning of columnWarnings(table, use)) collector.warn(warning);
  return collector.finish(table.format, columns.depthUnit);
}

/** A table in which most rows have no angles is a catalog that gives a mechanism where there is one. */
function impliedUse({ columns }: Table, rows: Iterable<Cells>): 'mechanisms' | 'both' {
  let balance = 0;
  for (const { cells } of rows) balance += hasAngles(cells, columns) ? 1 : -1;
  return balance >= 0 || columns.at.magnitude < 0 ? 'mechanisms' : 'both';
}

function columnWarnings(
  { columns: { at, names, otherMagnitudes }, headerLine }: Table,
  use: string,
): string[] {
  if (use === 'mechanisms') return [];
  const warnings: string[] = [];
  if (at.depth < 0 && headerLine > 0) warnings.push('no column is named depth, so all depths are unknown');
  if (otherMagnitudes.length > 0) {
    const order = [at.magnitude, ...otherMagnitudes].map((index) => names[index]);
    warnings.push(`each magnitude is the first that is given of ${order.join(', ')}`);
  }
  return warnings;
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
      collector?.skip(line, 'the last line is cut off');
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
