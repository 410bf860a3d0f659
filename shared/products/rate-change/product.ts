import type { Earthquake } from '../../catalog/catalog.ts';
import { localFrame } from '../../math/geometry/coordinates.ts';
import { clamp } from '../../math/statistics.ts';
import { ruptureEvidence } from '../../seismology/elastic/rupture-source.ts';
import { type Deferred, defineTask } from '../../tasks/task.ts';
import type { Product, ProductInputs } from '../product.ts';
import { reportArea } from './area-report.ts';
import { fitDetection } from './detection.ts';
import { checkDetection } from './detection-checks.ts';
import { type Clouds, type Doublet, findDoublet } from './doublet.ts';
import type { Method } from './estimate.ts';
import { pointIn } from './line.ts';
import { mapShard, shardCount } from './map.ts';
import { measureSegments } from './migration.ts';
import { aftershockZones } from './neighbours.ts';
import { reportPlaces } from './places.ts';
import { assembleResult, type Result, waitingResult } from './result.ts';
import {
  type Detection,
  type RateChangeDetail,
  type RateChangeEstimate,
  type RateChangeSummary,
  rateChangeDetailSchema,
  rateChangeSummarySchema,
  type Transect,
} from './schema.ts';
import type { RateChangeSettings } from './settings.ts';
import { reportStress } from './stress.ts';
import { findTransect } from './transect.ts';

const ZONES_KM = [0.1, 0.2, 0.3];

interface AreaInput {
  clouds: Clouds;
  method: Method;
}

const tasks = {
  detection: defineTask('rate-change/detection', ({ clouds, beta }: { clouds: Clouds; beta?: number }) =>
    fitDetection(clouds, beta),
  ),
  checks: defineTask(
    'rate-change/checks',
    ({ clouds, detection }: { clouds: Clouds; detection: Detection }) => checkDetection(clouds, detection),
  ),
  transect: defineTask('rate-change/transect', findTransect),
  whole: defineTask('rate-change/whole', ({ clouds, method }: AreaInput) => {
    const report = reportArea(method, { before: clouds.before.day, after: clouds.after.day });
    if (report === undefined) throw new Error('The sequence has too few earthquakes to fit');
    return report;
  }),
  zones: defineTask('rate-change/zones', ({ clouds, method }: AreaInput): RateChangeEstimate['zones'] =>
    aftershockZones(clouds, ZONES_KM).flatMap((days, i) => {
      const area = reportArea(method, days);
      return area ? [{ withinKm: ZONES_KM[i], area }] : [];
    }),
  ),
  map: defineTask('rate-change/map', mapShard),
  places: defineTask('rate-change/places', reportPlaces),
  segments: defineTask(
    'rate-change/segments',
    ({ clouds, method, transect }: AreaInput & { transect: Transect }) =>
      measureSegments(clouds, method, transect),
  ),
  stress: defineTask('rate-change/stress', reportStress),
  result: defineTask('rate-change/result', assembleResult),
  waiting: defineTask('rate-change/waiting', waitingResult),
};

function planDoublet(
  doublet: Doublet,
  { region, observations }: ProductInputs<{ rateChange: RateChangeSettings }>,
): Deferred<Result> {
  const { first, second, largestAftershock, timeline, clouds } = doublet;
  const { beta, smoothing, halfWidthKm, friction, ...settings } = region.rateChange;
  const frame = localFrame(first);
  const evidenceOf = (shock: Earthquake): ReturnType<typeof ruptureEvidence> =>
    ruptureEvidence(observations, shock.id);

  // A volume that held most of a small catalog would give every location the same answer.
  const neighbours = clamp(
    Math.round(clouds.before.day.length / 4),
    Math.max(50, 5 * smoothing),
    Math.max(settings.neighbours, 5 * smoothing),
  );
  const detection = tasks.detection({ clouds, beta });
  const method = { detection, timeline, smoothing };
  const line = settings.transect && {
    from: pointIn(frame, settings.transect.from),
    to: pointIn(frame, settings.transect.to),
  };
  const transect = tasks.transect({ clouds, secondEpicentre: pointIn(frame, second), halfWidthKm, line });
  const segments = tasks.segments({ clouds, method, transect });
  const evidence = { first: evidenceOf(first), second: evidenceOf(second) };
  return tasks.result({
    shocks: { first, second, largestAftershock },
    targetDays: timeline.target,
    neighbours,
    detection,
    checks: tasks.checks({ clouds, detection }),
    whole: tasks.whole({ clouds, method }),
    zones: tasks.zones({ clouds, method }),
    places: tasks.places({
      clouds,
      method,
      neighbours,
      transect,
      first,
      largestAftershock,
      named: settings.places,
    }),
    shards: Array.from({ length: shardCount(clouds) }, (_, shard) =>
      tasks.map({ clouds, method, neighbours, shard }),
    ),
    transect,
    segments,
    stress: tasks.stress({
      first,
      second,
      evidence,
      before: clouds.before,
      timeline,
      transect,
      segments,
      friction,
    }),
  });
}

export const rateChangeProduct: Product<
  RateChangeSummary,
  RateChangeDetail,
  { rateChange: RateChangeSettings }
> = {
  id: 'rate-change',
  summarySchema: rateChangeSummarySchema,
  detailSchema: rateChangeDetailSchema,
  plan(inputs) {
    const { region, observations, issuedAt } = inputs;
    const doublet = findDoublet(observations, region, issuedAt);
    return doublet.code === 'ok' ? planDoublet(doublet, inputs) : tasks.waiting(doublet);
  },
};
