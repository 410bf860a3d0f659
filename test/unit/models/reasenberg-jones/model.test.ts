import { describe, expect, it } from 'vitest';
import { drawPoisson, seededRandom } from '../../../../shared/math/random.ts';
import { poissonCdf } from '../../../../shared/math/special.ts';
import { mean, sum } from '../../../../shared/math/statistics.ts';
import {
  added,
  countTable,
  lognormal,
  meanOf,
  mixtureOf,
  scattered,
} from '../../../../shared/models/reasenberg-jones/mixture.ts';
import { reasenbergJones } from '../../../../shared/models/reasenberg-jones/model.ts';
import { countAboveCompleteness, countBetween } from '../../../../shared/models/reasenberg-jones/rate.ts';
import { requestFor, situationAt } from '../../../../shared/models/situation.ts';
import { parseRegion } from '../../../../shared/pipeline/region/region.ts';
import { DENSE_NETWORK } from '../../../../shared/seismology/completeness/after-shock.ts';
import { drawMagnitude } from '../../../../shared/seismology/magnitudes/gutenberg-richter.ts';
import { evaluate } from '../../../../shared/tasks/evaluate.ts';
import { box, knownOn, onDay, quake, scatter } from '../../../support/scripted-catalog.ts';
import { at, toyObservations, toyRegion } from '../../../support/toy-models.ts';

/** Ten days after an M7 with a = −2, p = 1.2 and c = 0.018, as a dense network records them. */
function simulatedSequence() {
  const random = seededRandom('omori');
  const [early, late] = [0.018, 10.018].map((days) => days ** -0.2);
  const count = drawPoisson(random, (10 ** (-2 + 4) * (early - late)) / 0.2);
  const aftershocks = Array.from({ length: count }, () => [
    (early - random() * (early - late)) ** -5 - 0.018,
    drawMagnitude(random, { b: 1, minMagnitude: 3, maxMagnitude: 6 }),
  ]);
  const recorded = aftershocks.filter(([day, magnitude]) => magnitude >= 2.5 - 0.75 * Math.log10(day));
  return [[0, 7], ...recorded.map(([day, magnitude]) => [24 * day, magnitude])];
}

function requestAt(hours, events, reasenbergJones = {}) {
  const region = toyRegion({ forecast: { minMagnitude: 3, cellKm: 10, reasenbergJones } });
  return requestFor(situationAt(region, toyObservations(events), at(hours)));
}

const forecastAt = (...input) => evaluate(reasenbergJones.forecast(requestAt(...input)));

describe('Reasenberg-Jones', () => {
  it('recovers a and p from an incomplete catalog', () => {
    const settings = { variant: 'sequence-specific', completeness: { Mcat: 3, ...DENSE_NETWORK } };
    const { a, aError, p, pError } = forecastAt(240, simulatedSequence(), settings).parameters;
    expect(Math.abs(a + 2)).toBeLessThan(3 * aError);
    expect(Math.abs(p - 1.2)).toBeLessThan(3 * pError);
    expect(Math.max(aError, pError)).toBeLessThan(0.06);
  });

  it('widens its ranges without moving its mean', () => {
    const [wide, plain] = [true, false].map((widenRanges) =>
      forecastAt(240, simulatedSequence(), { widenRanges }),
    );
    expect(mean(wide.totals) / sum(plain.cellCounts)).toBeCloseTo(1, 2);
    expect(wide.totals[975]).toBeGreaterThan(1.3 * plain.totals[975]);
  });

  it('rises after a late shock that is smaller than the mainshock', () => {
    const expected = (events) => sum(forecastAt(2401, [...simulatedSequence(), ...events]).cellCounts);
    expect(expected([[2400, 6.3]])).toBeGreaterThan(10 * expected([]));
  });

  it('does not take a catalog that has stopped for a sequence that has died', () => {
    const firstHours = simulatedSequence().filter(([hours]) => hours < 12);
    const [current, stale] = [12, 240].map((hours) => forecastAt(hours, firstHours));
    expect(stale.parameters.a).toBeCloseTo(current.parameters.a, 1);
    expect(stale.notes).toContainEqual({ code: 'catalog-lags' });
    expect(current.notes).not.toContainEqual({ code: 'catalog-lags' });
  });

  it('says so when there are too few aftershocks for a fit of their own', () => {
    const { notes } = forecastAt(1, [[0, 6]], { variant: 'sequence-specific' });
    expect(notes).toContainEqual({ code: 'too-few-for-own-fit' });
  });

  it('does not take a sequence of moderate shocks for the long-term rate', () => {
    const decay = Array.from({ length: 200 }, (_, i) => [0.1 * 9600 ** (i / 199), 3.2]);
    const { parameters, notes } = forecastAt(24 * 45, [[0, 5.3], [240, 5.6], ...decay]);
    expect(parameters.aftershocks).toBeGreaterThan(20);
    expect(parameters.backgroundPerDay).toBeUndefined();
    expect(notes).toContainEqual({ code: 'no-long-term-rate' });
  });

  it('gives a steady region its Poisson chances', () => {
    const random = seededRandom('steady');
    const events = Array.from({ length: 2000 }, () => [
      -24 * 4000 * random(),
      drawMagnitude(random, { b: 1, minMagnitude: 3, maxMagnitude: 4.99 }),
    ]);
    const request = { ...requestAt(0, events), horizonsInDays: [1, 30], thresholds: [3] };
    const [day, month] = evaluate(reasenbergJones.outlook(request)).entries;
    expect(day.probability).toBeCloseTo(1 - Math.exp(-0.5), 1);
    expect(Math.abs(month.quantiles[25] - 8) + Math.abs(month.quantiles[975] - 23)).toBeLessThanOrEqual(2);
  });
});

it('integrates the rate as the closed form does, where the catalog is complete', () => {
  const decay = { shocks: [{ day: 0, magnitude: 7 }], p: 1, c: 0.02 };
  const complete = { Mcat: 7, ...DENSE_NETWORK };
  expect(countBetween(decay, 0, 30, 7)).toBeCloseTo(Math.log(30.02 / 0.02), 12);
  expect(countAboveCompleteness(decay, complete, 0, 30)).toBeCloseTo(Math.log(30.02 / 0.02), 2);
});

it('adds and scatters mixtures as Poisson counts demand', () => {
  const total = added(mixtureOf([[300, 1]]), mixtureOf([[700, 1]]));
  expect(countTable(total).cdf(960)).toBeCloseTo(poissonCdf(960, 1000), 9);
  expect(meanOf(scattered(total, 0.9))).toBeCloseTo(1000, 0);
});

it.each([
  [2000, 20],
  [50, 40],
  [0.3, 8],
])('adds uncertain counts of %d and %d as summing every pair does', (...means) => {
  const [first, second] = means.map((mean, i) => lognormal(mean, 0.6 + 0.7 * i));
  const pairs = [...first.means].flatMap((mean, i) =>
    Array.from(second.means, (other, j) => [mean + other, first.weights[i] * second.weights[j]]),
  );
  const [fast, plain] = [added(first, second), mixtureOf(pairs)].map(countTable);
  for (const share of [0.025, 0.5, 0.975]) {
    const count = plain.quantile(share);
    expect(Math.abs(fast.cdf(count) - plain.cdf(count))).toBeLessThan(0.003);
  }
});

describe('a great earthquake', () => {
  const shocks = scatter('large', 300, [0, 1], [-300, 300], [-80, 80]).map((event) => ({
    ...event,
    magnitude: event.magnitude + 2.5,
  }));
  const known = knownOn(1, [quake('main', 0, 9.1), ...shocks]);
  function weekIn(bounds) {
    const region = parseRegion({
      id: 'trench',
      bounds,
      forecast: { minMagnitude: 5, reasenbergJones: { widenRanges: false } },
    });
    const request = {
      ...requestFor(situationAt(region, known, onDay(1))),
      horizonsInDays: [7],
      thresholds: [5],
    };
    const { forecast } = JSON.parse(evaluate(reasenbergJones.extras(request, [])).downloads[0].body);
    return {
      table: evaluate(reasenbergJones.outlook(request)).entries[0].quantiles[500],
      download: forecast[1].bins[2].median,
    };
  }

  it('has each aftershock counted once, so the table agrees with the download', () => {
    const { table, download } = weekIn(box(-900, 900, -900, 900));
    expect(table / download).toBeCloseTo(1, 1);
  });

  it('gives a region that holds half of its zone half of its aftershocks', () => {
    const { table, download } = weekIn(box(0, 900, -900, 900));
    expect(table / download).toBeCloseTo(0.5, 1);
  });
});
