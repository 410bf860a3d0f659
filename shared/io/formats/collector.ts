import { type Catalog, takeRows } from '../../catalog/catalog.ts';
import { derivedId, makeIdsUnique } from '../../catalog/ids.ts';
import type { MechanismRows } from '../../catalog/mechanisms.ts';
import { compareRows, rowNumbers, rowsInOrder } from '../../catalog/order.ts';
import { wrapLongitude } from '../../math/geometry/coordinates.ts';
import type { Batch, Interpretation, SkippedRow } from '../batch.ts';
import { NO_MAGNITUDE, NoReadableRows } from '../skipped-rows.ts';
import { convertDepths, type DepthUnit, isPossibleDepth } from './depths.ts';
import { doubtsAbout } from './doubts.ts';
import { type EventKind, eventKind } from './event-types.ts';
import { detached, GrowingRows } from './growing-rows.ts';
import { isPlaceholder, isPossibleMagnitude, placeholderAmong } from './magnitudes.ts';
import type { BatchContents, DecodedFile } from './reader.ts';
import { type EventRecord, eventFault, type MechanismRecord, mechanismFault } from './record.ts';
import { withoutRepeats } from './repeats.ts';
import { checkRowCount, quoted } from './text.ts';
import type { TimeZone } from './time-zones.ts';

const EARTHQUAKE: EventKind = { is: 'earthquake' };

const MOST_SCALES = 12;

/** What a file states, or its format implies. */
export interface Conventions {
  depthUnit?: DepthUnit;
  zone?: TimeZone;
  columns?: Interpretation['columns'];
}

/** Takes a reader's records, checks them all by one set of rules, and makes the batch's contents. */
export class Collector {
  private readonly source: DecodedFile;
  private readonly events = new GrowingRows(['updated']);
  private readonly withdrawn = new GrowingRows([]);
  private readonly mechanisms = new GrowingRows(['strike', 'dip', 'rake', 'grade']);
  private readonly aliases = new Map<number, string[]>();
  private readonly kinds = new Map<string, EventKind>();
  private readonly skipped: SkippedRow[] = [];
  private readonly warnings = new Set<string>();
  private readonly scales: string[] = [];
  private readonly poorDepths = { count: 0, first: '' };
  private usualType = '';
  private leftOut = 0;

  constructor(source: DecodedFile) {
    this.source = source;
  }

  /** Reports a row that could not be read. */
  skip(line: number, cause: string): void {
    this.skipped.push({ line, cause });
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  /** A depth that is unreadable or impossible becomes unknown, and never costs the event. */
  reportPoorDepth(line: number, depth: string): void {
    if (this.poorDepths.count++ === 0) this.poorDepths.first = `${depth} on line ${line}`;
  }

  /** A fault in the event's mechanism does not cost the event. */
  addEvent(line: number, event: EventRecord, mechanism?: MechanismRecord): void {
    const { use = 'both' } = this.source.settings;
    if (mechanism && use === 'mechanisms') {
      this.addMechanism(line, mechanism);
      return;
    }
    checkRowCount(this.events.length + this.skipped.length, this.source.file);
    const kind = this.kindOf(event.type ?? '');
    if (event.deleted || kind.is === 'other') {
      this.leaveOut(line, kind.is === 'other' ? `not an earthquake (${kind.name})` : 'deleted');
      if (event.id !== '')
        this.withdrawn.push(isPlaceholder(event) ? { ...event, magnitude: Number.NaN } : event, line);
      return;
    }
    const fault = eventFault(event);
    if (fault !== undefined) {
      this.skip(line, fault);
      return;
    }
    const aliases = event.aliases?.filter((alias) => alias !== '' && alias !== event.id);
    if (aliases?.length) this.aliases.set(this.events.length, aliases.map(detached).sort());
    this.noteScale(event.scale);
    this.events.push(event, line, event.updated ?? Number.NaN);
    if (mechanism === undefined || use === 'events') return;
    const flaw = mechanismFault(mechanism);
    if (flaw === undefined) this.addMechanism(line, mechanism);
    else if (this.warnings.size < 20) this.warn(`line ${line}: the mechanism is left out: ${flaw}`);
  }

  /** A list of mechanisms adds no events, unless a setting says so. */
  addFromMechanismList(line: number, mechanism: MechanismRecord): void {
    if (this.source.settings.use === undefined) this.addMechanism(line, mechanism);
    else this.addEvent(line, mechanism, mechanism);
  }

  addMechanism(line: number, mechanism: MechanismRecord): void {
    const fault = mechanismFault(mechanism);
    if (fault !== undefined) {
      this.skip(line, fault);
      return;
    }
    const { strike, dip, rake, grade } = mechanism;
    const isSized = isPossibleMagnitude(mechanism.magnitude) && !isPlaceholder(mechanism);
    const magnitude = isSized ? mechanism.magnitude : Number.NaN;
    if (isSized) this.noteScale(mechanism.scale);
    const angles = [strike < 0 ? strike + 360 : strike, dip, rake === 180 ? rake : wrapLongitude(rake)];
    this.mechanisms.push({ ...mechanism, magnitude }, line, ...angles, grade);
  }

  finish(format: string, { depthUnit, zone, columns = [] }: Conventions): BatchContents {
    const { events, aliases } = this.finishEvents(depthUnit);
    const mechanisms = this.finishMechanisms(depthUnit);
    this.skipped.sort((a, b) => a.line - b.line);
    if (this.skipped.length > 0 && events.id.length + mechanisms.id.length + this.leftOut === 0) {
      throw new NoReadableRows(this.source.file, this.skipped);
    }
    const { line: _, ...withdrawn } = this.withdrawn.columns();
    const unknown = [...this.kinds].filter(([, kind]) => kind.is === 'unknown').map(([type]) => type);
    if (unknown.length > 0) {
      this.warn(
        `events of unknown type are kept as earthquakes: ${unknown.sort().slice(0, 5).map(quoted).join(', ')}`,
      );
    }
    const { count, first } = this.poorDepths;
    if (count > 0) {
      const others = count > 1 ? `, as are ${count - 1} more` : '';
      this.warn(`the depth ${first} is taken as unknown${others}`);
    }
    return {
      format,
      events,
      aliases,
      withdrawn: takeRows(withdrawn, rowsInOrder(withdrawn)),
      mechanisms,
      skipped: this.skipped,
      warnings: [...this.warnings, ...doubtsAbout(events, zone)],
      interpretation: { columns, timeZone: zone?.name ?? null, magnitudeScales: this.scales.sort() },
    };
  }

  /** Reports a row that is sound but not wanted. */
  private leaveOut(line: number, cause: string): void {
    this.leftOut++;
    this.skipped.push({ line, cause });
  }

  private noteScale(scale: string | undefined): void {
    if (scale && !this.scales.includes(scale) && this.scales.length < MOST_SCALES && scale.length < 13)
      this.scales.push(scale);
  }

  private kindOf(type: string): EventKind {
    if (type === this.usualType) return EARTHQUAKE;
    let kind = this.kinds.get(type);
    if (kind === undefined) {
      kind = eventKind(type);
      if (this.kinds.size < 1000) this.kinds.set(type, kind);
    }
    if (kind.is === 'earthquake') this.usualType = type;
    return kind;
  }

  private finishEvents(depthUnit: DepthUnit | undefined): Pick<Batch, 'events' | 'aliases'> {
    const table = this.events.columns();
    const { line, updated: _, ...all } = table;
    convertDepths(table, depthUnit, this.source);
    deriveMissingIds(all);
    const placeholder = placeholderAmong(all.magnitude);
    const sized = rowsInOrder(all).filter((row) => {
      if (all.magnitude[row] === placeholder) {
        this.skip(line[row], NO_MAGNITUDE);
        return false;
      }
      if (!isPossibleDepth(all.depth[row])) {
        this.reportPoorDepth(line[row], `of ${all.depth[row]} km`);
        all.depth[row] = Number.NaN;
      }
      return true;
    });
    if (placeholder !== undefined) {
      this.warn(`magnitude ${placeholder} lies far below all the others, so it is taken to stand for none`);
    }
    const { rows, shareIds } = withoutRepeats(table, sized, (row, kept) =>
      this.skip(line[row], `repeats the event on line ${line[kept]}`),
    );
    const isAsRead = rows.length === all.id.length && rows.every((row, index) => row === index);
    const events = isAsRead ? all : takeRows(all, rows);
    if (shareIds) makeIdsUnique(events);
    const alias: string[] = [];
    const aliasRows: number[] = [];
    for (let row = 0; this.aliases.size > 0 && row < rows.length; row++) {
      for (const name of this.aliases.get(rows[row]) ?? []) {
        alias.push(name);
        aliasRows.push(row);
      }
    }
    return { events, aliases: { alias, row: Uint32Array.from(aliasRows) } };
  }

  private finishMechanisms(depthUnit: DepthUnit | undefined): MechanismRows {
    const table = this.mechanisms.columns();
    convertDepths(table, depthUnit, this.source);
    const { line: _, grade, ...columns } = table;
    const all = { ...columns, grade: new Uint8Array(grade) };
    for (let row = 0; row < all.depth.length; row++) {
      if (!isPossibleDepth(all.depth[row])) all.depth[row] = Number.NaN;
    }
    deriveMissingIds(all);
    const { strike, dip, rake } = all;
    const rows = rowNumbers(all.id.length).sort(
      (a, b) =>
        compareRows(all, a, b) ||
        grade[a] - grade[b] ||
        strike[a] - strike[b] ||
        dip[a] - dip[b] ||
        rake[a] - rake[b],
    );
    return takeRows(all, rows);
  }
}

function deriveMissingIds(table: Catalog): void {
  for (let row = 0; row < table.id.length; row++) table.id[row] ||= derivedId(table, row);
}
