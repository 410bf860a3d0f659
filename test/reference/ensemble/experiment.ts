import { planReplay, type ReplayOptions } from '../../../shared/evaluation/replay.ts';
import { trackRecordOf } from '../../../shared/evaluation/track-record.ts';
import { type WindowScore, windowScoreOf } from '../../../shared/evaluation/window-score.ts';
import type { Forecaster } from '../../../shared/models/model.ts';
import { evaluate } from '../../../shared/tasks/evaluate.ts';
import { required } from '../world/required.ts';

export interface Experiment extends Omit<ReplayOptions, 'models'> {
  name: string;
}

/** Each window's scores, in the form that can be pooled. A model that fails stops the validation. */
export function scoredWindows(experiment: Experiment, model: Forecaster, cache = new Map<string, unknown>()) {
  return planReplay({ ...experiment, models: [model] }).closed.map(({ window, targets, scores }) => {
    const settled = Object.entries(scores).map(([id, score]) => [id, evaluate(score, cache)]);
    const scored = windowScoreOf(window, targets.time.length, Object.fromEntries(settled));
    if (Object.keys(scored.failures).length > 0)
      throw new Error(`${experiment.name}: ${JSON.stringify(scored.failures)}`);
    return scored;
  });
}

/** The log-likelihoods of `etas-fault`, the best model of commit 8f07939. */
const FIRST_RELEASE = {
  'Ridgecrest 2019': -4474,
  'Superstition Hills 1987': -1567,
  'Landers 1992': -7268,
  'Northridge 1994': -2400,
  'Hector Mine 1999': -3247,
};
const MOST_NATS_LOST = 0.05;

/** In nats an earthquake. */
export function gainOnFirstRelease(name: string, windows: WindowScore[]) {
  const { logLikelihood, observed } = trackRecordOf(windows).models['etas-fault'];
  return required(
    `${name}, nats an earthquake gained`,
    (logLikelihood - FIRST_RELEASE[name]) / observed,
    -MOST_NATS_LOST,
  );
}
