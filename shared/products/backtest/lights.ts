// The traffic light's past calls: the colour a week after each shock that it followed, or just before a larger
// one if that came sooner, beside whether the sequence went on to a larger one.
import type { Earthquake } from '../../catalog/catalog.ts';
import { knownAt, type Observations } from '../../catalog/observations.ts';
import { DAY, isoTime } from '../../math/time.ts';
import { leadingShocks } from '../../seismology/sequences/sequence.ts';
import { readLight, referenceOf, standardChoices } from '../traffic-light/reading.ts';
import { recipeOf } from '../traffic-light/rules.ts';
import { gatherSamples, rankVolumes } from '../traffic-light/samples.ts';
import { type LitRegion, type LitSequence, stageOf, usableEvents } from '../traffic-light/stages.ts';
import type { LightCall, LightRecord } from './documents.ts';

const READ_AFTER = 7 * DAY;

export interface LightQuestion {
  shock: Earthquake;
  sequenceStart: number;
  issuedAt: number;
  followed: boolean;
}

/** A sequence that is not over by `until` may yet have a larger shock, so its last call is left out. */
export function lightQuestions(sequence: LitSequence, until: number): LightQuestion[] {
  return leadingShocks(sequence).flatMap((shock, i, all) => {
    const next = all.at(i + 1);
    if ((next?.time ?? sequence.endsAt) > until) return [];
    const issuedAt = Math.max(shock.time, Math.min(shock.time + READ_AFTER, (next?.time ?? Infinity) - 1));
    return [{ shock, sequenceStart: sequence.first.time, issuedAt, followed: next !== undefined }];
  });
}

export function callLight(question: LightQuestion, history: Observations, region: LitRegion): LightCall {
  const { shock, sequenceStart, issuedAt: until, followed } = question;
  const { catalog, mechanisms } = knownAt(history, until);
  const recipe = recipeOf(region.trafficLight);
  const usable = { catalog: usableEvents(catalog, region), mechanisms };
  const samples = gatherSamples(stageOf(shock, usable, recipe, { sequenceStart, until }));
  const choices = standardChoices(samples, rankVolumes(samples, until)[0]);
  const { colour } = readLight(choices, referenceOf(samples, choices), until);
  return { time: isoTime(shock.time), magnitude: shock.magnitude, colour, followed };
}

/** Only red is an alarm. */
export function lightRecordOf(calls: LightCall[]): LightRecord {
  const lit = calls.filter(({ colour }) => colour !== 'none');
  const count = (red: boolean, followed: boolean): number =>
    lit.filter((call) => (call.colour === 'red') === red && call.followed === followed).length;
  return {
    hits: count(true, true),
    falseAlarms: count(true, false),
    misses: count(false, true),
    correctNegatives: count(false, false),
    unlit: calls.length - lit.length,
    unlitFollowed: calls.filter(({ colour, followed }) => colour === 'none' && followed).length,
    calls: lit,
  };
}
