import { type History, periodDays } from '../clustering/events.ts';
import { seededRandom } from '../math/random.ts';
import { sum } from '../math/statistics.ts';
import { maskingAt, recordedShare } from './detection.ts';
import { type Course, courseOf } from './likelihood.ts';
import { TERMS } from './memory.ts';
import { type Belief, drawProcesses, updateBelief } from './posterior.ts';
import { regionalPrior, sequencePrior } from './priors.ts';
import { type Process, processAt } from './process.ts';
import { type Scope, type Timeline, timelineOf } from './timeline.ts';

/** What a history teaches. The course is that of the most probable process. */
export interface Learnt extends Belief, Pick<Course, 'strengths' | 'memory'> {
  converged: boolean;
  events: number;
  shockRows: number[];
}

/** One plausible process, and the state in which it leaves the region. */
export interface Start {
  process: Process;
  memory: Float64Array;
}

export interface Present extends Learnt {
  starts: Start[];
}

const TYPICAL_BACKGROUND_SHARE = 0.3;
const DRAWN_PAIRS = 100;
const LATELY_DAYS = 3;
const LEVEL_PRIOR_EVENTS = 25;
const NEGLIGIBLE_WEIGHT = 0.005;

export function learnRegion({ history, scope }: { history: History; scope: Scope }): Learnt {
  const timeline = timelineOf(history, scope);
  const background = (TYPICAL_BACKGROUND_SHARE * (sum(timeline.inside) + 1)) / periodDays(history);
  return learn(regionalPrior(background, timeline.shocks.length), timeline, new Float64Array(TERMS));
}

/** Updates the region's process with the events since the learning period. */
export function learnPresent({
  regional,
  history,
  scope,
}: {
  regional: Learnt;
  history: History;
  scope: Scope;
}): Present {
  const timeline = timelineOf(history, scope);
  const learnt = learn(sequencePrior(regional, timeline.shocks.length), timeline, regional.memory);
  const processes = drawProcesses(learnt, DRAWN_PAIRS, seededRandom('etas-fault', 'draws', history.to));
  const lately = timeline.ends.map((end) => Math.exp((end - history.to) / LATELY_DAYS));
  const starts = processes.map((process) => {
    const { memory, counts } = courseOf(timeline, regional.memory, process);
    const level = levelOf(timeline, lately, counts, process);
    return {
      process: { ...process, background: level * process.background },
      memory: memory.map((rate) => level * rate),
    };
  });
  return { ...learnt, starts };
}

/** Sequences and networks drift: the ratio of recorded to expected events of late, shrunk towards 1. */
function levelOf(
  { stepDays, rows, inside }: Timeline,
  weights: number[],
  counts: Float64Array,
  process: Process,
): number {
  let [recorded, expected] = [LEVEL_PRIOR_EVENTS, LEVEL_PRIOR_EVENTS];
  for (let step = rows.length - 1; step >= 0 && weights[step] > NEGLIGIBLE_WEIGHT; step--) {
    const days = stepDays[step];
    if (rows[step] >= 0) recorded += weights[step] * inside[rows[step]];
    if (days === 0) continue;
    const meanWeight = (weights[step] * -Math.expm1(-days / LATELY_DAYS) * LATELY_DAYS) / days;
    expected += meanWeight * counts[step] * recordedShare(maskingAt(process, counts[step] / days));
  }
  return recorded / expected;
}

function learn(prior: Belief, timeline: Timeline, inherited: Float64Array): Learnt {
  const belief = updateBelief(prior, timeline, inherited);
  const { strengths, memory } = courseOf(timeline, inherited, processAt(belief.mean));
  return {
    ...belief,
    strengths,
    memory,
    events: sum(timeline.inside),
    shockRows: timeline.shocks.map(({ row }) => row),
  };
}
