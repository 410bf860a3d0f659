// The chance of Rundle et al. (2022) is an alarm's precision, TP / (TP + FP), at the present state. The
// walk-forward test scores it on years that it had not seen.

import { clamp, countAtMost, mean, significant, sorted, sum } from '../../math/statistics.ts';
import { firstOfMonth, YEAR } from '../../math/time.ts';
import { wilsonInterval } from '../../math/wilson-interval.ts';
import { countEpisodes, type History, historyAt, type Question, scoredPart } from './history.ts';
import type { WalkForward } from './schema.ts';
import {
  BINS_PER_YEAR,
  binCounts,
  binEnds,
  countBetween,
  type Filter,
  floorOf,
  stateSeries,
} from './state.ts';

export interface Chance {
  chance: number;
  lower: number;
  upper: number;
}

/**
 * The precision of an alarm at `state`: how often a large earthquake followed a state as low or lower.
 * It rests on at least one window's worth of bins. Bins of one window share their outcome, so the interval
 * counts windows.
 */
export function precisionAt(
  state: number,
  states: Float64Array,
  followed: Uint8Array,
  years: number,
): Chance {
  const binsPerWindow = years * BINS_PER_YEAR;
  const least = Math.min(states.length, Math.ceil(binsPerWindow));
  const threshold = Math.max(state, sorted(states)[least - 1]);
  let [alarms, hits] = [0, 0];
  for (let bin = 0; bin < states.length; bin++) {
    if (states[bin] > threshold) continue;
    alarms++;
    hits += followed[bin];
  }
  const windows = alarms / binsPerWindow;
  const baseRate = mean(followed);
  // A few windows prove neither "never" nor "always": the next one might go as any other does.
  const chance = clamp(hits / alarms, baseRate / (windows + 1), (windows + baseRate) / (windows + 1));
  return { chance, ...wilsonInterval(hits / alarms, windows) };
}

/** The state and its chance at `time`. Its bins are counted back from that time, so the last one is whole. */
export function chanceAt(
  question: Question,
  history: History,
  filter: Filter,
  time: number,
): Chance & { state: number } {
  const counts = binCounts(question.small, binEnds(question.from, time, time));
  const state = stateSeries(counts, filter, floorOf(history.counts, filter))[counts.length - 1];
  const past = scoredPart(stateSeries(history.counts, filter), history);
  return { state, ...precisionAt(state, past, history.followed, question.years) };
}

const LEAST_FORECASTS = 5;

/** Each 1 January after `after`, up to `until`. */
export function newYears(after: number, until: number): number[] {
  const [first, last] = [after, until].map((time) => new Date(time).getUTCFullYear());
  return Array.from({ length: Math.max(0, last - first) }, (_, i) => firstOfMonth(first + 1 + i));
}

/**
 * Issues the chance each 1 January of the record's second half, with the floor, the precision and the base
 * rate from earlier data alone, and scores it against that base rate. Null if too few years can be tested.
 */
export function walkForward(question: Question, filter: Filter, issuedAt: number): WalkForward | null {
  const { large, start, years } = question;
  const lastIssue = issuedAt - years * YEAR;
  const forecasts = newYears((start + lastIssue) / 2, lastIssue).flatMap((time) => {
    const history = historyAt(question, time);
    const baseRate = mean(history.followed);
    if (!(baseRate > 0 && baseRate < 1)) return [];
    const { chance } = chanceAt(question, history, filter, time);
    const followed = countBetween(large, time, time + years * YEAR) > 0;
    return [{ time, chance: significant(chance, 3), baseRate: significant(baseRate, 3), followed }];
  });
  if (forecasts.length < LEAST_FORECASTS) return null;
  const brier = (key: 'chance' | 'baseRate'): number =>
    sum(forecasts.map((forecast) => (forecast[key] - Number(forecast.followed)) ** 2));
  const tested = large.subarray(0, countAtMost(large, forecasts[forecasts.length - 1].time + years * YEAR));
  return {
    brierSkill: significant(1 - brier('chance') / brier('baseRate'), 3),
    episodes: countEpisodes(tested, forecasts[0].time, years),
    forecasts,
  };
}
