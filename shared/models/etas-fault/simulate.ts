// Simulates the branching process (Hawkes and Oakes 1974) in steps of time. Only each generation's few largest
// events are drawn one by one, so a year after a great earthquake costs little more than a quiet day.
import { drawNormal, drawPoisson, type Random } from '../../math/random.ts';
import { recordedShare } from '../../seismology/completeness/blind-time.ts';
import { advance, DECAY_RATES, omoriTerms, TERMS, yieldsOver } from './exponential-sum.ts';
import { presentShare } from './history.ts';
import {
  decadesAt,
  largeness,
  logStrengthOf,
  type Parameters,
  type Slopes,
  shareAbove,
} from './parameters.ts';
import type { Priors } from './priors.ts';

/** What one simulation takes as true. */
export interface Truth {
  parameters: Parameters;
  terms: Float64Array;
  usualBackground: number;
  deepness: number;
  /** The share of an aftershock's own aftershocks that falls in the region. */
  retained: number;
  /** The size of the largest possible event. */
  maxDecades: number;
  shock: Pick<Priors['shock'], 'spread' | 'lead'>;
}

export interface Schedule {
  stepDays: number[];
  yields: Float64Array;
  /** For each step, the first of the marks that it does not pass, or −1 during the lead. */
  markOf: number[];
}

/** One simulation's events so far, for each of the sizes that are counted. */
export interface Tally {
  expected: Float64Array;
  /** How many of the expected events the network would record. */
  recorded: Float64Array;
  /** The events that were drawn one by one, and the expected number of the others. */
  drawn: Float64Array;
  undrawn: Float64Array;
  /** The chance of a first event, added up generation by generation until there was one. */
  hazard: Float64Array;
  /** The chance that there has been none. */
  none: Float64Array;
}

export interface Simulator {
  /** The delay beyond which triggering was cut off; Infinity if it was not. */
  boundDays: number;
  /** `level` scales the triggering of the known events. `report` is called at each mark. */
  run(random: Random, level: number, report: (mark: number, tally: Tally) => void): void;
}

/** The bound on cascades: no simulated event has more direct aftershocks than this on average. */
const MAX_BRANCHING_RATIO = 0.95;
const FIRST_STEP_DAYS = 0.002;
const STEP_GROWTH = 2;
const DRAWN_EVENTS = 3;
const TABLE_DECADES = 0.1;
/** The scatter of smaller events' productivity is lost in their number. */
const SCATTERED_FROM_DECADES = 0.5;

/** Steps that lengthen with time: through an unobserved lead, then to each of the ascending marks after it. */
export function scheduleFor(leadDays: number, marks: number[]): Schedule {
  const stepDays: number[] = [];
  const markOf: number[] = [];
  let now = 0;
  for (const [index, mark] of [0, ...marks].entries()) {
    while (now < leadDays + mark) {
      const next = Math.min(leadDays + mark, FIRST_STEP_DAYS + now * STEP_GROWTH);
      stepDays.push(next - now);
      markOf.push(index - 1);
      now = next;
    }
  }
  return { stepDays, yields: yieldsOver(stepDays), markOf };
}

/** Background or triggered events. A share is the fraction of them that are at least as large as some event. */
interface Population {
  slopes: Slopes;
  /** The share beyond the largest possible size, and that of each size that is counted. */
  rarest: number;
  shares: Float64Array;
  logStrength(decades: number): number;
  /** The mean strength of all its events, counting only those below a size. */
  strengthBelow(decades: number): number;
}

/** `extra` is added to ln of an event's strength. */
function populationOf(
  truth: Truth,
  slopes: Slopes,
  extra: (decades: number) => number,
  sizes: number[],
): Population {
  const logStrengthAt = logStrengthOf(truth.parameters);
  const logStrength = (decades: number): number => logStrengthAt(decades, truth.deepness) + extra(decades);
  const table = [0];
  for (let from = 0; from < truth.maxDecades + TABLE_DECADES; from += TABLE_DECADES) {
    const share = shareAbove(slopes, from) - shareAbove(slopes, from + TABLE_DECADES);
    table.push(table[table.length - 1] + share * Math.exp(logStrength(from + TABLE_DECADES / 2)));
  }
  return {
    slopes,
    logStrength,
    rarest: shareAbove(slopes, truth.maxDecades),
    shares: Float64Array.from(sizes, (decades) => shareAbove(slopes, Math.min(decades, truth.maxDecades))),
    strengthBelow(decades) {
      const at = Math.floor(decades / TABLE_DECADES);
      return table[at] + (decades / TABLE_DECADES - at) * (table[at + 1] - table[at]);
    },
  };
}

/** `sizes` are the decades from which events are counted. */
export function simulatorOf(truth: Truth, schedule: Schedule, sizes: number[]): Simulator {
  const { stepDays, yields, markOf } = schedule;
  const { parameters } = truth;
  const logRetained = Math.log(truth.retained);
  const triggered = populationOf(truth, parameters, () => logRetained, sizes);
  // What the background sends out of the region, that outside sends in.
  const spontaneous = populationOf(
    truth,
    { b: parameters.b, largeB: parameters.backgroundB },
    (decades) => truth.shock.lead * largeness(decades),
    sizes,
  );
  const { omori, boundDays } = boundedOmori(parameters, triggered.strengthBelow(truth.maxDecades));
  const { left, within } = evenlySpread(omori, schedule);
  const background = backgroundCounts(truth, stepDays);
  const [tally, unseen] = [emptyTally(sizes.length), emptyTally(sizes.length)];
  const known = truth.terms.slice();
  const knownCounts = stepDays.map((_, step) => advance(known, yields, step));
  const [terms, before] = [new Float64Array(TERMS), new Float64Array(sizes.length)];
  const columns = Object.values(tally);
  return {
    boundDays,
    run(random, level, report) {
      for (const column of columns) column.fill(0);
      tally.none.fill(1);
      terms.fill(0);
      let isStirred = false;
      for (let step = 0; step < stepDays.length; step++) {
        const into = markOf[step] < 0 ? unseen : tally;
        for (let i = 0; i < before.length; i++) before[i] = into.expected[i];
        let strength = addGeneration(into, spontaneous, background[step], truth.shock.spread, random);
        let expected =
          level * knownCounts[step] +
          (isStirred ? advance(terms, yields, step) : 0) +
          strength * within[step];
        while (expected > 0) {
          const added = addGeneration(into, triggered, expected, truth.shock.spread, random);
          strength += added;
          expected = added * within[step];
        }
        isStirred ||= strength > 0;
        if (strength > 0)
          for (let term = 0; term < TERMS; term++) terms[term] += strength * left[step * TERMS + term];
        addRecorded(into, before, parameters.blindDays / stepDays[step]);
        if (markOf[step] >= 0 && markOf[step] !== markOf[step + 1]) report(markOf[step], tally);
      }
    },
  };
}

function emptyTally(sizes: number): Tally {
  const column = (): Float64Array => new Float64Array(sizes);
  return {
    expected: column(),
    recorded: column(),
    drawn: column(),
    undrawn: column(),
    hazard: column(),
    none: column(),
  };
}

/** The present background returns to the usual one, as the present itself fades. */
function backgroundCounts({ parameters, usualBackground }: Truth, stepDays: number[]): number[] {
  let now = 0;
  return stepDays.map((days) => {
    now += days;
    return (
      days * (usualBackground + presentShare(now - days / 2) * (parameters.background - usualBackground))
    );
  });
}

/**
 * Keeps the cascade from running away by cutting off the far end of Omori's law, which the data constrain
 * least, where the branching ratio reaches its bound.
 */
function boundedOmori(
  { c, p }: Parameters,
  meanStrength: number,
): { omori: Float64Array; boundDays: number } {
  const omori = omoriTerms(c, p);
  let room = MAX_BRANCHING_RATIO / meanStrength;
  for (let term = TERMS - 1; term >= 0; term--) {
    if (omori[term] / DECAY_RATES[term] > room) {
      const kept = (room * DECAY_RATES[term]) / omori[term];
      omori.fill(0, 0, term)[term] *= kept;
      return { omori, boundDays: 1 / (DECAY_RATES[term] * 3 ** (1 - kept)) };
    }
    room -= omori[term] / DECAY_RATES[term];
  }
  return { omori, boundDays: Number.POSITIVE_INFINITY };
}

/** For each step: the terms that a unit of strength, spread evenly over it, leaves, and what it triggers within it. */
function evenlySpread(
  omori: Float64Array,
  { stepDays, yields }: Schedule,
): Record<'left' | 'within', Float64Array> {
  const [left, within] = [new Float64Array(yields.length), new Float64Array(stepDays.length)];
  for (let step = 0; step < stepDays.length; step++) {
    for (let term = 0, at = step * TERMS; term < TERMS; term++, at++) {
      left[at] = (omori[term] * yields[at]) / stepDays[step];
      within[step] += Math.max(0, omori[term] - left[at]) / DECAY_RATES[term];
    }
  }
  return { left, within };
}

/** Returns the generation's strength. Which sizes are counted changes no draw. */
function addGeneration(
  tally: Tally,
  population: Population,
  expected: number,
  spread: number,
  random: Random,
): number {
  const { slopes, rarest, shares } = population;
  const drawnBelow = Math.min(1, rarest + DRAWN_EVENTS / expected);
  for (let i = 0; i < shares.length; i++) {
    const count = expected * (shares[i] - rarest);
    tally.expected[i] += count;
    if (tally.none[i] > 0) tally.hazard[i] += tally.none[i] * chanceOfAny(count);
    if (shares[i] <= drawnBelow) continue;
    const undrawn = expected * (shares[i] - drawnBelow);
    tally.undrawn[i] += undrawn;
    if (tally.none[i] > 0) tally.none[i] *= 1 - chanceOfAny(undrawn);
  }
  let strength = drawnBelow < 1 ? expected * population.strengthBelow(decadesAt(slopes, drawnBelow)) : 0;
  for (let left = drawPoisson(random, expected * (drawnBelow - rarest)); left > 0; left--) {
    const share = drawnBelow - random() * (drawnBelow - rarest);
    for (let i = 0; i < shares.length; i++) {
      if (share > shares[i]) continue;
      tally.drawn[i]++;
      tally.none[i] = 0;
    }
    const decades = decadesAt(slopes, share);
    const scatter = decades > SCATTERED_FROM_DECADES ? spread * (drawNormal(random) - spread / 2) : 0;
    strength += Math.exp(population.logStrength(decades) + scatter);
  }
  return strength;
}

/** Most counts are tiny, and their series is quicker than an exponential. */
function chanceOfAny(expected: number): number {
  return expected < 0.1
    ? expected * (1 - (expected / 2) * (1 - (expected / 3) * (1 - expected / 4)))
    : 1 - Math.exp(-expected);
}

function addRecorded({ expected, recorded }: Tally, before: Float64Array, blindShare: number): void {
  for (let i = 0; i < expected.length; i++) {
    const count = expected[i] - before[i];
    recorded[i] += count * recordedShare(count * blindShare);
  }
}
