// The posterior predictive distribution of counts. One set of simulations gives every horizon and magnitude, so
// a longer period or a smaller size never has fewer earthquakes.
import { drawBinomial, poissonQuantile, seededRandom, seededStreams } from '../../math/random.ts';
import { normalQuantile } from '../../math/special.ts';
import { clamp, median, sum } from '../../math/statistics.ts';
import { maskingFor } from '../../seismology/completeness/blind-time.ts';
import { HEADROOM } from '../largest-magnitude.ts';
import { ELAPSED_FRACTIONS, type OutlookEntry } from '../model.ts';
import { decadesBetween } from './magnitude-law.ts';
import type { Posterior } from './posterior.ts';
import { driftSpread, type Priors } from './priors.ts';
import { scheduleFor, simulatorOf, type Truth } from './simulate.ts';

export interface SimulationInput {
  posterior: Pick<
    Posterior,
    | 'draws'
    | 'day'
    | 'law'
    | 'cut'
    | 'largestMagnitude'
    | 'usualBackground'
    | 'deepness'
    | 'retained'
    | 'sourceDecades'
  >;
  priors: Pick<Priors, 'drift' | 'shock'>;
  /** The region's setting. It rises to stay above the largest magnitude on record. */
  maxMagnitude: number;
  simulations: number;
  /** When the counting starts. */
  startDay: number;
}

/** The events from one magnitude up, until one horizon. The arrays go by simulation. */
export interface Counts {
  counts: Float64Array;
  expected: Float64Array;
  /** How many of the expected events the network would record. */
  recorded: Float64Array;
  /** Of at least one. */
  probability: number;
  /** The bound on cascades bit before this horizon in most draws. */
  heldBack: boolean;
}

/** What the network will record in a window. */
export interface Recorded {
  totals: Uint32Array;
  expected: number;
  elapsedShares: Float64Array;
  /** Typical of the moments at which events are recorded. */
  masking: number;
}

const QUANTILES = 1000;
/** Above this, a Poisson count is taken as nearly normal. */
const EXACT_COUNT = 20;
/** A row is below completeness if the network lists less than this share of it, in most of the first simulations. */
const LISTED = { leastShare: 0.8, simulations: 200 };
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** By horizon, which must ascend, and then by magnitude. No figure depends on the later horizons or other sizes. */
export function simulateCounts(input: SimulationInput, horizons: number[], magnitudes: number[]): Counts[][] {
  const { posterior, priors, simulations, startDay } = input;
  const schedule = scheduleFor(startDay - posterior.day, horizons);
  const sizes = magnitudes.map((magnitude) => decadesBetween(posterior.law, posterior.cut, magnitude));
  const simulators = truthsOf(input).map((truth) => simulatorOf(truth, schedule, sizes));
  const column = (): Float64Array => new Float64Array(simulations);
  const cells = horizons.map(() =>
    sizes.map(() => ({ counts: column(), expected: column(), recorded: column(), hazard: 0, none: 0 })),
  );
  const spread = driftSpread(priors.drift, posterior.sourceDecades);
  const nextStream = seededStreams('etas-fault');
  for (let simulation = 0; simulation < simulations; simulation++) {
    const random = nextStream();
    const level = Math.exp(spread * (normalQuantile(((simulation + 0.5) * GOLDEN_RATIO) % 1) - spread / 2));
    // One quantile serves every count of a simulation, which keeps them in order.
    const undrawn = poissonAt(random());
    simulators[simulation % simulators.length].run(random, level, (mark, tally) => {
      for (let i = 0; i < sizes.length; i++) {
        const cell = cells[mark][i];
        cell.counts[simulation] = tally.drawn[i] + undrawn(tally.undrawn[i]);
        cell.expected[simulation] = tally.expected[i];
        cell.recorded[simulation] = tally.recorded[i];
        cell.hazard += tally.hazard[i];
        cell.none += tally.none[i];
      }
    });
  }
  const boundDays = median(simulators.map((simulator) => Math.min(simulator.boundDays, Number.MAX_VALUE)));
  return cells.map((row, mark) =>
    row.map(({ hazard, none, ...columns }) => ({
      ...columns,
      // The hazard has the same mean as the number of simulations with an event, and stays precise when that is 0.
      probability: hazard / (hazard + none),
      heldBack: horizons[mark] > boundDays,
    })),
  );
}

function truthsOf({ posterior, priors, maxMagnitude }: SimulationInput): Truth[] {
  const { draws, law, cut, largestMagnitude, usualBackground, deepness, retained } = posterior;
  const { drift, shock } = priors;
  const maxDecades = decadesBetween(law, cut, Math.max(maxMagnitude, largestMagnitude + HEADROOM));
  const level = Math.exp(drift.mean + drift.byTeleseismic * law.teleseismic);
  return draws.map(({ parameters, terms }) => {
    return {
      parameters: {
        ...parameters,
        b: parameters.b * Math.exp(drift.b),
        largeB: parameters.largeB * Math.exp(drift.largeB),
      },
      terms: terms.map((term) => term * level),
      usualBackground,
      deepness,
      retained,
      maxDecades,
      shock,
    };
  });
}

/** A Poisson count at one quantile, as a function of its mean. Large means use Cornish and Fisher's series. */
function poissonAt(uniform: number): (mean: number) => number {
  const z = normalQuantile(clamp(uniform, 1e-9, 1 - 1e-9));
  return (mean) =>
    mean < EXACT_COUNT
      ? poissonQuantile(uniform, mean)
      : Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
}

export function outlookEntries(
  input: SimulationInput,
  horizonsInDays: number[],
  thresholds: number[],
): OutlookEntry[] {
  const horizons = horizonsInDays.toSorted((a, b) => a - b);
  const { completeness } = input.posterior.law;
  return simulateCounts(input, horizons, thresholds).flatMap((row, mark) =>
    row.map(({ counts, expected, recorded, probability, heldBack }, i) => {
      const ordered = counts.toSorted();
      const listedShare = median(
        recorded
          .subarray(0, LISTED.simulations)
          .map((count, simulation) => count / expected[simulation] || 1),
      );
      return {
        days: horizons[mark],
        threshold: thresholds[i],
        probability,
        quantiles: new Float64Array(QUANTILES).map(
          (_, at) => ordered[Math.floor(((at + 0.5) / QUANTILES) * ordered.length)],
        ),
        belowCompleteness: thresholds[i] < completeness || listedShare < LISTED.leastShare,
        heldBack,
      };
    }),
  );
}

export function recordedCounts(input: SimulationInput & { days: number; minMagnitude: number }): Recorded {
  const marks = ELAPSED_FRACTIONS.map((fraction) => fraction * input.days);
  const byMark = simulateCounts(input, marks, [input.minMagnitude]).map(([counts]) => counts);
  const { counts, expected, recorded } = byMark[marks.length - 1];
  const shares = recorded.map((count, simulation) => count / expected[simulation]);
  const random = seededRandom('etas-fault', 'recorded');
  return {
    totals: Uint32Array.from(counts, (count, simulation) => drawBinomial(random, count, shares[simulation])),
    // The expectation is smoother than the count, and never zero.
    expected: sum(recorded) / input.simulations,
    elapsedShares: Float64Array.from(byMark, (mark) => sum(mark.recorded) / sum(recorded)),
    masking: maskingFor(median(shares)),
  };
}
