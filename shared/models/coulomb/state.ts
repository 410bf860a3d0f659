// Dieterich's (1994) state variable of every cell and draw, carried through a run of stress steps: a step
// multiplies γ by exp(−ΔCFF / Aσ), and the rate is the background's over γ times the stressing rate.

import { clamp } from '../../math/statistics.ts';
import { DAY, HOUR, MINUTE } from '../../math/time.ts';
import {
  afterSpell,
  afterStep,
  isPlain,
  keptShare,
  plainState,
  regained,
  spellOf,
} from '../../seismology/elastic/rate-state.ts';
import { defineTask } from '../../tasks/task.ts';
import type { Sources } from './sources.ts';
import { type Scene, type Step, stressSteps } from './stress-steps.ts';
import { volumeCells } from './volume.ts';

export interface Constitutive {
  /** MPa. */
  aSigma: number;
  /** The aftershock duration, in milliseconds. */
  ta: number;
}

/** ln g of each cell's draws in turn, as it was at that cell's own time. */
export interface State {
  draws: number;
  logStates: Float64Array;
  times: Float64Array;
}

/** A state at one time, with asinh(ln g) in 16 bits: that moves a rate by at most 0.02% for each unit of ln g. */
export interface Checkpoint {
  time: number;
  levels: Int16Array;
}

const LEVELS_A_UNIT = 3000;
const TOP_LEVEL = 32_767;

export function stateAtRest(cells: number, draws: number, time: number): State {
  return { draws, logStates: new Float64Array(cells * draws), times: new Float64Array(cells).fill(time) };
}

export function restoredState({ time, levels }: Checkpoint, draws: number): State {
  const state = stateAtRest(levels.length / draws, draws, time);
  const logStates = new Float64Array(2 * TOP_LEVEL + 1).map((_, i) =>
    Math.sinh((i - TOP_LEVEL) / LEVELS_A_UNIT),
  );
  for (let i = 0; i < levels.length; i++) state.logStates[i] = logStates[levels[i] + TOP_LEVEL];
  return state;
}

/**
 * A cell is brought up to date only when a step reaches it, which is exact. Meanwhile g stands in for ln g,
 * since it needs no logarithms, except where it is NaN: there it would overflow.
 */
export function applySteps(state: State, steps: Iterable<Step>, { aSigma, ta }: Constitutive): void {
  const { draws, logStates, times } = state;
  const states = logStates.map(plainState);
  for (const { time, cells, stresses } of steps) {
    for (let i = 0; i < cells.length; i++) {
      const duration = time - times[cells[i]];
      const kept = keptShare(duration / ta);
      const added = regained(duration / ta);
      for (let k = 0, at = cells[i] * draws; k < draws; k++, at++) {
        const stress = stresses[i * draws + k];
        const next = (states[at] * kept + added) * keptShare(stress / aSigma);
        if (isPlain(next)) {
          states[at] = next;
          continue;
        }
        const before = Number.isNaN(states[at]) ? logStates[at] : Math.log(states[at]);
        logStates[at] = afterStep(afterSpell(before, spellOf(duration, ta)), stress, aSigma);
        states[at] = plainState(logStates[at]);
      }
      times[cells[i]] = time;
    }
  }
  for (let at = 0; at < states.length; at++) if (isPlain(states[at])) logStates[at] = Math.log(states[at]);
}

export function advanceTo({ draws, logStates, times }: State, time: number, ta: number): void {
  let since = Number.NaN;
  let spell = spellOf(0, ta);
  for (let cell = 0; cell < times.length; cell++) {
    if (times[cell] === time) continue;
    if (times[cell] !== since) {
      since = times[cell];
      spell = spellOf(time - since, ta);
    }
    for (let at = cell * draws; at < (cell + 1) * draws; at++)
      logStates[at] = afterSpell(logStates[at], spell);
  }
  times.fill(time);
}

interface StressHistory {
  scene: Scene;
  sources: Sources;
  constitutive: Constitutive;
}

/** The state just after the last of the sources. It starts from rest, so no checkpoint waits for another. */
export const checkpointTask = defineTask(
  'coulomb.checkpoint',
  ({ scene, sources, constitutive }: StressHistory): Checkpoint => {
    const times = sources.table.time;
    const time = times[times.length - 1];
    const state = stateAtRest(volumeCells(scene.volume), scene.draws, times[0]);
    applySteps(state, stressSteps(scene, sources), constitutive);
    advanceTo(state, time, constitutive.ta);
    const levels = new Int16Array(state.logStates.length);
    for (let i = 0; i < levels.length; i++) {
      levels[i] = clamp(Math.round(LEVELS_A_UNIT * Math.asinh(state.logStates[i])), -TOP_LEVEL, TOP_LEVEL);
    }
    return { time, levels };
  },
);

/**
 * How long after a shock nothing is counted, in the fit and in forecasts alike: the Omori c of the region's
 * ETAS fit (in days), unless the region sets its own. A strongly stressed cell would otherwise spend most
 * of its events within seconds, while the shock itself still hides them.
 */
export function blindTime(omoriC: number, minutes: number | undefined): number {
  return minutes === undefined ? clamp(omoriC * DAY, MINUTE, 2 * HOUR) : minutes * MINUTE;
}
