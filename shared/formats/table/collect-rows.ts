import type { Collector } from '../collector.ts';
import type { Source } from '../reader.ts';
import type { EventRecord, MechanismRecord } from '../record.ts';
import { type Columns, hasPlane } from './columns.ts';
import { eventInRow, hasAngles, mechanismInRow } from './row-record.ts';
import { type Cells, rowTimes } from './row-times.ts';

interface Sheet {
  source: Source;
  columns: Columns;
  /** Walks the rows afresh, for what only all of them together can settle. */
  rows(): Iterable<Cells>;
}

/** Turns rows of cells into events and mechanisms. `attached` finds a mechanism that lies outside the cells. */
export function collectRows(
  sheet: Sheet,
  rows: Iterable<Cells>,
  collector: Collector,
  attached?: (event: EventRecord, row: number) => MechanismRecord | undefined,
): void {
  const { source, columns } = sheet;
  const times = rowTimes(columns, source, sheet.rows);
  const use = hasPlane(columns) ? (source.settings.use ?? impliedUse(sheet)) : 'events';
  let row = -1;
  for (const { cells, line } of rows) {
    row++;
    const event = eventInRow(cells, line, columns, times);
    if (typeof event === 'string') collector.skip(line, event);
    else if (use === 'mechanisms') collector.addMechanism(line, mechanismInRow(cells, columns, event));
    else {
      const hasOwn = use === 'both' && hasAngles(cells, columns);
      collector.addEvent(
        line,
        event,
        hasOwn ? mechanismInRow(cells, columns, event) : attached?.(event, row),
      );
    }
  }
  if (use !== 'mechanisms') warnOfColumns(columns, collector);
}

/** A table in which most rows have no angles is a catalog that gives a mechanism where there is one. */
function impliedUse({ columns, rows }: Sheet): 'mechanisms' | 'both' {
  let balance = 0;
  for (const { cells } of rows()) balance += hasAngles(cells, columns) ? 1 : -1;
  return balance >= 0 || columns.at.magnitude < 0 ? 'mechanisms' : 'both';
}

function warnOfColumns({ at, names, otherMagnitudes }: Columns, collector: Collector): void {
  if (at.depth < 0) collector.warn('no column is named depth, so all depths are unknown');
  if (otherMagnitudes.length === 0) return;
  const order = [at.magnitude, ...otherMagnitudes].map((index) => names[index]);
  collector.warn(`each magnitude is the first that is given of ${order.join(', ')}`);
}
