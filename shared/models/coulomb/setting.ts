// What the seven models have in common at one issue time, cut from the observations once.

import {
  atLeastMagnitude,
  between,
  type Catalog,
  eventAt,
  filterRows,
  MAGNITUDE_TOLERANCE,
  takeRows,
} from '../../catalog/catalog.ts';
import { MECHANISM_GRADES, type Mechanisms } from '../../catalog/mechanisms.ts';
import type { Observations } from '../../catalog/observations.ts';
import { type LocalFrame, localFrame, type Place } from '../../math/geometry/coordinates.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { countAtMost, median } from '../../math/statistics.ts';
import { faultPanels } from '../../seismology/elastic/outline-panels.ts';
import { hypocentreIn } from '../../seismology/elastic/rupture-source.ts';
import { ruptureLengthKm } from '../../seismology/rupture-size.ts';
import type { Deferred } from '../../tasks/task.ts';
import { type BackgroundRate, backgroundRate } from '../learning.ts';
import type { Situation, Targets } from '../model.ts';
import { targetsOf } from '../targets.ts';
import { type CellPlanes, mechanismPlanes } from './planes.ts';
import type { BufferedPanel } from './receivers.ts';
import type { LocalStress } from './regional-stress.ts';
import { coulombSettings } from './settings.ts';
import { SOURCE_COLUMNS, type SourceTable } from './sources.ts';
import { depthShares, seismicBaseKm, type Volume, volumeTo } from './volume.ts';

export interface Setting {
  situation: Situation;
  volume: Volume;
  frame: LocalFrame;
  /** The events of the learning period that are on the grid. */
  learning: Targets;
  background: Deferred<BackgroundRate>;
  depthShares: Float64Array;
  /** The later events that are near enough to stress it. */
  recent: Catalog;
  /** The mechanisms of those later events that the region's settings allow. */
  recentMechanisms: Mechanisms;
  pastPlanes: CellPlanes;
  newPlanes: CellPlanes;
  faults: BufferedPanel[];
  samples: LocalStress[];
}

const MOST_SOURCES = 20_000;
/** How far outside the grid a small source, a fault or a stress sample still counts. */
const MARGIN_KM = 10;
const SAMPLE_MARGIN_KM = 50;
const MARGIN_RUPTURE_LENGTHS = 2;

const PARTS = ['region', 'issuedAt', 'sequence', 'learningEnd', 'grid', 'magnitudes'] as const;
const prepared = new WeakMap<Observations, Setting>();

/** Remembered, because each of the seven models asks for it, once with a situation and again with its request. */
export function settingOf(situation: Situation): Setting {
  const last = prepared.get(situation.known);
  if (last && PARTS.every((part) => last.situation[part] === situation[part])) return last;
  const setting = prepare(situation);
  prepared.set(situation.known, setting);
  return setting;
}

function prepare(situation: Situation): Setting {
  const { region, known, grid, magnitudes, learningEnd, issuedAt, sequence } = situation;
  const { maxDepthKm, background, mechanisms: allowed } = coulombSettings.of(region);
  const frame = localFrame(grid.centre);
  const sized = atLeastMagnitude(known.catalog, Math.min(magnitudes.min, region.sequence.triggerMagnitude));
  const learning = targetsOf(
    between(sized, Number.NEGATIVE_INFINITY, learningEnd),
    region,
    grid,
    magnitudes.min,
  );

  const base = Math.min(
    seismicBaseKm(learning.depth, sequence?.mainshock.depth),
    region.maxDepthKm ?? Number.POSITIVE_INFINITY,
  );
  const volume = volumeTo(grid, maxDepthKm ?? base);

  const later = between(sized, learningEnd, issuedAt);
  const near = filterRows(later, (row) => {
    const margin = MARGIN_KM + MARGIN_RUPTURE_LENGTHS * ruptureLengthKm(later.magnitude[row]);
    return (
      kmOutside(grid, frame, { latitude: later.latitude[row], longitude: later.longitude[row] }) <= margin
    );
  });
  const laterMechanisms = between(known.mechanisms, learningEnd, issuedAt);
  const recentMechanisms = filterRows(
    laterMechanisms,
    (row) => allowed === 'all' || laterMechanisms.grade[row] === MECHANISM_GRADES.ungraded,
  );
  const pastRows = known.mechanisms.time.subarray(0, countAtMost(known.mechanisms.time, learningEnd)).keys();
  return {
    situation,
    volume,
    frame,
    learning,
    background: backgroundRate(situation, background === 'declustered'),
    depthShares: depthShares(volume, learning.depth),
    recent: largest(near, MOST_SOURCES),
    recentMechanisms,
    pastPlanes: mechanismPlanes(volume, known.mechanisms, pastRows),
    newPlanes: mechanismPlanes(volume, recentMechanisms, recentMechanisms.time.keys()),
    faults: bufferedFaults(situation, frame),
    samples: stressSamples(situation, frame, learning),
  };
}

function kmOutside(
  { columns, rows, cellKm }: Grid,
  frame: LocalFrame,
  { latitude, longitude }: Place,
): number {
  return Math.max(
    Math.abs(frame.east(longitude)) - (columns * cellKm) / 2,
    Math.abs(frame.north(latitude)) - (rows * cellKm) / 2,
  );
}

/** At most `count` events, by a cut in whole tenths of magnitude, so that one more event seldom moves it. */
export function largest<Table extends Catalog>(events: Table, count: number): Table {
  if (events.time.length <= count) return events;
  const leftOut = events.magnitude.toSorted()[events.time.length - count - 1];
  return atLeastMagnitude(events, (Math.floor(10 * leftOut + MAGNITUDE_TOLERANCE) + 1) / 10);
}

/** Every nth event, so that at most `count` remain. */
export function thinned<Table extends Catalog>(events: Table, count: number): Table {
  const stride = Math.ceil(events.time.length / count);
  return takeRows(
    events,
    [...events.time.keys()].filter((row) => row % stride === 0),
  );
}

export function sourceTable(events: Catalog, mechanisms: Mechanisms, frame: LocalFrame): SourceTable {
  const wanted = new Set(events.id);
  const rowsById = new Map<string, number>();
  for (let row = 0; row < mechanisms.id.length; row++)
    if (wanted.has(mechanisms.id[row])) rowsById.set(mechanisms.id[row], row);
  const sources = events.id.map((id, row) => {
    const event = eventAt(events, row);
    const angle = (column: Float64Array): number => column[rowsById.get(id) ?? -1] ?? Number.NaN;
    const { east, north, depth } = hypocentreIn(frame, event);
    const [strike, dip, rake] = [mechanisms.strike, mechanisms.dip, mechanisms.rake].map(angle);
    return { time: event.time, magnitude: event.magnitude, east, north, depth, strike, dip, rake };
  });
  const columns = SOURCE_COLUMNS.map((name) => [
    name,
    new Float64Array(sources.map((source) => source[name])),
  ]);
  return Object.fromEntries(columns) as SourceTable;
}

function bufferedFaults({ known, grid, region }: Situation, frame: LocalFrame): BufferedPanel[] {
  const { faultBufferKm, faultBuffersKm } = coulombSettings.of(region);
  return known.faults
    .filter(({ trace }) => trace.some((place) => kmOutside(grid, frame, place) <= MARGIN_KM))
    .flatMap((fault) => {
      const named = Object.entries(faultBuffersKm).find(([word]) =>
        fault.name.toLowerCase().includes(word.toLowerCase()),
      );
      return faultPanels(fault, frame).map((panel) => ({ ...panel, bufferKm: named?.[1] ?? faultBufferKm }));
    });
}

/** Of a grid with several depths, the level nearest to the usual depth of the region's earthquakes. */
function stressSamples({ known, grid }: Situation, frame: LocalFrame, learning: Catalog): LocalStress[] {
  const near = known.regionalStress.filter((sample) => kmOutside(grid, frame, sample) <= SAMPLE_MARGIN_KM);
  if (near.length === 0) return [];
  const usual = median(learning.depth.filter(Number.isFinite));
  const miss = (depth: number): number => Math.abs(depth - usual) || 0;
  const least = near.reduce((best, { depth }) => Math.min(best, miss(depth)), Number.POSITIVE_INFINITY);
  return near
    .filter(({ depth }) => miss(depth) <= least + 1)
    .map((sample) => ({ ...hypocentreIn(frame, sample), tensor: sample.tensor }));
}
