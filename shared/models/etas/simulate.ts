import { cellAt, cellCount } from '../../math/geometry/grid.ts';
import { sum } from '../../math/statistics.ts';
import { branchingRatio } from '../../seismology/etas/parameters.ts';
import { omoriTail } from '../../seismology/omori.ts';
import { ELAPSED_FRACTIONS, type SimulatedCatalogs } from '../model.ts';
import { Cascade } from './cascade.ts';
import type { Outset } from './first-generation.ts';
import { missedIn } from './recording.ts';
import type { Shard } from './shards.ts';
import { Uniforms } from './uniforms.ts';

interface ShardInput {
  outset: Outset;
  maxCascade: number;
  shard: Shard;
}

/** Whole numbers, so that shards add up to the same result however they are cut. */
export interface ShardCounts {
  /** Each simulation's recorded events on the grid. */
  totals: Uint32Array;
  /** Aftershocks of simulated events, by cell and by the first of ELAPSED_FRACTIONS that they precede. */
  laterByCell: Float64Array;
  laterByTime: Float64Array;
  /** How many simulations the bound cut short. */
  bounded: number;
  /** The events of those simulations that are kept whole, one catalog after another. */
  kept: Omit<SimulatedCatalogs, 'offsets'>;
  keptCatalogs: number;
}

/** Catalogs are kept for as many simulations as are expected to hold this many events between them. */
const KEPT_EVENTS = 250_000;
const INNER_FRACTIONS = Float64Array.from(ELAPSED_FRACTIONS.slice(0, -1));

export function simulateShard({ outset, maxCascade, shard }: ShardInput): ShardCounts {
  const cascade = new Cascade(outset, maxCascade);
  const keptEnd = Math.min(
    shard.end,
    Math.ceil(KEPT_EVENTS / Math.min(maxCascade, meanSizeAtMost(cascade, outset))),
  );
  const tally = {
    totals: new Uint32Array(shard.end - shard.first),
    laterByCell: new Float64Array(cellCount(outset.grid)),
    laterByTime: new Float64Array(ELAPSED_FRACTIONS.length),
    bounded: 0,
  };
  const kept: ShardCounts['kept'][] = [];
  const cellOf = recordedCells(cascade, outset);
  for (let simulation = shard.first; simulation < shard.end; simulation++) {
    cascade.run(new Uniforms('etas', outset.startDay, simulation));
    const total = count(cascade, cellOf, outset.days, tally);
    tally.totals[simulation - shard.first] = total;
    tally.bounded += Number(cascade.isBounded);
    if (simulation < keptEnd) kept.push(catalogOnGrid(cascade, cellOf, total));
  }
  return { ...tally, kept: joinCatalogs(kept), keptCatalogs: kept.length };
}

function meanSizeAtMost(cascade: Cascade, outset: Outset): number {
  const { parameters } = outset.fit;
  const branching = branchingRatio(parameters, outset.law) * (1 - omoriTail(parameters, outset.days));
  return cascade.expectedFirstGeneration / Math.max(0, 1 - branching);
}

function count(
  cascade: Cascade,
  cellOf: RecordedCell,
  days: number,
  tally: Pick<ShardCounts, 'laterByCell' | 'laterByTime'>,
): number {
  let total = 0;
  for (let row = 0; row < cascade.size; row++) {
    const cell = cellOf(row);
    if (cell === undefined) continue;
    total++;
    if (row < cascade.firstGeneration) continue;
    tally.laterByCell[cell]++;
    const elapsed = cascade.days[row] / days;
    let passed = 0;
    for (let i = 0; i < INNER_FRACTIONS.length; i++) passed += +(INNER_FRACTIONS[i] <= elapsed);
    tally.laterByTime[passed]++;
  }
  return total;
}

/** Undefined for an event off the grid, or one that the network misses. */
type RecordedCell = (row: number) => number | undefined;

function recordedCells(cascade: Cascade, outset: Outset): RecordedCell {
  const isMissed = outset.hiding.length > 0 ? missedIn(outset, outset.days) : undefined;
  return (row) =>
    isMissed?.(cascade.magnitudeAt(row), cascade.days[row])
      ? undefined
      : cellAt(outset.grid, cascade.east[row], cascade.north[row]);
}

function catalogOnGrid(cascade: Cascade, cellOf: RecordedCell, size: number): ShardCounts['kept'] {
  const [days, east, north, magnitude] = Array.from({ length: 4 }, () => new Float32Array(size));
  for (let row = 0, kept = 0; kept < size; row++) {
    if (cellOf(row) === undefined) continue;
    days[kept] = cascade.days[row];
    east[kept] = cascade.east[row];
    north[kept] = cascade.north[row];
    magnitude[kept++] = cascade.magnitudeAt(row);
  }
  return { days, east, north, magnitude };
}

export function joinCatalogs(catalogs: ShardCounts['kept'][]): ShardCounts['kept'] {
  const size = sum(catalogs.map(({ days }) => days.length));
  const join = (name: keyof ShardCounts['kept']): Float32Array => {
    const column = new Float32Array(size);
    let end = 0;
    for (const catalog of catalogs) {
      column.set(catalog[name], end);
      end += catalog[name].length;
    }
    return column;
  };
  return { days: join('days'), east: join('east'), north: join('north'), magnitude: join('magnitude') };
}
