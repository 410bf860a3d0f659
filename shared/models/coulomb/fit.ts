// Aσ and ta by a grid search (Mancini et al. 2020) on the point-process likelihood of the learning period,
// given its larger shocks: Σ ln λ(tᵢ, xᵢ) − ∫ λ.

import { cellCount } from '../../math/geometry/grid.ts';
import { countAtMost } from '../../math/statistics.ts';
import { DAY, YEAR } from '../../math/time.ts';
import { isPlain, keptShare, nearestPlain, regained } from '../../seismology/elastic/rate-state.ts';
import type { BackgroundRate } from '../learning.ts';
import type { Sources } from './sources.ts';
import { blindTime, type Constitutive } from './state.ts';
import { type Scene, stressSteps } from './stress-steps.ts';
import { volumeCells } from './volume.ts';
import { LEAST_RATE_SHARE } from './window-forecast.ts';

interface Learning {
  scene: Scene;
  sources: Sources;
  background: BackgroundRate;
  depthShares: Float64Array;
  /** The events to explain, oldest first, by map cell. Each stands for `weight` events. */
  targets: { time: Float64Array; cell: Uint32Array; weight: number };
  to: number;
  blindMinutes?: number;
  aSigmas: number[];
  taYears: number[];
}

/** A range of stress below this share of Aσ changes a rate too little to need more than one draw. */
const NARROW_RANGE = 0.3;

/** For each step that reaches a cell: its time, and then the stress of each draw. */
type CellSteps = number[];

export function fitConstitutive(learning: Learning): Constitutive {
  const { aSigmas, taYears } = learning;
  const gains = likelihoodGains(learning);
  const best = gains.reduce((most, gain, i) => (gain > gains[most] ? i : most), 0);
  return { aSigma: aSigmas[best % aSigmas.length], ta: taYears[Math.floor(best / aSigmas.length)] * YEAR };
}

/** The log-likelihood less that of the background alone, for each ta and, within it, each Aσ. */
export function likelihoodGains(learning: Learning): Float64Array {
  const { scene, background, depthShares, aSigmas, taYears, targets } = learning;
  const mapCells = cellCount(scene.volume.grid);
  const steps = stepsByCell(learning);
  const gains = new Float64Array(taYears.length * aSigmas.length);
  const addCell = cellAdder(learning, gains);
  for (const [column, times] of targetsByColumn(learning).entries()) {
    const rates = new Float64Array(gains.length * times.length).fill(1);
    for (const [layer, share] of depthShares.entries()) {
      const own = steps[layer * mapCells + column];
      if (own) addCell(own, share, { perDay: background.cellRates[column], times, rates });
    }
    for (let at = 0; at < rates.length; at++)
      gains[Math.floor(at / times.length)] +=
        targets.weight * Math.log(Math.max(rates[at], LEAST_RATE_SHARE));
  }
  return gains;
}

function stepsByCell({ scene, sources }: Learning): (CellSteps | undefined)[] {
  const steps = new Array<CellSteps | undefined>(volumeCells(scene.volume));
  for (const { time, cells, stresses } of stressSteps(scene, sources)) {
    for (let i = 0, at = 0; i < cells.length; i++) {
      const own = steps[cells[i]] ?? [];
      own.push(time);
      for (let k = 0; k < scene.draws; k++) own.push(stresses[at++]);
      steps[cells[i]] = own;
    }
  }
  return steps;
}

/** The times of each map cell's targets, less those in a shock's blind time. */
function targetsByColumn({ sources, background, targets, blindMinutes }: Learning): number[][] {
  const columns = Array.from(background.cellRates, (): number[] => []);
  const blind = blindTime(background.c, blindMinutes);
  const shocks = sources.table.time;
  for (const [row, time] of targets.time.entries()) {
    const sinceShock = time - shocks[countAtMost(shocks, time - 1) - 1];
    if (!(sinceShock <= blind)) columns[targets.cell[row]].push(time);
  }
  return columns;
}

/** One map cell: its background, its targets, and the rate over the background's at each, for each trial in turn. */
interface Column {
  perDay: number;
  times: number[];
  rates: Float64Array;
}

/**
 * Gives the function that follows one cell of the volume through its steps, in every trial. It adds the cell's
 * part to its column's rates, and takes the events that it adds from `gains`. A shadow deeper than 230 Aσ counts
 * as that deep.
 */
function cellAdder(
  { scene: { draws }, sources, background, aSigmas, taYears, to, blindMinutes }: Learning,
  gains: Float64Array,
): (steps: CellSteps, share: number, column: Column) => void {
  const blind = blindTime(background.c, blindMinutes);
  const [most, stride] = [sources.table.time.length, draws + 1];
  const factors = new Float64Array(aSigmas.length * draws * most);
  const drawCounts = new Uint8Array(aSigmas.length);
  // After each step come a blind spell and a seen one, with the targets from `firsts` up to `ends`.
  const [opens, closes, blindKept, blindAdded, seenKept, seenAdded] = Array.from(
    { length: 6 },
    () => new Float64Array(most),
  );
  const [firsts, ends] = [new Uint32Array(most), new Uint32Array(most)];

  const setFactors = (steps: CellSteps, count: number): void => {
    let widest = 0;
    for (let at = 1; at < steps.length; at += stride) {
      let [low, high] = [steps[at], steps[at]];
      for (let k = 1; k < draws; k++) {
        low = Math.min(low, steps[at + k]);
        high = Math.max(high, steps[at + k]);
      }
      widest += high - low;
    }
    for (let a = 0; a < aSigmas.length; a++) {
      drawCounts[a] = widest < NARROW_RANGE * aSigmas[a] ? 1 : draws;
      for (let step = 0; step < count; step++) {
        let total = 0;
        for (let k = 0; k < draws; k++) {
          const scaled = steps[step * stride + 1 + k] / aSigmas[a];
          if (drawCounts[a] > 1) factors[(a * draws + k) * most + step] = keptShare(scaled);
          total += scaled;
        }
        if (drawCounts[a] === 1) factors[a * draws * most + step] = keptShare(total / draws);
      }
    }
  };

  /** ln(g at the end of a seen spell over g at its start), summed: the events added, over background × ta. */
  const follow = (
    from: number,
    count: number,
    ta: number,
    column: Column,
    trial: number,
    weight: number,
  ): number => {
    const { times, rates } = column;
    let [state, growth, logGrowth] = [1, 1, 0];
    for (let step = 0; step < count; step++) {
      const opening = nearestPlain(state * factors[from + step]) * blindKept[step] + blindAdded[step];
      for (let target = firsts[step]; target < ends[step]; target++) {
        const span = (times[target] - opens[step]) / ta;
        rates[trial * times.length + target] +=
          weight * (1 / (opening * keptShare(span) + regained(span)) - 1);
      }
      state = opening * seenKept[step] + seenAdded[step];
      growth *= state / opening;
      if (isPlain(growth)) continue;
      logGrowth += Math.log(growth);
      growth = 1;
    }
    return logGrowth + Math.log(growth);
  };

  return (steps, share, column) => {
    const count = steps.length / stride;
    setFactors(steps, count);
    for (let step = 0; step < count; step++) {
      closes[step] = step + 1 < count ? steps[(step + 1) * stride] : to;
      opens[step] = Math.min(closes[step], steps[step * stride] + blind);
      firsts[step] = countAtMost(column.times, opens[step]);
      ends[step] = countAtMost(column.times, closes[step]);
    }
    for (let t = 0, trial = 0; t < taYears.length; t++) {
      const ta = taYears[t] * YEAR;
      for (let step = 0; step < count; step++) {
        const blindSpan = (opens[step] - steps[step * stride]) / ta;
        blindKept[step] = keptShare(blindSpan);
        blindAdded[step] = regained(blindSpan);
        seenKept[step] = keptShare((closes[step] - opens[step]) / ta);
        seenAdded[step] = regained((closes[step] - opens[step]) / ta);
      }
      for (let a = 0; a < aSigmas.length; a++, trial++) {
        const weight = share / drawCounts[a];
        for (let k = 0; k < drawCounts[a]; k++) {
          const added = follow((a * draws + k) * most, count, ta, column, trial, weight);
          gains[trial] -= weight * column.perDay * (ta / DAY) * added;
        }
      }
    }
  };
}
