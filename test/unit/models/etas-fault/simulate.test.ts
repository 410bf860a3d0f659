import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../shared/math/random.ts';
import { mean, quantileOfSorted, sorted } from '../../../../shared/math/statistics.ts';
import { outlookEntries, recordedCounts } from '../../../../shared/models/etas-fault/counts.ts';
import { omoriTerms, TERMS } from '../../../../shared/models/etas-fault/exponential-sum.ts';
import { CUT, TRUE_ETAS, withDescendants } from '../../../support/simulate-etas.ts';

const CALM = {
  background: 0,
  productivity: 1e-9,
  deepFactor: 1,
  c: 0.01,
  p: 1.25,
  b: 1,
  largeB: 1,
  backgroundB: 1,
  blindDays: 1e-12,
  shocks: [],
};

function inputOf(changes, terms = new Float64Array(TERMS)) {
  const parameters = { ...CALM, shockProductivity: changes.productivity ?? CALM.productivity, ...changes };
  const posterior = {
    draws: [{ parameters, terms }],
    day: 0,
    law: { lowest: CUT, completeness: CUT, teleseismic: 0, slopes: Array(15).fill(1) },
    cut: CUT,
    largestMagnitude: CUT,
    usualBackground: parameters.background,
    deepness: 0,
    retained: 1,
    sourceDecades: 2,
  };
  const priors = {
    drift: { mean: 0, byTeleseismic: 0, spread: 0, spreadBySize: 0, b: 0, largeB: 0 },
    shock: { spread: 0, lead: 0 },
  };
  return { posterior, priors, maxMagnitude: 7, simulations: 2000, startDay: 0, minMagnitude: CUT, days: 1 };
}

it.each([1, 3])(
  'lets the rate drift by the learnt spread for sources %i decades above the cut',
  (decades) => {
    const input = inputOf(
      { background: 1e-8 },
      omoriTerms(0.01, 1.1).map((term) => term * 1e5),
    );
    input.posterior.sourceDecades = decades;
    Object.assign(input.priors.drift, { spread: 0.3, spreadBySize: -0.4 });
    const [{ quantiles }] = outlookEntries(input, [1], [3]);
    // The 16th and 84th percentiles of a lognormal lie two standard deviations apart.
    expect(Math.log(quantiles[841] / quantiles[158]) / 2).toBeCloseTo(
      0.3 * Math.exp(-0.4 * (decades - 2)),
      2,
    );
  },
);

describe('what a complete record would list', () => {
  it('has the chances of a Poisson process when nothing triggers, even the tiny ones', () => {
    const entries = outlookEntries(inputOf({ background: 0.5 }), [1, 30], [2, 3, 4, 6.9]);
    expect(entries).toHaveLength(8);
    for (const { days, threshold, probability, belowCompleteness } of entries) {
      const expected = 0.5 * days * (10 ** (CUT - threshold) - 1e-4);
      expect(probability / -Math.expm1(-expected)).toBeCloseTo(1, 1);
      expect(belowCompleteness).toBe(threshold < CUT);
    }
    expect(entries[4].quantiles[500] / 150).toBeCloseTo(1, 1);
  });

  it('has the counts and chances of a plain event-by-event cascade', () => {
    const inTenDays = 1 - 1001 ** -0.25;
    const productivity = 0.05 * inTenDays;
    const terms = omoriTerms(0.01, 1.25).map((term) => term * productivity * 1000);
    const entries = outlookEntries(inputOf({ productivity }, terms), [7], [3, 5]);
    const random = seededRandom('plain cascades');
    const shock = { day: 0, east: 0, north: 0, magnitude: 6 };
    const plain = Array.from({ length: 2000 }, () =>
      withDescendants([shock], { ...TRUE_ETAS, k: 0.05, alpha: Math.LN10 }, 7, random).slice(1),
    );
    const counts = sorted(plain.map((events) => events.length));
    for (const share of [0.1, 0.5, 0.9]) {
      expect(Math.abs(entries[0].quantiles[1000 * share] / quantileOfSorted(counts, share) - 1)).toBeLessThan(
        0.1,
      );
    }
    expect(entries[1].probability).toBeCloseTo(
      mean(plain.map((events) => Number(events.some(({ magnitude }) => magnitude >= 5)))),
      1,
    );
  });

  it("counts only the share of an aftershock's own aftershocks that stays in the region", () => {
    const terms = omoriTerms(0.01, 1.25).map((term) => term * 1000);
    const [halved, leaking] = [
      inputOf({ productivity: 0.03 }, terms),
      inputOf({ productivity: 0.06 }, terms),
    ];
    leaking.posterior.retained = 0.5;
    const [these, those] = [halved, leaking].map((input) => recordedCounts({ ...input, simulations: 200 }));
    expect(those.expected / these.expected).toBeCloseTo(1, 6);
  });

  it('keeps the horizons at which the bound on cascades bites, and marks them', () => {
    const explosive = { ...inputOf({ background: 1, productivity: 0.095, p: 1 }), simulations: 20 };
    const entries = outlookEntries(explosive, [1, 7, 365], [3]);
    expect(entries.map(({ heldBack }) => heldBack)).toEqual([false, false, true]);
    expect(entries[2].quantiles[500]).toBeGreaterThan(365);
  });
});

it('a busy network records ln(1 + rate × blind time) / blind time events a day, so small ones are marked', () => {
  const input = { ...inputOf({ background: 1000, blindDays: 0.01 }), simulations: 200, startDay: 0.5 };
  const { totals, expected, elapsedShares, masking } = recordedCounts(input);
  expect(expected / (100 * Math.log(11))).toBeCloseTo(1, 1);
  expect(mean(totals) / expected).toBeCloseTo(1, 1);
  expect([elapsedShares[7], masking]).toEqual([expect.closeTo(0.5, 3), expect.closeTo(10, 1)]);
  expect(outlookEntries(input, [1], [3, 4, 5]).map((entry) => entry.belowCompleteness)).toEqual([
    true,
    true,
    false,
  ]);
});
