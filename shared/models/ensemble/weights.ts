// Stacking (Yao et al. 2018): the weights with which the mixture would have done best in closed windows.
// Counts and maps are weighted apart, since a model may know where earthquakes go but not how many.

import { negativeBinomialCounts, numberTest } from '../../math/counts.ts';
import { evenIndices } from '../../math/spacing.ts';
import { sharesOf } from '../../math/statistics.ts';
import type { ForecastModel, ModelScore, PastWindow, PriorWeights } from '../model.ts';

type Aspect = keyof PriorWeights;

/** By model id. The models of a family succeed one another as inputs arrive, and share one record. */
export type Roster = Record<string, PriorWeights & { family: string }>;

/** What each member's forecast made of one observation, up to a common factor; undefined if it had none. */
interface Observation {
  likelihoods: (number | undefined)[];
  importance: number;
}

/** A prior counts as this many windows, or earthquakes. */
const PRIOR_STRENGTH: Record<Aspect, number> = { count: 10, map: 50 };
/** A window counts this much less for each one after it. */
const DISCOUNT = 0.95;
/** Simulations leave gaps between their counts, so this share of each member's chances is a wide negative binomial. */
const SMOOTHING = { share: 0.02, shape: 2 };
/** One window's earthquakes share their forecast's errors, so together they count as this many at most. */
const MOST_INDEPENDENT_EVENTS = 15;
const MOST_EVENTS_SAMPLED = 100;
const ITERATIONS = 50;
/** From equal weights, there is farther to go. */
const STARTING_ITERATIONS = 1000;
const OBSERVATIONS = { count: countObservation, map: mapObservations };

export function rosterOf(models: ForecastModel[]): Roster {
  return Object.fromEntries(
    models.flatMap(({ id, family = id, priorWeights }) =>
      priorWeights ? [[id, { ...priorWeights, family }]] : [],
    ),
  );
}

/** One weight for each id, summing to 1. */
export function weightsOf(ids: string[], roster: Roster, past: PastWindow[], aspect: Aspect): number[] {
  const observations = past.flatMap((window, index) =>
    OBSERVATIONS[aspect](
      ids.map((id) => scoreOf(window, id, roster)),
      DISCOUNT ** (past.length - 1 - index),
    ),
  );
  const prior = sharesOf(ids.map((id) => roster[id][aspect]));
  return stack(
    observations,
    prior.map((weight) => weight * PRIOR_STRENGTH[aspect]),
  );
}

/** The weights to start from, given windows of many sequences. Each member has one observation to its credit. */
export function startingWeights(
  ids: string[],
  roster: Roster,
  windows: PastWindow[],
  aspect: Aspect,
): number[] {
  const observations = windows.flatMap((window) =>
    OBSERVATIONS[aspect](
      ids.map((id) => scoreOf(window, id, roster)),
      1,
    ),
  );
  return stack(
    observations,
    ids.map(() => 1),
    STARTING_ITERATIONS,
  );
}

/** The posterior mean under a Dirichlet prior, by expectation-maximisation. */
function stack(observations: Observation[], priorCredits: number[], iterations = ITERATIONS): number[] {
  let weights = sharesOf(priorCredits);
  for (let iteration = 0; iteration < iterations; iteration++) {
    const credits = [...priorCredits];
    for (const observation of observations) credit(credits, weights, observation);
    weights = sharesOf(credits);
  }
  return weights;
}

function scoreOf({ scores }: PastWindow, id: string, roster: Roster): ModelScore | undefined {
  const score =
    scores[id] ?? Object.entries(scores).find(([other]) => roster[other]?.family === roster[id].family)?.[1];
  return score?.ok ? score.value : undefined;
}

function observedIn(scores: (ModelScore | undefined)[]): number {
  return scores.find((score) => score !== undefined)?.logRates.length ?? 0;
}

function countObservation(scores: (ModelScore | undefined)[], importance: number): Observation[] {
  const observed = observedIn(scores);
  return [{ likelihoods: scores.map((score) => score && chanceOfCount(score, observed)), importance }];
}

/** The N-test's two tails both hold the observed count, so their overlap is the chance that the member gave it. */
function chanceOfCount({ expected, delta1, delta2 }: ModelScore, observed: number): number {
  const smooth = numberTest(
    negativeBinomialCounts(expected, expected + expected ** 2 / SMOOTHING.shape),
    observed,
  );
  const [own, wide] = [delta1 + delta2 - 1, smooth.delta1 + smooth.delta2 - 1];
  return Math.max(0, own + SMOOTHING.share * (wide - own));
}

function mapObservations(scores: (ModelScore | undefined)[], importance: number): Observation[] {
  const observed = observedIn(scores);
  const sample = evenIndices(observed, MOST_EVENTS_SAMPLED);
  const independent = observed / (1 + observed / MOST_INDEPENDENT_EVENTS);
  return sample.map((event) => ({
    likelihoods: scores.map((score) => score && Math.exp(score.logRates[event]) / score.expected),
    importance: (importance * independent) / sample.length,
  }));
}

/** Shares an observation among the members. One that was absent gets its weight, and so neither gains nor loses. */
function credit(credits: number[], weights: number[], { likelihoods, importance }: Observation): void {
  let [mixture, present] = [0, 0];
  for (const [i, likelihood] of likelihoods.entries()) {
    mixture += weights[i] * (likelihood ?? 0);
    present += likelihood === undefined ? 0 : weights[i];
  }
  if (mixture === 0) return;
  for (const [i, likelihood] of likelihoods.entries()) {
    credits[i] += importance * weights[i] * (likelihood === undefined ? 1 : (present * likelihood) / mixture);
  }
}
