import { describe, expect, it } from 'vitest';
import { numberTest, poissonCounts, sampledCounts } from '../../../../shared/math/counts.ts';
import { mean, sum } from '../../../../shared/math/statistics.ts';
import { mixForecasts } from '../../../../shared/models/ensemble/mix.ts';
import { rosterOf, startingWeights, weightsOf } from '../../../../shared/models/ensemble/weights.ts';
import { ensemble } from '../../../../shared/models/registry.ts';

const FIXED_WEIGHTS = {
  'etas-fault': { count: 0.96, map: 0.93 },
  'reasenberg-jones': { count: 0.025, map: 0.02 },
  etas: { count: 0.005, map: 0.02 },
  crs: { count: 0.01, map: 0.03 },
};
const roster = rosterOf(
  ensemble.members.map((model) => ({ ...model, priorWeights: FIXED_WEIGHTS[model.family ?? model.id] })),
);
const ok = (value) => ({ ok: true, value });
const FAILED = { ok: false, error: 'failed' };

/** A model that expected `expected` events and gave the observed ones' cells these shares. */
function scoreOf(expected, shares, counts = poissonCounts(expected)) {
  const logRates = Float64Array.from(shares, (share) => Math.log(share * expected));
  return ok({ expected, logRates, ...numberTest(counts, shares.length) });
}

function pastOf(windows, scores) {
  return Array.from({ length: windows }, () => ({ window: { start: 0, end: 1 }, scores }));
}

describe('the weights', () => {
  const ids = ['etas-fault', 'etas'];

  it('reward the right count and the right places apart', () => {
    const past = pastOf(30, {
      'etas-fault': scoreOf(200, Array(20).fill(0.1)),
      etas: scoreOf(20, Array(20).fill(0.001)),
    });
    expect(weightsOf(ids, roster, past, 'count')[1]).toBeGreaterThan(0.5);
    expect(weightsOf(ids, roster, past, 'map')[1]).toBeLessThan(0.01);
  });

  it('judge a count by the chance that each model gave it, and not by the mean alone', () => {
    const events = Array(40).fill(0.1);
    const weightOfWide = (totals) => {
      const scores = { 'etas-fault': scoreOf(20, events), etas: scoreOf(20, events, sampledCounts(totals)) };
      return weightsOf(ids, roster, pastOf(30, scores), 'count')[1];
    };
    expect(weightOfWide([0, 40])).toBeGreaterThan(0.5);
    expect(weightOfWide([19, 21])).toBeLessThan(0.03);
  });

  it('approach the shares of the events that each model explains', () => {
    const shares = (first, second) => [...Array(300).fill(first), ...Array(100).fill(second)];
    const past = pastOf(20, {
      'etas-fault': scoreOf(1, shares(1e-9, 0.1)),
      etas: scoreOf(1, shares(0.1, 1e-9)),
    });
    // Twenty discounted windows count as 185 earthquakes, against the prior's 50.
    expect(weightsOf(ids, roster, past, 'map')[1]).toBeCloseTo((185 * 0.75 + 50 * (0.02 / 0.95)) / 235, 2);
  });

  it('start from the shares of the sequences that each model explains, whatever they were before', () => {
    const won = (first, second) => ({ 'etas-fault': scoreOf(first, []), etas: scoreOf(second, []) });
    const windows = [...pastOf(9, won(0.01, 900)), ...pastOf(29, won(900, 0.01))];
    expect(startingWeights(ids, roster, windows, 'count')[1]).toBeCloseTo((29 + 1) / (38 + 2), 6);
  });

  it('were learnt with most on `etas-fault`, which so gives the public table and the shaking', () => {
    const { count, map } = rosterOf(ensemble.members)['etas-fault'];
    expect(Math.min(count, map)).toBeGreaterThan(0.5);
  });

  it('stay at their prior for a model that failed', () => {
    const past = pastOf(30, { 'etas-fault': scoreOf(2, [0.1]), etas: FAILED });
    expect(weightsOf(ids, roster, past, 'count')[1]).toBeCloseTo(weightsOf(ids, roster, [], 'count')[1], 9);
  });

  it("pass a Coulomb model's record on to its successor", () => {
    const past = pastOf(30, {
      'etas-fault': scoreOf(2, Array(9).fill(0.001)),
      crs1: scoreOf(2, Array(9).fill(0.1)),
    });
    expect(weightsOf(['etas-fault', 'crs5'], roster, past, 'map')[1]).toBeGreaterThan(0.5);
  });
});

describe('the mixed forecast', () => {
  const forecastOf = (cells, totals?) =>
    ok({
      cellCounts: Float64Array.from(cells),
      magnitudeShares: Float64Array.of(1),
      elapsedShares: Float64Array.of(1),
      totals,
    });
  const members = {
    'etas-fault': forecastOf([8, 2], Uint32Array.of(5, 15)),
    'reasenberg-jones': forecastOf([50, 50]),
    etas: FAILED,
  };

  it('mixes the counts, maps and totals of the members that worked', () => {
    const { cellCounts, totals, notes } = mixForecasts({
      members,
      roster,
      past: [],
      active: Uint8Array.of(1, 1),
    });
    const expected = (0.96 * 10 + 0.025 * 100) / 0.985;
    expect(sum(cellCounts)).toBeCloseTo(expected, 9);
    expect(cellCounts[0] / expected).toBeCloseTo((0.93 * 0.8 + 0.02 * 0.5) / 0.95, 9);
    expect(mean(totals)).toBeCloseTo(expected, 0);
    expect(notes).toEqual([{ code: 'ensemble-prior-weights' }]);
  });

  it('counts only the cells of the region', () => {
    const { cellCounts, totals } = mixForecasts({ members, roster, past: [], active: Uint8Array.of(1, 0) });
    expect(sum(cellCounts)).toBeCloseTo((0.96 * 8 + 0.025 * 50) / 0.985, 6);
    expect(mean(totals)).toBeCloseTo(sum(cellCounts), 0);
  });

  it('fails when every member has', () => {
    expect(() =>
      mixForecasts({ members: { etas: FAILED }, roster, past: [], active: Uint8Array.of(1) }),
    ).toThrow('No member');
  });
});
