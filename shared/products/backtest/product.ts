// How the public table would have done on the region's own history. See docs/methods/backtest.md.

import { completeUntil } from '../../catalog/complete-until.ts';
import { knownAt, type Observations } from '../../catalog/observations.ts';
import { DAY, firstOfMonth, startOfYear } from '../../math/time.ts';
import { findSequences } from '../../seismology/sequences/find-sequences.ts';
import { type Deferred, defineTask } from '../../tasks/task.ts';
import type { ForecastSettings } from '../forecast/settings.ts';
import type { Product, ProductInputs } from '../product.ts';
import type { TrafficLightSettings } from '../traffic-light/settings.ts';
import { followedSequences } from '../traffic-light/stages.ts';
import {
  type BacktestDetail,
  type BacktestSummary,
  backtestDetailSchema,
  backtestSummarySchema,
} from './documents.ts';
import { joinHistory, planHistory } from './history.ts';
import { type IssuedCase, issueCase } from './issue.ts';
import { callLight, type LightQuestion, lightQuestions } from './lights.ts';
import { hasMap, largestShocks, type MapQuestion, mapQuestions, scoreMaps } from './maps.ts';
import { givenQuestion, type Question, quietQuestions, sequenceQuestions } from './questions.ts';
import { report } from './report.ts';
import { type BacktestSettings, backtestSettingsSchema } from './settings.ts';

/** Enough that reading the history is a small part of a job, and few enough to show progress. */
const CASES_IN_A_JOB = 25;
/** A shard has ten minutes, and a laptop has two shards. More cases than this wait for a later wave. */
const CASES_IN_A_WAVE = 1200;
/** A live catalog's last weeks are still being revised. */
const SETTLING = 30 * DAY;

type Settings = ForecastSettings & { trafficLight: TrafficLightSettings; backtest?: BacktestSettings };
type Inputs = ProductInputs<Settings>;

interface JobInput<Asked> {
  questions: Asked[];
  history: Observations[];
  region: Inputs['region'];
  /** Unread: it puts the job in a later wave. */
  after?: unknown;
}

const issueTask = defineTask('backtest.issue', ({ questions, history, region }: JobInput<Question>) => {
  const observations = joinHistory(history);
  return questions.flatMap((question) => issueCase(question, observations, region) ?? []);
});
const lightsTask = defineTask(
  'backtest.lights',
  ({ questions, history, region }: JobInput<LightQuestion>) => {
    const observations = joinHistory(history);
    return questions.map((question) => callLight(question, observations, region));
  },
);
const mapsTask = defineTask('backtest.maps', ({ questions, history, region }: JobInput<MapQuestion>) => {
  const observations = joinHistory(history);
  return questions.flatMap((question) => scoreMaps(question, observations, region));
});
const reportTask = defineTask('backtest.report', report);

export const backtestProduct: Product<BacktestSummary, BacktestDetail, Settings> = {
  id: 'backtest',
  summarySchema: backtestSummarySchema,
  detailSchema: backtestDetailSchema,
  plan(inputs) {
    const {
      backtest: settings = backtestSettingsSchema.parse({}),
      id,
      bounds,
      polygon,
      maxDepthKm,
    } = inputs.region;
    const { sequence, forecast, trafficLight, clock } = inputs.region;
    const region = { id, bounds, polygon, maxDepthKm, clock, sequence, forecast, trafficLight };
    const until = clock === 'live' ? startOfMonth(inputs.issuedAt - SETTLING) : inputs.issuedAt;
    const { questions, lights, maps, casesLeftOut } = questionsFor(inputs, settings, until);
    const historyTo = planHistory(
      knownAt(inputs.observations, until),
      [...questions, ...lights, ...maps].map(({ issuedAt }) => issuedAt),
    );
    const jobOf = <Asked extends { issuedAt: number }>(asked: Asked[]) => ({
      questions: asked,
      history: historyTo(asked[0].issuedAt),
      region,
    });
    const batches: Deferred<IssuedCase[]>[] = [];
    let [inWave, after]: [number, unknown] = [0, undefined];
    for (const batch of inJobs(questions)) {
      if (inWave + batch.length > CASES_IN_A_WAVE) [inWave, after] = [0, batches.at(-1)];
      inWave += batch.length;
      batches.push(issueTask({ ...jobOf(batch), after }));
    }
    return reportTask({
      history: historyTo(),
      completeUntil: Math.min(until, completeUntil(inputs.observations, inputs.issuedAt)),
      batches,
      given: settings.cases?.map((given) => given.id),
      lights: inJobs(lights).map((batch) => lightsTask(jobOf(batch))),
      maps: maps.map((question) => mapsTask(jobOf([question]))),
      casesLeftOut,
      // Each run of a live region would store these megabytes again.
      offerCases: clock === 'archive',
    });
  },
};

function questionsFor(
  { region, observations, issuedAt }: Inputs,
  { from, to, cases, mostCases }: BacktestSettings,
  until: number,
): { questions: Question[]; lights: LightQuestion[]; maps: MapQuestion[]; casesLeftOut: number } {
  const inPeriod = <Asked extends { issuedAt: number }>(all: Asked[], end: number): Asked[] =>
    all
      .filter((asked) => asked.issuedAt >= (from ? Date.parse(from) : -Infinity))
      .filter((asked) => asked.issuedAt <= Math.min(end, to ? Date.parse(to) : Infinity))
      .sort((a, b) => a.issuedAt - b.issuedAt);
  if (cases) {
    const end = region.clock === 'live' ? until : Infinity;
    return { questions: inPeriod(cases.map(givenQuestion), end), lights: [], maps: [], casesLeftOut: 0 };
  }
  const sequences = findSequences(observations, region, issuedAt);
  const quiet = quietQuestions(region, sequences, observations.catalog.time[0] ?? until, until);
  const found = inPeriod([...sequences.flatMap(sequenceQuestions), ...quiet], until);
  const questions = found.slice(-mostCases);
  const lights = followedSequences(observations, region, issuedAt).flatMap((lit) =>
    lightQuestions(lit, until),
  );
  const start = questions.length < found.length ? questions[0].issuedAt : -Infinity;
  return {
    questions,
    lights: inPeriod(lights, until).filter((light) => light.issuedAt >= start),
    maps: largestShocks(
      inPeriod(hasMap(region) ? sequences.flatMap(mapQuestions) : [], until).filter(
        (map) => map.issuedAt >= start,
      ),
    ),
    casesLeftOut: found.length - questions.length,
  };
}

/** A job holds cases of one year. */
function inJobs<Asked extends { issuedAt: number }>(questions: Asked[]): Asked[][] {
  return [...Map.groupBy(questions, ({ issuedAt }) => startOfYear(issuedAt)).values()].flatMap((ofYear) =>
    Array.from({ length: Math.ceil(ofYear.length / CASES_IN_A_JOB) }, (_, job) =>
      ofYear.slice(job * CASES_IN_A_JOB, (job + 1) * CASES_IN_A_JOB),
    ),
  );
}

function startOfMonth(time: number): number {
  const date = new Date(time);
  return firstOfMonth(date.getUTCFullYear(), date.getUTCMonth());
}
