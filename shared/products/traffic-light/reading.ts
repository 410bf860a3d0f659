// One reading of the light (Gulia and Wiemer 2019): b after the shock over the reference b, less 1. A fall
// of 10% is red, and a rise of 10% green.

import { rowsWhere } from '../../catalog/catalog.ts';
import { countAtMost, median } from '../../math/statistics.ts';
import { DAY } from '../../math/time.ts';
import { positiveB } from '../../seismology/magnitudes/b-positive.ts';
import { binOf, histogramOf } from '../../seismology/magnitudes/binning.ts';
import {
  type CompleteBValue,
  fitHistogram,
  LEAST_COMPLETE_EVENTS,
} from '../../seismology/magnitudes/histogram-b.ts';
import { maximumCurvature } from '../../seismology/magnitudes/maximum-curvature.ts';
import { rollingB, type WindowBValue } from '../../seismology/magnitudes/rolling-b.ts';
import { blindDaysAfter, colourOf, LEAST_BACKGROUND_EVENTS } from './rules.ts';
import { during, type Sample, type StageSamples, sampleOf, type VolumeEvents } from './samples.ts';
import type { Reading } from './schema.ts';
import type { Recipe } from './settings.ts';

/** Neighbouring windows differ by one event, so a long period is thinned to about this many. */
const MOST_WINDOWS = 1000;

/** Detection fades over a few tenths of a magnitude, which thins out the smallest rises. */
const LEAST_RISE = 0.2;

/** Networks list unmeasured events as M0 or M−9.9, and the false rise from each would lower b-positive. */
const FLOOR_BELOW_COMMONEST = 1;

export type BeforeOrAfter = 'before' | 'after';

export type Estimator = (sample: Sample, period: BeforeOrAfter, recipe: Recipe) => CompleteBValue | undefined;

/** Drops a period's incomplete events, if the recipe says so. Each estimate then finds its own Mc again. */
export function preCut(sample: Sample, recipe: Recipe): Sample {
  const mc = recipe.preCut
    ? maximumCurvature(sample.magnitude, { correction: recipe.mcCorrection })
    : undefined;
  if (mc === undefined) return sample;
  return sampleOf(
    sample,
    rowsWhere(sample, (row) => binOf(sample.magnitude[row]) >= binOf(mc)),
  );
}

export function windowsOf(sample: Sample, period: BeforeOrAfter, recipe: Recipe): WindowBValue[] {
  return rollingB(sample.magnitude, {
    window: period === 'before' ? recipe.windowBefore : recipe.windowAfter,
    correction: recipe.mcCorrection,
    linearityScreen: recipe.linearityScreen,
    stride: Math.max(1, Math.ceil(sample.time.length / MOST_WINDOWS)),
  });
}

/** One b for a period: of all its events together, or the median of its windows. */
export const classicEstimator: Estimator = (sample, period, recipe) => {
  const whole = fitHistogram(histogramOf(sample.magnitude), recipe.mcCorrection);
  if (!whole || (period === 'before' ? recipe.reference : recipe.current) === 'whole') return whole;
  const windows = windowsOf(sample, period, recipe);
  if (windows.length === 0) return undefined;
  const middle = (key: 'b' | 'sigma'): number => median(windows.map((window) => window[key]));
  return { ...whole, b: middle('b'), sigma: middle('sigma') };
};

/** Takes incomplete events too, so `mc` is only the floor that keeps placeholders out. */
const positiveEstimator: Estimator = ({ magnitude }) => {
  const mc = maximumCurvature(magnitude, { correction: -FLOOR_BELOW_COMMONEST });
  if (mc === undefined) return undefined;
  const fit = positiveB(magnitude, mc, { leastDifference: LEAST_RISE });
  return fit && fit.n >= LEAST_COMPLETE_EVENTS ? { ...fit, mc } : undefined;
};

/** One way to read the samples. */
export interface Choices {
  volume: VolumeEvents;
  recipe: Recipe;
  estimator: Estimator;
  backgroundAfter: number;
  blindUntil: number;
}

export interface Reference {
  sample: Sample;
  borrowedKm: number | null;
  estimate: CompleteBValue | undefined;
}

export function standardChoices({ shock, recipe }: StageSamples, volume: VolumeEvents): Choices {
  return {
    volume,
    recipe,
    estimator: classicEstimator,
    backgroundAfter: Number.NEGATIVE_INFINITY,
    blindUntil: shock.time + blindDaysAfter(shock.magnitude, recipe) * DAY,
  };
}

/** b-positive needs neither a blind time nor a pre-cut, and is held against its own reference. */
export function positiveChoices(samples: StageSamples, volume: VolumeEvents): Choices {
  return {
    ...standardChoices(samples, volume),
    recipe: { ...samples.recipe, preCut: false },
    estimator: positiveEstimator,
    blindUntil: samples.shock.time,
  };
}

export function referenceOf({ nearby }: StageSamples, choices: Choices): Reference {
  const { volume, recipe, estimator, backgroundAfter } = choices;
  const own = preCut(during(volume.background, backgroundAfter), recipe);
  const estimate = own.time.length >= LEAST_BACKGROUND_EVENTS ? estimator(own, 'before', recipe) : undefined;
  if (estimate) return { sample: own, borrowedKm: null, estimate };
  const first = countAtMost(nearby.time, backgroundAfter);
  const borrowedKm = nearby.distance.slice(first).sort().subarray(0, LEAST_BACKGROUND_EVENTS).at(-1) ?? 0;
  const sample = sampleOf(
    nearby,
    rowsWhere(nearby, (row) => row >= first && nearby.distance[row] <= borrowedKm),
  );
  // These make a single window, so there is no median to take.
  return { sample, borrowedKm, estimate: estimator(sample, 'before', { ...recipe, reference: 'whole' }) };
}

export function currentSample({ volume, recipe, blindUntil }: Choices, time: number): Sample {
  return preCut(during(volume.aftershocks, blindUntil, time), recipe);
}

/** The light at `time`, from the events up to then. */
export function readLight(
  choices: Choices,
  { estimate: reference, borrowedKm }: Reference,
  time: number,
): Reading {
  const current = choices.estimator(currentSample(choices, time), 'after', choices.recipe);
  const known = {
    reference: reference ?? null,
    borrowedKm: reference ? borrowedKm : null,
    current: current ?? null,
  };
  if (!reference || !current) {
    const shortOfEvents = time < choices.blindUntil ? 'blind' : 'few-events';
    return {
      colour: 'none',
      wait: reference ? shortOfEvents : 'no-reference',
      ...known,
      change: null,
      changeSigma: null,
    };
  }
  const ratio = current.b / reference.b;
  const changeSigma = ratio * Math.hypot(current.sigma / current.b, reference.sigma / reference.b);
  return { colour: colourOf(ratio - 1), wait: null, ...known, change: ratio - 1, changeSigma };
}
