import { expect, it } from 'vitest';
import { drawPoisson, seededRandom } from '../../../../shared/math/random.ts';
import { clamp, sum } from '../../../../shared/math/statistics.ts';
import { DAY, YEAR } from '../../../../shared/math/time.ts';
import { averagedOverShifts, drawnReceivers } from '../../../../shared/models/coulomb/doubt.ts';
import { planField } from '../../../../shared/models/coulomb/field.ts';
import { fitConstitutive, likelihoodGains } from '../../../../shared/models/coulomb/fit.ts';
import { packPlanes, withCellPlanes } from '../../../../shared/models/coulomb/planes.ts';
import { taperedStress } from '../../../../shared/models/coulomb/small-sources.ts';
import {
  affordableReach,
  cellsReached,
  SOURCE_COLUMNS,
  type SourceTable,
  sourceRows,
} from '../../../../shared/models/coulomb/sources.ts';
import {
  advanceTo,
  applySteps,
  checkpointTask,
  stateAtRest,
} from '../../../../shared/models/coulomb/state.ts';
import { stressSteps } from '../../../../shared/models/coulomb/stress-steps.ts';
import {
  centreOfCell,
  centresOf,
  neighboursOf,
  volumeCells,
  volumeTo,
} from '../../../../shared/models/coulomb/volume.ts';
import { expectedCounts, windowTask } from '../../../../shared/models/coulomb/window-forecast.ts';
import {
  afterSpell,
  afterStep,
  countDuring,
  spellOf,
} from '../../../../shared/seismology/elastic/rate-state.ts';
import { contract, coulombChange, coulombWeights } from '../../../../shared/seismology/elastic/stress.ts';
import { stressField } from '../../../../shared/seismology/elastic/stress-field.ts';
import { empiricalPanel, taperedSlip } from '../../../../shared/seismology/elastic/tapered-slip.ts';
import { evaluate } from '../../../../shared/tasks/evaluate.ts';

const grid = { centre: { latitude: 0, longitude: 0 }, cellKm: 2, columns: 12, rows: 10 };
const volume = volumeTo(grid, 8);
const plane = { strike: 20, dip: 80, rake: 170 };
const scene = {
  volume,
  planes: packPlanes([plane]),
  friction: 0.4,
  maxStress: 1,
  draws: 4,
  receiverDoubt: 30,
};
const constitutive = { aSigma: 0.03, ta: 40 * YEAR };
const background = { cellRates: new Float64Array(120).fill(1e-3), c: 0.01, events: 100 };
const depthShares = Float64Array.of(0.1, 0.4, 0.3, 0.2);
const patches = [{ east: 0.3, north: 0.2, depth: 4.1, ...plane, length: 9, width: 6, slip: 0.6 }];
const ruptures = [{ row: 0, versions: [{ patches }] }];

function scatteredSources(count: number, gap: number, magnitude: number): SourceTable {
  const random = seededRandom('sources');
  const rows = Array.from({ length: count }, (_, i) => ({
    time: i * gap,
    east: 20 * random() - 10,
    north: 16 * random() - 8,
    depth: 8 * random(),
    magnitude: magnitude + random(),
    ...(i % 3 === 2
      ? { strike: Number.NaN, dip: Number.NaN, rake: Number.NaN }
      : { ...plane, strike: 360 * random() }),
  }));
  return Object.fromEntries(
    SOURCE_COLUMNS.map((name) => [name, Float64Array.from(rows, (row) => row[name])]),
  ) as SourceTable;
}

const table = scatteredSources(30, DAY / 10, 3.5);
const none = { table: sourceRows(table, 0, 0), ruptures: [], reach: 1 };

function forecastWith(input: Partial<Parameters<typeof windowTask>[0]>, start = 4 * DAY) {
  const about = {
    model: 'test',
    window: { start, end: start + DAY },
    grid,
    magnitudes: { min: 2, step: 0.1, count: 1 },
    magnitudeShares: Float64Array.of(1),
    parameters: {},
    notes: [],
  };
  return evaluate(
    windowTask({
      about,
      scene,
      constitutive,
      background,
      depthShares,
      sourceDoubtKm: 0,
      latest: none,
      ...input,
    }),
  );
}

function expectSameCounts(actual: Float64Array, expected: ArrayLike<number>, share: number) {
  expect(Math.max(...actual.map((count, cell) => Math.abs(count / expected[cell] - 1)))).toBeLessThan(share);
}

it("gives Dieterich's count for the plain Coulomb stress in every cell, after the blind time", () => {
  const exact = Float32Array.from(stressField(patches, centresOf(volume, [...Array(480).keys()])));
  const [{ cellCounts, elapsedShares }, rough] = [[exact], undefined].map((field) => {
    const given = [{ row: 0, versions: [{ patches, field }] }];
    const latest = { table: sourceRows(table, 0, 1), ruptures: given, reach: 1 };
    return forecastWith({ scene: { ...scene, draws: 1 }, latest, shockTime: 0 }, 0);
  });
  expectSameCounts(rough.cellCounts, cellCounts, 3e-4);
  const { aSigma, ta } = constitutive;
  const countsBy = (end: number) =>
    Array.from(cellCounts, (_, cell) =>
      sum(
        depthShares.map((share, layer) => {
          const { coulomb } = coulombChange(
            patches,
            { ...centreOfCell(volume, 120 * layer + cell), ...plane },
            0.4,
          );
          const by = (time: number) =>
            Math.log1p(Math.exp(clamp(coulomb, -1, 1) / aSigma) * Math.expm1(time / ta));
          return ((share * 1e-3 * ta) / DAY) * (by(end) - by(0.01 * DAY));
        }),
      ),
    );
  expectSameCounts(
    cellCounts,
    countsBy(DAY).map((count) => Math.max(count, 1e-6)),
    1e-6,
  );
  expect(elapsedShares[4]).toBeCloseTo(sum(countsBy(0.1 * DAY)) / sum(countsBy(DAY)), 2);
  expect(elapsedShares.at(-1)).toBe(1);
});

it('carries the state as the plain law in ln g does, also far beyond the range of g', () => {
  const steps = [...stressSteps(scene, { table, ruptures, reach: 1 })];
  for (const aSigma of [0.03, 0.001]) {
    const [fast, plain] = [0, 1].map(() => stateAtRest(480, 4, 0));
    applySteps(fast, steps, { aSigma, ta: YEAR });
    for (const { time, cells, stresses } of steps) {
      advanceTo(plain, time, YEAR);
      for (const [i, stress] of stresses.entries()) {
        const at = 4 * cells[i >> 2] + (i % 4);
        plain.logStates[at] = afterStep(plain.logStates[at], stress, aSigma);
      }
    }
    for (const state of [fast, plain]) advanceTo(state, 4 * DAY, YEAR);
    expect(Math.max(...plain.logStates)).toBeGreaterThan(0.8 / aSigma);
    expect(Math.max(...fast.logStates.map((own, at) => Math.abs(own - plain.logStates[at])))).toBeLessThan(
      1e-9,
    );
  }
});

it('draws from the plain range of each receiver, for an odd number of draws too', () => {
  const odd = { ...scene, draws: 3, maxStress: 0.5 };
  const [{ cells, stresses }] = stressSteps(odd, { table: sourceRows(table, 0, 1), ruptures, reach: 1 });
  const tensors = stressField(patches, centresOf(volume, [...Array(480).keys()]));
  const [weightsOf, neighbours] = [drawnReceivers(odd), new Int32Array(6)];
  const shares = Array.from(stresses, (stress, i) => {
    const cell = cells[Math.floor(i / 3)];
    const weights = [...weightsOf(cell).subarray(6 * (i % 3), 6 * (i % 3) + 6)];
    const around = [cell, ...neighbours.subarray(0, neighboursOf(volume, cell, neighbours))];
    const range = around.map((other) => clamp(contract(weights, tensors, 6 * other), -0.5, 0.5));
    const [least, most] = [Math.min(...range), Math.max(...range)];
    return most > least ? [i % 3, Math.round((60 * (2 * stress - range[0] - least)) / (most - least))] : [];
  });
  const distinct = [...new Set(shares.map(String))].filter(Boolean);
  expect(distinct.map((pair) => pair.split(',')[1]).sort()).toEqual(['10', '30', '50']);
});

it('takes a tapered source for a uniform one only where that makes no difference', () => {
  const panel = empiricalPanel({ east: 0.1, north: 0.2, depth: 3 }, 5.3, { ...plane, dip: 50 });
  const tapered = taperedSlip([panel], 5.3, 1);
  const points = centresOf(volume, [...Array(480).keys()]);
  const [fast, plain] = [taperedStress(panel, tapered, points), stressField(tapered, points)];
  const tensorOf = (all: Float64Array, cell: number) => all.subarray(6 * cell, 6 * cell + 6);
  const gaps = plain.map((value, i) => value - fast[i]);
  const errors = Array.from(
    { length: 480 },
    (_, cell) => Math.hypot(...tensorOf(gaps, cell)) / Math.hypot(...tensorOf(plain, cell)),
  );
  expect(Math.max(...errors)).toBeLessThan(0.002);
});

it("gives the fit's likelihood as the plain law does", () => {
  const sources = { ...none, table: scatteredSources(5, YEAR, 4) };
  const [single, to, blind] = [{ ...scene, draws: 1 }, 6 * YEAR, 0.01 * DAY];
  const times = Float64Array.from({ length: 50 }, (_, i) => (i + 0.5) * 0.11 * YEAR);
  const targets = { time: times, cell: Uint32Array.from(times, (_, i) => (37 * i) % 120), weight: 2 };
  const steps = [...stressSteps(single, sources)];
  const { aSigma, ta } = constitutive;
  const rates = times.map(() => 1);
  let added = 0;
  for (let cell = 0; cell < 480; cell++) {
    const [share, own] = [
      depthShares[Math.floor(cell / 120)],
      steps.filter(({ cells }) => cells.includes(cell)),
    ];
    let logState = 0;
    for (const [i, { time, cells, stresses }] of own.entries()) {
      const [opens, end] = [time + blind, own[i + 1]?.time ?? to];
      logState = afterSpell(afterStep(logState, stresses[cells.indexOf(cell)], aSigma), spellOf(blind, ta));
      for (const [row, then] of times.entries()) {
        if (targets.cell[row] === cell % 120 && then > opens && then <= end)
          rates[row] += share * Math.expm1(-afterSpell(logState, spellOf(then - opens, ta)));
      }
      const seen = spellOf(end - opens, ta);
      added += ((share * 1e-3 * ta) / DAY) * (countDuring(logState, seen) - seen.span);
      logState = afterSpell(logState, seen);
    }
  }
  const search = { aSigmas: [0.01, aSigma], taYears: [1, 40] };
  const gains = likelihoodGains({ scene: single, sources, background, depthShares, targets, to, ...search });
  expect(gains[3]).toBeCloseTo(2 * sum(rates.map(Math.log)) - added, 6);
});

it('gives the background where nothing has happened', () => {
  expectSameCounts(forecastWith({}).cellCounts, background.cellRates, 1e-9);
});

it('gives the same counts from a cached field and a checkpoint as from all the sources at once', () => {
  const earlier = {
    table: sourceRows(table, 0, 20),
    ruptures: [{ row: 0, versions: [{ patches, field: planField(volume, patches) }] }],
    reach: 1,
  };
  const checkpoint = checkpointTask({ scene, sources: earlier, constitutive });
  const { cellCounts } = forecastWith({ checkpoint, latest: { ...none, table: sourceRows(table, 20) } });
  expectSameCounts(cellCounts, forecastWith({ latest: { table, ruptures, reach: 1 } }).cellCounts, 0.003);
});

it('revises some cells as if they had always had their new planes', () => {
  const sources = { table, ruptures, reach: 1 };
  const planes = {
    cells: Uint32Array.of(0, 185, 186, 479),
    planes: packPlanes([10, 60, 200, 300].map((strike) => ({ strike, dip: 50, rake: -90 }))),
  };
  const afresh = forecastWith({
    scene: { ...scene, planes: withCellPlanes(scene.planes, planes, 480) },
    latest: sources,
  });
  expectSameCounts(
    forecastWith({ latest: sources, revised: { planes, sources } }).cellCounts,
    afresh.cellCounts,
    1e-9,
  );
  expect(sum(afresh.cellCounts)).not.toBeCloseTo(sum(forecastWith({ latest: sources }).cellCounts), 3);
});

it('gives a source without a mechanism M0 / (6π r³), and draws around each centre', () => {
  const isotropic = {
    ...sourceRows(table, 2, 3),
    east: Float64Array.of(1),
    north: Float64Array.of(1),
    depth: Float64Array.of(1),
    magnitude: Float64Array.of(4),
  };
  const [[centres], [ranges]] = [1, 4].map((draws) => [
    ...stressSteps({ ...scene, draws }, { ...none, table: isotropic }),
  ]);
  const fourKmEast = centres.cells.indexOf(5 * 12 + 8);
  expect(centres.stresses[fourKmEast]).toBeCloseTo(10 ** 15.05 / (6 * Math.PI * 4000 ** 3) / 1e6, 12);
  expect(centres.stresses[centres.cells.indexOf(5 * 12 + 6)]).toBe(1);
  // The cell's neighbours are 2 and 6 km from the source, so its range ends half-way to 8 and 8 / 27 times its own.
  const [low, high] = [(1 + 8 / 27) / 2, (1 + 8) / 2];
  const drawn = ranges.stresses.slice(4 * fourKmEast, 4 * fourKmEast + 4).sort();
  for (const [k, share] of [0.125, 0.375, 0.625, 0.875].entries())
    expect(drawn[k] / centres.stresses[fourKmEast]).toBeCloseTo(low + share * (high - low), 9);
});

it("turns the receivers by the angle asked for, about the cell's own plane", () => {
  // Without friction a receiver's weights are its double couple, whose mean shrinks by 1 − θ² for small turns θ.
  const weightsOf = drawnReceivers({ ...scene, friction: 0, receiverDoubt: 10 });
  const own = coulombWeights(plane, 0);
  const ownTensor = own.map((weight, i) => ([0, 3, 5].includes(i) ? 2 * weight : weight));
  const likeness = Array.from({ length: 480 * 4 }, (_, i) =>
    contract(ownTensor, weightsOf(i >> 2), 6 * (i % 4)),
  );
  const meanSquare = 1 - sum(likeness) / likeness.length / contract(own, ownTensor);
  expect(Math.sqrt(meanSquare) * (180 / Math.PI)).toBeGreaterThan(8.5);
  expect(Math.sqrt(meanSquare) * (180 / Math.PI)).toBeLessThan(11.5);
});

it("lifts a rupture's own cells out of its shadow once its place is in doubt", () => {
  const latest = { table: sourceRows(table, 0, 1), ruptures, reach: 1 };
  const onRupture = (sourceDoubtKm: number) =>
    forecastWith({
      scene: { ...scene, draws: 1 },
      latest,
      sourceDoubtKm,
      depthShares: Float64Array.of(0, 0.5, 0.5, 0),
    }).cellCounts[6 * 12 + 5];
  expect(onRupture(0)).toBeLessThan(background.cellRates[0]);
  expect(onRupture(3)).toBeGreaterThan(10 * background.cellRates[0]);
});

it('gives each version of a rupture half of the draws', () => {
  const other = patches.map((patch) => ({ ...patch, east: 5 }));
  const [first, second, both] = [[patches], [other], [patches, other]].map((all) => {
    const versions = all.map((own) => ({ patches: own }));
    const [step] = stressSteps(scene, {
      table: sourceRows(table, 0, 1),
      ruptures: [{ row: 0, versions }],
      reach: 1,
    });
    return step.stresses;
  });
  expect(both).toEqual(first.map((stress, i) => (i % 4 < 2 ? stress : second[i])));
  expect(first).not.toEqual(second);
});

it('shifts the ratio to the background by a normal law, and leaves the background in place', () => {
  const wide = { ...grid, columns: 41, rows: 41 };
  const rates = new Float64Array(41 * 41).map((_, cell) => 1 + (cell % 7));
  const counts = rates.map((rate, cell) => (cell === 840 ? rate : 0));
  const shifted = averagedOverShifts(wide, counts, rates, 4);
  const density = (km: number) => (2 * 2 * Math.exp(-0.5 * (km / 4) ** 2)) / (2 * Math.PI * 4 ** 2);
  expect(shifted[843] / rates[843]).toBeCloseTo(density(6), 5);
  expectSameCounts(averagedOverShifts(wide, rates, rates, 4), rates, 1e-12);
});

it('shortens the reach of a long sequence until its cost is bounded', () => {
  const large = volumeTo({ ...grid, columns: 100, rows: 100 }, 28);
  const reach = affordableReach(large, new Float64Array(5000).fill(5), 5e6);
  expect(5000 * cellsReached(large, 5, reach)).toBeLessThanOrEqual(5e6);
  expect(5000 * cellsReached(large, 5, reach)).toBeGreaterThan(2e6);
});

it('recovers Aσ and ta from earthquakes drawn from the model', () => {
  const sources = { ...none, table: scatteredSources(4, 5 * YEAR, 5) };
  const random = seededRandom('targets');
  const state = stateAtRest(volumeCells(volume), scene.draws, 0);
  const events: { time: number; cell: number }[] = [];
  for (const step of stressSteps(scene, sources)) {
    applySteps(state, [step], constitutive);
    for (let age = 0.01 * DAY; age < 5 * YEAR; age *= 1.3) {
      const [start, end] = [age, Math.min(1.3 * age, 5 * YEAR)].map((time) => step.time + time);
      advanceTo(state, start, constitutive.ta);
      const { cellCounts } = expectedCounts(
        state,
        { ...background, depthShares },
        { start, opens: start, end },
        constitutive.ta,
      );
      for (const [cell, count] of cellCounts.entries()) {
        for (let n = drawPoisson(random, count); n > 0; n--)
          events.push({ time: start + random() * (end - start), cell });
      }
    }
  }
  events.sort((a, b) => a.time - b.time);
  const targets = {
    time: Float64Array.from(events, ({ time }) => time),
    cell: Uint32Array.from(events, ({ cell }) => cell),
    weight: 1,
  };
  const search = { aSigmas: [0.02, 0.03, 0.05], taYears: [20, 40, 75] };
  expect(
    fitConstitutive({ scene, sources, background, depthShares, targets, to: 20 * YEAR, ...search }),
  ).toEqual(constitutive);
});
