// Adds window scores up into each model's totals and paired information gains.
import { z } from 'zod';
import { sum } from '../math/statistics.ts';
import { informationGain, type PairedSums } from '../scoring/comparison.ts';
import { scoredWindowSchema, type WindowScore } from './window-score.ts';

/** Over the windows in which the model had a forecast. */
const modelTotalsSchema = z.object({
  spatialLogLikelihood: z.number(),
  logLikelihood: z.number(),
  expected: z.number(),
  observed: z.int(),
  windows: z.int(),
  /** In how many of them the count was inside the 95% range. */
  rangesHeld: z.int(),
});

/** Nats an earthquake with a 95% interval, over the windows that both models forecast. */
const gainSchema = z.object({
  model: z.string(),
  against: z.string(),
  events: z.int(),
  gain: z.number().nullable(),
  lower: z.number().nullable(),
  upper: z.number().nullable(),
});

export const trackRecordSchema = z.object({
  models: z.record(z.string(), modelTotalsSchema),
  /** Every ordered pair of models. */
  gains: z.array(gainSchema),
  /** Oldest first. */
  windows: z.array(scoredWindowSchema),
});
export type TrackRecord = z.infer<typeof trackRecordSchema>;

/** The windows need not adjoin, so those of several sequences can be pooled. */
export function trackRecordOf(windows: WindowScore[]): TrackRecord {
  const ids = [...new Set(windows.flatMap((window) => Object.keys(window.models)))];
  return {
    models: Object.fromEntries(ids.map((id) => [id, totalsOf(id, windows)])),
    gains: ids.flatMap((id) =>
      ids.filter((other) => other !== id).map((other) => gainOf(id, other, windows)),
    ),
    windows: windows.map(({ pairs, ...window }) => window),
  };
}

function totalsOf(id: string, windows: WindowScore[]): TrackRecord['models'][string] {
  const scored = windows.filter((window) => id in window.models);
  const scores = scored.map((window) => window.models[id]);
  return {
    spatialLogLikelihood: sum(scores.map((score) => score.spatialLogLikelihood)),
    logLikelihood: sum(scores.map((score) => score.logLikelihood)),
    expected: sum(scores.map((score) => score.expected)),
    observed: sum(scored.map((window) => window.observed)),
    windows: scored.length,
    rangesHeld: scores.filter((score) => score.rangeHeld).length,
  };
}

function gainOf(model: string, against: string, windows: WindowScore[]): TrackRecord['gains'][number] {
  const sums: PairedSums = { events: 0, differences: 0, squares: 0, surplus: 0 };
  const ids = [model, against];
  for (const { pairs, models, observed } of windows) {
    const pair = pairs.find((candidate) => ids.includes(candidate.model) && ids.includes(candidate.against));
    if (pair === undefined) continue;
    sums.events += observed;
    sums.differences += pair.model === model ? pair.differences : -pair.differences;
    sums.squares += pair.squares;
    sums.surplus += models[model].expected - models[against].expected;
  }
  return { model, against, events: sums.events, ...informationGain(sums) };
}
