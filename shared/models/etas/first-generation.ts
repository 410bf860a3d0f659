// The part of a forecast that is known in closed form: the background, and known events' direct aftershocks.

import type { LocalEvents } from '../../catalog/local-events.ts';
import type { Grid } from '../../math/geometry/grid.ts';
import { sum } from '../../math/statistics.ts';
import type { EtasFit } from '../../seismology/etas/fit.ts';
import { kernelArea, productivity } from '../../seismology/etas/parameters.ts';
import { spreadOverGrid } from '../../seismology/etas/spread.ts';
import { shareAtLeast } from '../../seismology/magnitudes/gutenberg-richter.ts';
import { omoriTail } from '../../seismology/omori.ts';
import { type Recording, type RecordingStep, recordingSteps } from './recording.ts';

/** All that a window's simulations start from. */
export interface Outset extends Recording {
  fit: Pick<EtasFit, 'parameters' | 'backgroundShares'>;
  known: LocalEvents;
  grid: Grid;
  /** The window's length. */
  days: number;
}

/** Each known event's expected direct aftershocks, anywhere, in the first `days` of the window. */
export function directAftershocks({ fit, known, law, startDay }: Outset, days: number): Float64Array {
  const { parameters } = fit;
  return known.day.map((day, row) => {
    const share = omoriTail(parameters, startDay - day) - omoriTail(parameters, startDay + days - day);
    return productivity(parameters, known.magnitude[row] - law.minMagnitude) * share;
  });
}

/** Known events whose ages, plus Omori's c, lie within this factor decay as one. That moves no count by 0.01%. */
const SAME_AGE = 1.02;

/** The known events in groups of like age: each one's group, and each group's mean age and its productivity. */
function ageGroups({ fit, known, law, startDay }: Outset): {
  groupOf: Uint32Array;
  ages: number[];
  children: number[];
} {
  const groupOf = new Uint32Array(known.day.length);
  const [moments, children]: number[][] = [[], []];
  let youngest = Number.POSITIVE_INFINITY;
  for (let row = 0; row < groupOf.length; row++) {
    const age = startDay - known.day[row];
    if (age + fit.parameters.c < youngest) {
      youngest = (age + fit.parameters.c) / SAME_AGE;
      moments.push(0);
      children.push(0);
    }
    const own = productivity(fit.parameters, known.magnitude[row] - law.minMagnitude);
    groupOf[row] = children.length - 1;
    children[groupOf[row]] += own;
    moments[groupOf[row]] += own * age;
  }
  return { groupOf, children, ages: moments.map((moment, group) => moment / children[group] || 0) };
}

/** The first generation that the network lists, anywhere, in the window's first days: one list for each length. */
export function recordedSteps(outset: Outset, lengths: number[]): (RecordingStep & { count: number })[][] {
  const { parameters } = outset.fit;
  const { ages, children } = ageGroups(outset);
  const stillToCome = (days: number): number =>
    ages.reduce((total, age, group) => total + children[group] * omoriTail(parameters, age + days), 0);
  const atStart = stillToCome(0);
  return lengths.map((days) => {
    let before = 0;
    return recordingSteps(outset, days).map((step) => {
      const by = parameters.mu * step.to + atStart - stillToCome(step.to);
      const count = (by - before) * shareAtLeast(outset.law, step.completeness);
      before = by;
      return { ...step, count };
    });
  });
}

export function firstGenerationCells(outset: Outset): Float64Array {
  const { fit, known, grid, law, days } = outset;
  const { parameters, backgroundShares } = fit;
  const steps = recordingSteps(outset, days);
  const recorded = (between: (from: number, to: number) => number): number =>
    sum(steps.map(({ from, to, completeness }) => shareAtLeast(law, completeness) * between(from, to)));
  const { groupOf, ages } = ageGroups(outset);
  const recordedShares = ages.map((age) => {
    const between = (from: number, to: number): number =>
      omoriTail(parameters, age + from) - omoriTail(parameters, age + to);
    return recorded(between) / between(0, days) || 0;
  });
  const count = directAftershocks(outset, days).map((all, row) => all * recordedShares[groupOf[row]]);
  const background = parameters.mu * recorded((from, to) => to - from);
  const triggered = spreadOverGrid(grid, {
    east: known.east,
    north: known.north,
    count,
    area: known.magnitude.map((magnitude) => kernelArea(parameters, magnitude - law.minMagnitude)),
    q: parameters.q,
  });
  return triggered.map((inCell, cell) => inCell + background * backgroundShares[cell]);
}
