import type { Grid } from '../../math/geometry/grid.ts';
import type { Evaluation } from '../../math/optimise.ts';
import { countAtMost, sum } from '../../math/statistics.ts';
import { logOmoriTail, type OmoriLaw } from '../omori.ts';
import { type Gaps, NO_GAPS } from './gaps.ts';
import { kernelShare, RUNG_WIDTHS_KM, shareBetween } from './gaussian-ladder.ts';
import type { History } from './history.ts';
import { type EtasParameters, kernelArea, productivity } from './parameters.ts';

/** Later gaps hold a negligible share of a source's aftershocks. */
const GAPS_A_SOURCE = 16;

/**
 * The integral of the ETAS rate over the period, less its gaps, and the grid, with its gradient in the optimiser's variables.
 * Each source counts only for the part of its kernel that lies on the grid: the edge correction.
 */
export function expectedCount(
  history: History,
  grid: Grid,
  minMagnitude: number,
  { starts, ends }: Gaps = NO_GAPS,
): (parameters: EtasParameters) => Evaluation {
  const [halfWidth, halfHeight] = [(grid.columns * grid.cellKm) / 2, (grid.rows * grid.cellKm) / 2];
  const rungShares = Array.from(history.east, (east, row) =>
    RUNG_WIDTHS_KM.map(
      (width) =>
        shareBetween(-halfWidth - east, halfWidth - east, width) *
        shareBetween(-halfHeight - history.north[row], halfHeight - history.north[row], width),
    ),
  );
  const days = history.to - history.from - sum(ends.map((end, gap) => end - starts[gap]));
  // Catalogs list few distinct magnitudes, and the events of one share their kernel.
  const byMagnitude = Map.groupBy(history.day.keys(), (row) => history.magnitude[row] - minMagnitude);
  const inPeriodOf = (parameters: EtasParameters, day: number): Tail => {
    const share = { tail: 0, byC: 0, byP: 0 };
    addTail(share, 1, parameters, history.from - day);
    addTail(share, -1, parameters, history.to - day);
    const nextGap = countAtMost(ends, day);
    for (let gap = nextGap; gap < Math.min(ends.length, nextGap + GAPS_A_SOURCE); gap++) {
      addTail(share, -1, parameters, starts[gap] - day);
      addTail(share, 1, parameters, ends[gap] - day);
    }
    return share;
  };
  return (parameters) => {
    const background = parameters.mu * days;
    const gradient = [background, 0, 0, 0, 0, 0, 0, 0];
    for (const [aboveMin, rows] of byMagnitude) {
      const children = productivity(parameters, aboveMin);
      const shareIn = kernelShare(kernelArea(parameters, aboveMin), parameters.q);
      for (const row of rows) {
        const space = shareIn(rungShares[row]);
        const time = inPeriodOf(parameters, history.day[row]);
        const inPeriod = children * time.tail;
        gradient[1] += inPeriod * space.share;
        gradient[2] += inPeriod * space.share * aboveMin;
        gradient[3] += children * time.byC * space.share;
        gradient[4] += children * time.byP * space.share;
        gradient[5] += inPeriod * space.byArea;
        gradient[6] += inPeriod * space.byArea * aboveMin;
        gradient[7] += inPeriod * space.byDecay;
      }
    }
    return { value: background + gradient[1], gradient };
  };
}

/** The Omori tail, with its derivatives by ln c and ln(p − 1). */
type Tail = Record<'tail' | 'byC' | 'byP', number>;

function addTail(total: Tail, sign: number, law: OmoriLaw, days: number): void {
  const logTail = logOmoriTail(law, days);
  const tail = sign * Math.exp(logTail);
  total.tail += tail;
  total.byC += days > 0 ? (tail * (law.p - 1) * days) / (days + law.c) : 0;
  total.byP += tail * logTail;
}
