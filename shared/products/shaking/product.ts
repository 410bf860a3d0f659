// A sequence's shaking in the coming week, from its public table, its map and its depths.

import { contours } from 'd3-contour';
import { between, inArea } from '../../catalog/catalog.ts';
import type { Download } from '../../io/download.ts';
import type { Bounds } from '../../math/geometry/bounds.ts';
import { localFrame } from '../../math/geometry/coordinates.ts';
import { cellCentre, cellCount, gridOver, sizeInKm } from '../../math/geometry/grid.ts';
import { widened } from '../../math/geometry/overlap.ts';
import { clamp, median, quantileOfSorted, rounded, significant, sorted } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { activeCells } from '../../models/layout.ts';
import type { ByModel, Forecast, Outlook, Situation } from '../../models/model.ts';
import { ensemble } from '../../models/registry.ts';
import { situationAt } from '../../models/situation.ts';
import type { Sequence } from '../../seismology/sequences/sequence.ts';
import { isStableContinent } from '../../seismology/stable-continents.ts';
import { type Deferred, defineTask } from '../../tasks/task.ts';
import type { Horizon } from '../forecast/documents.ts';
import { type ForecastSettings, modelsOf } from '../forecast/settings.ts';
import { planRunOutlooks, tableOf } from '../forecast/table.ts';
import type { Product, ProductInputs, ProductResult } from '../product.ts';
import { type Exposure, exposureOf, LEVELS, type Level, reachKm, shakingAt } from './exposure.ts';
import {
  type ShakingDetail,
  type ShakingSummary,
  shakingDetailSchema,
  shakingSummarySchema,
} from './schema.ts';
import type { ShakingSettings } from './settings.ts';

const WEEK_DAYS = 7;
const DEEPEST_KM = 70;
/** Networks assign this depth when they cannot find one, and put some earthquakes above the ground. */
const DEPTH = { assumedKm: 10, leastKm: 2, quantiles: [0.1, 0.3, 0.5, 0.7, 0.9] };
/** The map reaches as far as this chance of felt shaking, within these distances of the zone. */
const BORDER = { chance: 0.05, leastKm: 30, mostKm: 300 };
const CELLS_ACROSS = 48;
const CONTOURED_CHANCES = [0.01, 0.03, 0.1, 0.3, 0.5, 0.9];
/** No model can tell that shaking is impossible, or certain. */
const CHANCE_RANGE = [0.0001, 0.9999] as const;

const REASONS: Record<NonNullable<ShakingSummary['withheld']>, string> = {
  deep: `The intensity equation does not apply to earthquakes over ${DEEPEST_KM} km deep.`,
  'stable-continent': 'The intensity equation does not apply to the stable interior of a continent.',
  'no-forecast': 'There is no forecast of the coming week to start from.',
};

export interface ShakingResult extends ProductResult<ShakingSummary, ShakingDetail> {
  /** For the publisher, which knows the towns. */
  exposure?: Exposure;
  bounds?: Bounds;
}

type Settings = ForecastSettings & { shaking: ShakingSettings };
type Inputs = Pick<ProductInputs<Settings>, 'region' | 'observations' | 'issuedAt'>;

export const shakingProduct: Product<ShakingSummary, ShakingDetail, Settings> = {
  id: 'shaking',
  summarySchema: shakingSummarySchema,
  detailSchema: shakingDetailSchema,
  plan(inputs) {
    const situation = situationAt(inputs.region, inputs.observations, inputs.issuedAt);
    const outlooks = planRunOutlooks(situation, modelsOf(inputs.region));
    const table = tableTask({ outlooks, magnitude: situation.sequence?.mainshock.magnitude });
    return planShaking(inputs, table, situation);
  },
};

const tableTask = defineTask('shaking.table', (input: { outlooks: ByModel<Outlook>; magnitude?: number }) =>
  tableOf(input.outlooks, input.magnitude),
);

export function planShaking(
  inputs: Inputs,
  table: Deferred<Horizon[]>,
  situation: Situation = situationAt(inputs.region, inputs.observations, inputs.issuedAt),
): Deferred<ShakingResult> {
  const { zoneOf: sequence, shaking } = inputs.region;
  if (sequence === undefined) return withholdTask('no-forecast');
  const depths = depthsOf(sequence, inputs);
  if (median(depths) > DEEPEST_KM) return withholdTask('deep');
  const { crust = isStableContinent(sequence.mainshock) ? 'stable' : 'active' } = shaking;
  if (crust === 'stable') return withholdTask('stable-continent');
  return shakingTask({ table, map: planWeekMap(inputs, situation), sequence, depths });
}

export const publishedChance = (chance: number): number =>
  clamp(significant(chance, chance > 0.99 ? 4 : 2), ...CHANCE_RANGE);

function depthsOf({ first }: Sequence, { observations, region, issuedAt }: Inputs): number[] {
  const { depth } = inArea(between(observations.catalog, first.time - 1, issuedAt), region);
  const known = sorted(depth.filter(Number.isFinite));
  if (known.length === 0) return [DEPTH.assumedKm];
  return DEPTH.quantiles.map((share) =>
    Math.max(DEPTH.leastKm, significant(quantileOfSorted(known, share), 3)),
  );
}

/** By the model that the ensemble trusts most with maps, of those that the region runs. */
function planWeekMap({ region, issuedAt }: Inputs, situation: Situation): Deferred<Forecast> {
  const { models = [ensemble.id] } = region.forecast;
  const [model] = ensemble.members
    .filter(({ id, outlook }) => outlook && (models.includes(id) || models.includes(ensemble.id)))
    .sort((a, b) => (b.priorWeights?.map ?? 0) - (a.priorWeights?.map ?? 0));
  const window = { start: issuedAt, end: issuedAt + WEEK_DAYS * DAY };
  return (model ?? ensemble.members[0]).forecast({ ...situation, window });
}

function withheld(code: keyof typeof REASONS): ShakingResult {
  return { status: 'waiting', reason: REASONS[code], summary: { withheld: code }, detail: null };
}

const withholdTask = defineTask('shaking.withhold', withheld);

interface ShakingInput {
  table: Horizon[];
  map: Forecast;
  sequence: Sequence;
  depths: number[];
}

const shakingTask = defineTask(
  'shaking.map',
  ({ table, map, sequence, depths }: ShakingInput): ShakingResult => {
    const week = table.find(({ days }) => days === WEEK_DAYS);
    if (week === undefined) return withheld('no-forecast');
    const active = activeCells(sequence.zone, map.grid);
    const exposure = exposureOf({
      rows: week.rows,
      grid: map.grid,
      cellCounts: map.cellCounts.map((count, cell) => count * active[cell]),
      depths,
      mainshockMagnitude: sequence.mainshock.magnitude,
    });
    const bounds = widened(
      sequence.zone.bounds,
      clamp(reachKm(exposure, BORDER.chance), BORDER.leastKm, BORDER.mostKm),
    );
    const { width, height } = sizeInKm(bounds);
    const grid = gridOver(bounds, Math.ceil(Math.max(width, height) / CELLS_ACROSS));
    const chances = Array.from({ length: cellCount(grid) }, (_, cell) =>
      shakingAt(exposure, cellCentre(grid, cell)),
    );
    const of = (level: Level): number[] => chances.map((chance) => publishedChance(chance[level]));
    const detail = { grid, felt: of('felt'), strong: of('strong'), depthsKm: depths, atLeast: week.atLeast };
    return { status: 'ok', summary: {}, detail, downloads: [geoJsonOf(detail)], exposure, bounds };
  },
);

/** For each intensity and each of a few chances, the area in which the chance is at least that. */
function geoJsonOf(detail: NonNullable<ShakingDetail>): Download {
  const { centre, cellKm, columns, rows } = detail.grid;
  const frame = localFrame(centre);
  // Longitudes run on past 180°, so that no ring is torn.
  const corner = ([column, row]: number[]): number[] =>
    [
      centre.longitude + ((column - columns / 2) * cellKm) / frame.east(centre.longitude + 1),
      frame.latitude((row - rows / 2) * cellKm),
    ].map((degrees) => rounded(degrees, 3));
  const features = (Object.keys(LEVELS) as Level[]).flatMap((level) =>
    contours()
      .size([columns, rows])
      .thresholds(CONTOURED_CHANCES)(detail[level])
      .filter(({ coordinates }) => coordinates.length > 0)
      .map(({ value, coordinates }) => ({
        type: 'Feature',
        properties: {
          shaking: level,
          mmi: LEVELS[level].intensity,
          days: WEEK_DAYS,
          leastProbability: value,
          atLeast: detail.atLeast,
        },
        geometry: {
          type: 'MultiPolygon',
          coordinates: coordinates.map((rings) => rings.map((ring) => ring.map(corner).reverse())),
        },
      })),
  );
  const body = JSON.stringify({ type: 'FeatureCollection', features });
  return { name: 'shaking.geojson', contentType: 'application/geo+json', body };
}
