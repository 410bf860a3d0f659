// npm run learn: learns the priors of `etas-fault` from the catalogs in AFTERCAST_DATA. It also writes the priors
// that each fold of years, and each regional catalog, had no part in, which `npm run validate` judges.
import { atLeastMagnitude, between, type Earthquake, inArea } from '../shared/catalog/catalog.ts';
import { normalCdf } from '../shared/math/special.ts';
import { mean, median, quantileOfSorted, sorted } from '../shared/math/statistics.ts';
import { DAY } from '../shared/math/time.ts';
import { simulateCounts } from '../shared/models/etas-fault/counts.ts';
import { type History, historyOf, neighbourhoodOf } from '../shared/models/etas-fault/history.ts';
import { decadesBetween, fitMagnitudeLaw, SEGMENT } from '../shared/models/etas-fault/magnitude-law.ts';
import { fitStages, posteriorOf } from '../shared/models/etas-fault/posterior.ts';
import type { Priors } from '../shared/models/etas-fault/priors.ts';
import {
  boxAround,
  COMCAT,
  catalogOf,
  DELAYS,
  foldOf,
  foldsHolding,
  mainshocksOf,
  type Network,
  REGIONAL,
} from '../test/reference/world/cases.ts';
import { learnDrift, NORMAL_SCORES, type Outcome } from './learn/drift.ts';
import { type Likelihood, likelihoodOf, maximiseMarginal } from './learn/hierarchy.ts';
import { KNOBS, START } from './learn/start.ts';
import { writeLearnt } from './learn/write.ts';

interface Case {
  network: Network;
  shock: Earthquake;
  folds: string[];
}

const STAGES = ['past', 'present'] as const;
/** Each round fits every nth case under the last round's priors. */
const ROUNDS = [10, 5, 1];
/** Steps of Fisher scoring: in a round, and from the final priors to those without a fold. */
const STEPS = { round: 4, fold: 2 };
const LEARNT_DAYS = 14;
/** One in this many of the world's M5 to M6 mainshocks joins the larger ones. */
const MODERATE_ONE_IN = 30;
const SIMULATIONS = 400;
const HORIZONS = [1, 7];
/** Only busy sequences show how rates drift, so those are forecast on later days too, if their last days had this many. */
const BUSY = { onDays: [2, 4, 10, 14, 19, 25], lastDays: 2, events: 10 };

function trainingCases(): Case[] {
  const moderate = mainshocksOf(COMCAT, 5).filter(
    ({ magnitude }, i) => magnitude < 6 && i % MODERATE_ONE_IN === 0,
  );
  return [COMCAT, ...REGIONAL].flatMap((network) =>
    [...mainshocksOf(network), ...(network === COMCAT ? moderate : [])].map((shock) => ({
      network,
      shock,
      folds: foldsHolding(network, shock),
    })),
  );
}

/** Each half unit's slope, averaged over the catalogs that are complete there. */
function slopesWithout(fold?: string): Priors['slopes'] {
  const lawOf = (network: Network): ReturnType<typeof fitMagnitudeLaw> => {
    const { time, magnitude } = between(catalogOf(network), Date.UTC(network.from), Number.POSITIVE_INFINITY);
    return fitMagnitudeLaw(
      magnitude,
      time.map((at) => Number(foldOf(network, at) !== fold)),
      START.slopes,
    );
  };
  const laws = REGIONAL.filter(({ name }) => name !== fold)
    .map(lawOf)
    .filter(({ teleseismic }) => teleseismic < 0.5);
  return {
    regional: START.slopes.regional.map((_, segment) =>
      mean([
        1,
        ...laws
          .filter(({ completeness }) => completeness <= segment * SEGMENT)
          .map(({ slopes }) => slopes[segment]),
      ]),
    ),
    teleseismic: lawOf(COMCAT).slopes,
  };
}

function historyAt({ network, shock }: Case, time: number, priors: Priors): History {
  const known = between(catalogOf(network), Number.NEGATIVE_INFINITY, time);
  return historyOf(neighbourhoodOf(known, { bounds: boxAround(shock) }), time / DAY, priors.slopes);
}

type Fitted = Case & Record<(typeof STAGES)[number], Likelihood>;

function fitCase(one: Case, priors: Priors): Fitted[] {
  const history = historyAt(one, one.shock.time + LEARNT_DAYS * DAY, priors);
  // The case was picked for its mainshock, so that shock triggers but is not itself explained.
  history.inside[history.time.indexOf(one.shock.time)] = 0;
  const { past, present } = fitStages(history, priors);
  if (!past.converged || !present.converged) return [];
  return [{ ...one, past: likelihoodOf(past, priors), present: likelihoodOf(present, priors) }];
}

function improved(from: Priors, fitted: Fitted[], steps: number): Priors {
  return STAGES.reduce(
    (priors, stage) =>
      maximiseMarginal(
        priors,
        KNOBS[stage],
        fitted.map((one) => one[stage]),
        steps,
      ),
    from,
  );
}

function busyDelays({ network, shock }: Case): number[] {
  return BUSY.onDays
    .map((day) => day * DAY)
    .filter((delay) => {
      const last = between(catalogOf(network), shock.time + delay - BUSY.lastDays * DAY, shock.time + delay);
      const near = inArea(last, { bounds: boxAround(shock) });
      return atLeastMagnitude(near, network.completeness).time.length >= BUSY.events;
    });
}

/** The next day's count, and the next week's count and chances. */
function outcomesOf(one: Case, delay: number, priors: Priors): Outcome[] {
  const issuedAt = one.shock.time + delay;
  const posterior = posteriorOf(historyAt(one, issuedAt, priors), priors);
  const { cut, law, draws, day, sourceDecades } = posterior;
  const magnitudes = [cut, ...[4, 5, 6, 7, one.shock.magnitude].filter((magnitude) => magnitude > cut)];
  const input = { posterior, priors, maxMagnitude: 8, simulations: SIMULATIONS, startDay: day };
  const background = median(draws.map(({ parameters }) => parameters.background));
  return simulateCounts(input, HORIZONS, magnitudes).map(([all, ...larger], horizon) => {
    const days = HORIZONS[horizon];
    const later = inArea(between(catalogOf(one.network), issuedAt, issuedAt + days * DAY), {
      bounds: boxAround(one.shock),
    });
    const countFrom = (least: number): number => atLeastMagnitude(later, least).time.length;
    const recorded = sorted(all.recorded);
    return {
      teleseismic: law.teleseismic,
      sourceDecades,
      triggeredShare: Math.max(0, 1 - (days * background) / median(all.expected)),
      expected: NORMAL_SCORES.map((z) => quantileOfSorted(recorded, normalCdf(z))),
      observed: countFrom(cut),
      chances: (days === 1 ? [] : larger).map(({ probability }, i) => ({
        decades: decadesBetween(law, cut, magnitudes[i + 1]),
        probability,
        happened: countFrom(magnitudes[i + 1]) > 0,
      })),
    };
  });
}

const cases = trainingCases();
let priors: Priors = { ...START, slopes: slopesWithout() };
let fitted: Fitted[] = [];
for (const every of ROUNDS) {
  const sample = cases.filter((_, i) => i % every === 0);
  fitted = sample.flatMap((one) => fitCase(one, priors));
  priors = improved(priors, fitted, STEPS.round);
  console.log(`Fitted ${fitted.length} of ${sample.length} sequences`);
}
const outcomes = cases.flatMap((one, i) =>
  [DELAYS[i % DELAYS.length], ...busyDelays(one)]
    .flatMap((delay) => outcomesOf(one, delay, priors))
    .map((outcome) => ({ ...one, ...outcome })),
);
const drift = learnDrift(outcomes);
writeLearnt('shared/models/etas-fault/learnt-priors.json', { ...priors, drift });

const folds = [...new Set(cases.map(({ network, shock }) => foldOf(network, shock.time)))].sort();
const heldOut = folds.map((fold) => {
  const isKept = (one: Case): boolean => !one.folds.includes(fold);
  const without = improved({ ...priors, slopes: slopesWithout(fold) }, fitted.filter(isKept), STEPS.fold);
  console.log(`Learnt without ${fold}`);
  return [fold, { ...without, drift: learnDrift(outcomes.filter(isKept), drift) }];
});
writeLearnt('test/reference/world/held-out-priors.json', Object.fromEntries(heldOut));
