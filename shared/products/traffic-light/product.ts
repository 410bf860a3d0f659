// The foreshock traffic light of Gulia and Wiemer (2019), read without hindsight.

import { type Catalog, eventsOfRegion } from '../../catalog/catalog.ts';
import { localEvents } from '../../catalog/local-events.ts';
import type { Bounds } from '../../math/geometry/bounds.ts';
import { gridOver, sizeInKm } from '../../math/geometry/grid.ts';
import { clamp, countAtMost } from '../../math/statistics.ts';
import { learningEnd } from '../../seismology/sequences/find-sequences.ts';
import { defineTask, type Pending } from '../../tasks/task.ts';
import type { Product } from '../product.ts';
import { mapBackground, mapChange } from './b-maps.ts';
import { readStage } from './read-stage.ts';
import { type ReportInputs, report, type StageResults } from './report.ts';
import { drawChanges } from './robustness.ts';
import { recipeOf } from './rules.ts';
import { gatherSamples, type StageInputs } from './samples.ts';
import { detailSchema, summarySchema, type TrafficLightDetail, type TrafficLightSummary } from './schema.ts';
import type { TrafficLightSettings } from './settings.ts';
import { followedSequences, stagesOf, usableEvents } from './stages.ts';

/** A draw reads each event once, so the shards of a huge sequence take fewer draws. */
const SHARD = { mostDraws: 500, leastDraws: 50, eventReads: 1e8 };
const BACKGROUND_MAP = { cellsAcross: 50, leastRadiusKm: 10 };

const samplesTask = defineTask('traffic-light/samples', gatherSamples);
const readingTask = defineTask('traffic-light/reading', readStage);
const drawsTask = defineTask('traffic-light/draws', drawChanges);
const changeMapTask = defineTask('traffic-light/change-map', mapChange);
const backgroundMapTask = defineTask('traffic-light/background-map', mapBackground);
const reportTask = defineTask('traffic-light/report', report);

export const trafficLightProduct: Product<
  TrafficLightSummary,
  TrafficLightDetail,
  { trafficLight: TrafficLightSettings }
> = {
  id: 'traffic-light',
  summarySchema,
  detailSchema,
  plan({ region, issuedAt, observations }) {
    const settings = region.trafficLight;
    const recipe = recipeOf(settings);
    // A volume may reach beyond the bounds, as a sequence may.
    const catalog = usableEvents(observations.catalog, region);
    const all = followedSequences(observations, region, issuedAt);
    const shown = all.slice(0, settings.maxSequences);
    const backgroundEnd = learningEnd(
      all.filter(({ endsAt }) => issuedAt < endsAt),
      issuedAt,
    );
    return reportTask({
      triggerMagnitude: region.sequence.triggerMagnitude,
      recipeName: settings.recipe,
      recipe,
      sequences: shown.map((sequence, rank) => ({
        open: issuedAt < sequence.endsAt,
        endsAt: sequence.endsAt,
        stages: stagesOf(sequence, { ...observations, catalog }, recipe, issuedAt).map((stage) =>
          planStage(stage, settings.draws, rank === 0),
        ),
      })),
      sequencesLeftOut: all.length - shown.length,
      background: planBackground(
        eventsOfRegion(catalog, region),
        region.bounds,
        backgroundEnd,
        recipe.mcCorrection,
      ),
    });
  },
  signal: ({ colour, robust }) => (robust === false ? `${colour}, not robust` : colour),
};

function planStage(stage: StageInputs, draws: number, mapped: boolean): Pending<StageResults> {
  const samples = samplesTask(stage);
  const events = stage.background.time.length + stage.aftershocks.time.length;
  const perShard = clamp(Math.floor(SHARD.eventReads / events), SHARD.leastDraws, SHARD.mostDraws);
  return {
    reading: readingTask(samples),
    shards: Array.from({ length: Math.ceil(draws / perShard) }, (_, shard) =>
      drawsTask({
        samples,
        from: shard * perShard,
        to: Math.min(draws, (shard + 1) * perShard),
      }),
    ),
    changeMap: mapped ? changeMapTask(stage) : null,
  };
}

function planBackground(
  catalog: Catalog,
  bounds: Bounds,
  until: number,
  correction: number,
): Pending<ReportInputs['background']> {
  const { width, height } = sizeInKm(bounds);
  const grid = gridOver(bounds, Math.ceil(Math.max(width, height) / BACKGROUND_MAP.cellsAcross));
  const radiusKm = Math.max(BACKGROUND_MAP.leastRadiusKm, 2 * grid.cellKm);
  const rows = Array.from({ length: countAtMost(catalog.time, until) }, (_, row) => row);
  const events = localEvents(catalog, { ...grid.centre, depth: 0 }, rows);
  return { map: backgroundMapTask({ events, grid, radiusKm, correction }), until, radiusKm };
}
