import { runningTotals, significant, sum } from '../../math/statistics.ts';
import type { EtasFit } from '../../seismology/etas/fit.ts';
import { LEAST_EVENTS_TO_FIT } from '../../seismology/etas/fit.ts';
import { branchingRatio } from '../../seismology/etas/parameters.ts';
import { shareAtLeast } from '../../seismology/magnitudes/gutenberg-richter.ts';
import { binShares } from '../layout.ts';
import {
  ELAPSED_FRACTIONS,
  type Forecast,
  type MagnitudeBins,
  type ModelNote,
  type Window,
} from '../model.ts';
import { firstGenerationCells, type Outset, recordedSteps } from './first-generation.ts';
import { joinCatalogs, type ShardCounts } from './simulate.ts';

export interface SimulatedWindow {
  outset: Outset & { fit: EtasFit };
  window: Window;
  magnitudes: MagnitudeBins;
  tallies: ShardCounts[];
}

/** The first generation is integrated; only the later ones are counted in the simulations. */
export function assembleForecast({ outset, window, magnitudes, tallies }: SimulatedWindow): Forecast {
  const { fit, grid, law } = outset;
  const totals = Uint32Array.from(tallies.flatMap((tally) => [...tally.totals]));
  const addUp = (name: 'laterByCell' | 'laterByTime'): Float64Array =>
    tallies.map((tally) => tally[name]).reduce((a, b) => a.map((count, i) => count + b[i]));
  const first = firstGenerationCells(outset);
  const later = smoothed(addUp('laterByCell'), first);
  const keptCatalogs = sum(tallies.map((tally) => tally.keptCatalogs));
  const ratio = branchingRatio(fit.parameters, law);
  const errors = Object.entries(fit.standardErrors).map(([name, error]) => [`${name}Error`, error]);
  return {
    model: 'etas',
    window,
    grid,
    magnitudes,
    cellCounts: first.map((count, cell) => count + later[cell] / totals.length),
    magnitudeShares: recordedShares(outset, magnitudes),
    elapsedShares: elapsedShares(
      outset,
      sum(first),
      addUp('laterByTime').map((count) => count / totals.length),
    ),
    totals,
    catalogs: {
      offsets: Uint32Array.from([0, ...runningTotals(totals.subarray(0, keptCatalogs))]),
      ...joinCatalogs(tallies.map((tally) => tally.kept)),
    },
    parameters: {
      ...fit.parameters,
      ...Object.fromEntries(errors),
      b: law.b,
      maxMagnitude: law.maxMagnitude,
      branchingRatio: ratio,
      learningEvents: fit.events,
      converged: Number(fit.converged),
    },
    notes: notesOn(fit, ratio, {
      simulations: totals.length,
      keptCatalogs,
      bounded: sum(tallies.map((tally) => tally.bounded)),
    }),
  };
}

/** With few hits a cell, a count is mostly noise: shrink towards the first generation's map, by one hit a cell. */
function smoothed(hits: Float64Array, first: Float64Array): Float64Array {
  const total = sum(hits);
  const priorHits = hits.length / sum(first);
  return hits.map((count, cell) => ((count + priorHits * first[cell]) * total) / (total + hits.length));
}

/** Later generations are taken to be hidden as the first is. */
function recordedShares(outset: Outset, bins: MagnitudeBins): Float64Array {
  const steps = recordedSteps(outset, [outset.days])[0].filter(({ count }) => count > 0);
  const atLeast = (magnitude: number): number =>
    sum(
      steps.map(
        ({ count, completeness }) =>
          count * Math.min(1, shareAtLeast(outset.law, magnitude) / shareAtLeast(outset.law, completeness)),
      ),
    );
  return binShares(bins, (magnitude) => atLeast(magnitude) / atLeast(bins.min));
}

function elapsedShares(outset: Outset, firstOnGrid: number, laterByTime: Float64Array): Float64Array {
  const lengths = ELAPSED_FRACTIONS.map((fraction) => fraction * outset.days);
  const firstBy = recordedSteps(outset, lengths).map((steps) => sum(steps.map(({ count }) => count)));
  const counts = runningTotals(laterByTime).map(
    (later, i) => later + (firstOnGrid * firstBy[i]) / firstBy[firstBy.length - 1],
  );
  return counts.map((count) => count / counts[counts.length - 1]);
}

function notesOn(
  fit: EtasFit,
  ratio: number,
  { simulations, bounded, keptCatalogs }: Record<'simulations' | 'bounded' | 'keptCatalogs', number>,
): ModelNote[] {
  const notes: ModelNote[] = [];
  if (fit.generic)
    notes.push({ code: 'etas-generic', values: { events: fit.events, needed: LEAST_EVENTS_TO_FIT } });
  else if (!fit.converged) notes.push({ code: 'etas-not-converged' });
  if (ratio >= 1) notes.push({ code: 'etas-supercritical', values: { ratio: significant(ratio, 3) } });
  if (bounded > 0) notes.push({ code: 'cascade-bounded', values: { bounded, simulations } });
  if (keptCatalogs < simulations)
    notes.push({ code: 'etas-catalogs-kept', values: { kept: keptCatalogs, simulations } });
  return notes;
}
