import { expect, it } from 'vitest';
import { cellCount } from '../../../../shared/math/geometry/grid.ts';
import { sum } from '../../../../shared/math/statistics.ts';
import {
  directAftershocks,
  firstGenerationCells,
  recordedSteps,
} from '../../../../shared/models/etas/first-generation.ts';
import { planEtasOutset } from '../../../../shared/models/etas/model.ts';
import { recordingSteps } from '../../../../shared/models/etas/recording.ts';
import { requestFor, situationAt } from '../../../../shared/models/situation.ts';
import { parseRegion } from '../../../../shared/pipeline/region/region.ts';
import { genericParameters } from '../../../../shared/seismology/etas/parameters.ts';
import { shareAtLeast } from '../../../../shared/seismology/magnitudes/gutenberg-richter.ts';
import { box, knownOn, onDay, quake, scatter } from '../../../support/scripted-catalog.ts';

it('counts events of like age together, and moves no count by 0.01%', () => {
  const known = knownOn(2.01, [...scatter('swarm', 3000, [0, 2], [-5, 5], [-5, 5]), quake('main', 2, 7)]);
  const region = parseRegion({
    id: 'wide',
    bounds: box(-400, 400, -400, 400),
    forecast: { cellKm: 40, minMagnitude: 2.5 },
  });
  const planned = planEtasOutset(requestFor(situationAt(region, known, onDay(2.01))));
  const cells = cellCount(planned.grid);
  const fit = {
    parameters: genericParameters(0.5, 2.5),
    backgroundShares: new Float64Array(cells).fill(1 / cells),
  };
  const outset = { ...planned, fit };
  const by = (days) => outset.fit.parameters.mu * days + sum(directAftershocks(outset, days));
  const plain = recordingSteps(outset, 1).map(
    ({ from, to, completeness }) => (by(to) - by(from)) * shareAtLeast(outset.law, completeness),
  );
  expect(plain.length).toBeGreaterThan(1);
  for (const [step, { count }] of recordedSteps(outset, [1])[0].entries())
    expect(Math.abs(count / plain[step] - 1)).toBeLessThan(1e-4);

  const onGrid = sum(firstGenerationCells({ ...outset, hiding: [] })) / by(1);
  expect(sum(firstGenerationCells(outset)) / sum(plain) / onGrid).toBeCloseTo(1, 2);
});
