// One area's rate change, with its uncertainty from simulated catalogs (Marsan and Ross 2021).

import { type Random, seededRandom } from '../../math/random.ts';
import { clamp, mean, rounded, significant, standardDeviation } from '../../math/statistics.ts';
import { detectedShare } from './detection.ts';
import { type AreaDays, createEstimator, type Estimate, type Method } from './estimate.ts';
import { accumulate, drawDays, type ExpectedCounts, expectedBy, logSpaced } from './expected-counts.ts';
import { correctedRates, fittedRate, type LogRates, OMORI_C } from './omori.ts';
import type { AreaReport } from './schema.ts';

type Curve = AreaReport['curves']['model'];

const CURVE_POINTS = 60;

/** Merges points that are close in ln t, so that a curve stays small whatever the number of events. */
function thinned({ day, logRate }: LogRates, offset: number): Curve {
  const step = (day[day.length - 1] / day[0]) ** (1 / CURVE_POINTS);
  const curve: Curve = { day: [], rate: [] };
  for (let start = 0, end = 0; start < day.length; start = end) {
    let [days, logRates] = [0, 0];
    for (; end < day.length && (end === start || day[end] < day[start] * step); end++) {
      days += day[end];
      logRates += logRate[end];
    }
    curve.day.push(significant(offset + days / (end - start), 5));
    curve.rate.push(significant(Math.exp(logRates / (end - start)), 3));
  }
  return curve;
}

/** An area's rate change with its uncertainty and curves. Undefined with too few earthquakes to fit. */
export function reportArea(method: Method, area: AreaDays): AreaReport | undefined {
  const estimate = createEstimator(method)(area);
  if (estimate === undefined) return undefined;
  const { detection, timeline, smoothing } = method;
  const { omori, change, onset, rates } = estimate;
  const random = seededRandom('rate change', area.before.length, area.after.length, area.before[0]);
  const uncertainty = change === null ? null : simulateUncertainty(method, area, estimate, random);
  const later = correctedRates(area.after, smoothing, (day) => detectedShare(detection, 1, day));
  const modelDays = [
    ...logSpaced(rates.day[0], timeline.gap + timeline.target, CURVE_POINTS),
    ...rates.day.filter((day) => day > timeline.aftershock).slice(0, 3),
  ].sort((a, b) => a - b);
  return {
    before: area.before.length,
    after: area.after.length,
    change: rounded(change, 2),
    uncertainty: rounded(uncertainty, 2),
    misfit: rounded(omori.misfit, 2),
    p: rounded(omori.p, 2),
    onset: significant(onset, 2),
    curves: {
      before: thinned(rates, 0),
      after: thinned(later, timeline.gap),
      model: {
        day: modelDays.map((day) => significant(day, 5)),
        rate: modelDays.map((day) => significant(fittedRate(omori, day), 3)),
      },
    },
  };
}

const EVENT_BUDGET = 5e5;
/** The mean lies 1 / β above a sharp cut but γ / β above a Gumbel law's location: (1 − γ) / ln 10 in ρ. */
const EFFECT_OF_SHAPE = 0.18;

function expectedBetweenShocks(
  { detection, timeline }: Method,
  { omori }: Estimate,
  from: number,
): ExpectedCounts {
  const { aftershock, gap } = timeline;
  const afterJump = logSpaced(OMORI_C / 10, gap - aftershock, 48).map((day) => aftershock + day);
  const nodes = Float64Array.from([...logSpaced(from, gap, 64), aftershock, ...afterJump])
    .filter((day) => day >= from && day <= gap)
    .sort();
  return accumulate(
    nodes,
    (node) => fittedRate(omori, nodes[node]) * detectedShare(detection, 0, nodes[node]),
  );
}

/**
 * The standard deviation of ρ over Poisson catalogs drawn from the area's own fit. Real aftershocks come in
 * bursts, so it is widened by how far the real rates scatter beyond the simulated ones. The errors of the
 * detection model are then added. Null if the simulated catalogs are mostly too small to fit.
 */
function simulateUncertainty(
  method: Method,
  area: AreaDays,
  estimate: Estimate,
  random: Random,
): number | null {
  const estimator = createEstimator(method);
  const between = expectedBetweenShocks(method, estimate, area.before[0]);
  const scale = area.before.length / expectedBy(between, Infinity);
  // The level seen, not 10^ρ, which can ask for far more events than were seen when the rate varies.
  const factor = (area.after.length + 0.5) / expectedBy(estimate.expected, Infinity);
  const level = Math.min(factor, 10 ** (estimate.change ?? 0));
  const draws = Math.round(clamp(EVENT_BUDGET / (area.before.length + area.after.length), 20, 200));
  const fits = Array.from({ length: draws }, () =>
    estimator({
      before: drawDays(between, scale, random),
      after: drawDays(estimate.expected, level, random),
    }),
  ).flatMap((fit) =>
    fit?.change == null ? [] : [{ change: fit.change, scatter: fit.omori.residualVariance }],
  );
  if (fits.length < draws / 2) return null;
  const burstiness = Math.max(1, estimate.omori.residualVariance / mean(fits.map(({ scatter }) => scatter)));
  const sampling = standardDeviation(fits.map(({ change }) => change)) * Math.sqrt(burstiness);
  const { beta, betaSource, trendError } = method.detection;
  const shape = betaSource === 'b-positive' ? EFFECT_OF_SHAPE : 0;
  return Math.hypot(sampling, effectOfBeta(method, area), (beta * trendError) / Math.LN10, shape);
}

function effectOfBeta(method: Method, area: AreaDays): number {
  const { beta, betaError } = method.detection;
  const [low, high] = [beta - betaError, beta + betaError].map(
    (trial) =>
      createEstimator({ ...method, detection: { ...method.detection, beta: trial } })(area)?.change ?? 0,
  );
  return Math.abs(high - low) / 2;
}
