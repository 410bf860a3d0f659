import { describe, expect, it } from 'vitest';
import { cellEast, cellNorth } from '../../../../shared/math/geometry/grid.ts';
import { dotProduct } from '../../../../shared/math/matrix.ts';
import { drawNormal, seededRandom } from '../../../../shared/math/random.ts';
import { sorted, sum } from '../../../../shared/math/statistics.ts';
import { historyOf, neighbourhoodOf } from '../../../../shared/models/etas-fault/history.ts';
import { etasFault } from '../../../../shared/models/etas-fault/model.ts';
import { parametersAt } from '../../../../shared/models/etas-fault/parameters.ts';
import { posteriorOf } from '../../../../shared/models/etas-fault/posterior.ts';
import { PRIORS } from '../../../../shared/models/etas-fault/priors.ts';
import { activeCells } from '../../../../shared/models/layout.ts';
import { evaluate } from '../../../../shared/tasks/evaluate.ts';
import { requestOn, SEAM_FRAME } from '../../../support/forecast-request.ts';
import { TRUE_ETAS, withDescendants } from '../../../support/simulate-etas.ts';

const shock = { day: 1000, east: 0, north: 0, magnitude: 7 };
const forecastOf = (request) => evaluate(etasFault.forecast(request));

function shareWhere({ grid, cellCounts }, holds) {
  return (
    sum(cellCounts.filter((_, cell) => holds(cellEast(grid, cell), cellNorth(grid, cell)))) / sum(cellCounts)
  );
}
const northArm = (east, north) => Math.abs(east) < 7 && north > 10;
const southArm = (east, north) => northArm(east, -north);
const diagonalArm = (east, north) => northArm((east - north) / Math.SQRT2, (east + north) / Math.SQRT2);

function withEvidence(evidence) {
  const request = requestOn(1000, [shock]);
  return { ...request, known: { ...request.known, ...evidence(request.known) } };
}

/** Aftershocks along the north arm, less those that Helmstetter et al. (2006) would have the network miss. */
function sequenceOf(k, p) {
  const random = seededRandom('sequence', k, p);
  const [, ...all] = withDescendants(
    [{ ...shock, magnitude: 7 + Math.log10(k / 0.03) }],
    { ...TRUE_ETAS, k: 0.03, p, alpha: Math.LN10 },
    1012,
    random,
  );
  const placed = all.map((event) => ({ ...event, east: drawNormal(random), north: 12 + 30 * random() }));
  return {
    all,
    recorded: [
      shock,
      ...placed.filter(({ day, magnitude }) => magnitude > 2.5 - 0.75 * Math.log10(day - 1000)),
    ],
  };
}

describe('the map after a large shock', () => {
  it('is round without a mechanism', () => {
    const forecast = forecastOf(requestOn(1000, [shock]));
    expect(shareWhere(forecast, northArm) / shareWhere(forecast, diagonalArm)).toBeCloseTo(1, 0);
    expect(forecast.notes[0]).toEqual({ code: 'zone-circle', values: { magnitude: 7, percent: 100 } });
  });

  it('follows both nodal planes', () => {
    const one = (value) => Float64Array.of(value);
    const plane = { strike: one(0), dip: one(90), rake: one(180) };
    const forecast = forecastOf(
      withEvidence(({ catalog, mechanisms }) => ({ mechanisms: { ...mechanisms, ...catalog, ...plane } })),
    );
    expect(shareWhere(forecast, northArm)).toBeGreaterThan(1.5 * shareWhere(forecast, diagonalArm));
    expect(shareWhere(forecast, (east, north) => northArm(north, east))).toBeCloseTo(
      shareWhere(forecast, northArm),
      1,
    );
  });

  it('follows a slip model', () => {
    const patches = [15, 25, 35].map((north) => ({
      ...{ latitude: SEAM_FRAME.latitude(north), longitude: 180, depth: 5 },
      ...{ strike: 0, dip: 90, rake: 180, length: 10, width: 10, slip: 2 },
    }));
    const forecast = forecastOf(
      withEvidence(() => ({ slipModels: [{ eventId: 'e0', availableAt: 0, patches }] })),
    );
    expect(shareWhere(forecast, northArm)).toBeGreaterThan(10 * shareWhere(forecast, southArm));
  });

  it("moves to the shock's own aftershocks", () => {
    expect(shareWhere(forecastOf(requestOn(1001, sequenceOf(0.05, 1.2).recorded)), northArm)).toBeGreaterThan(
      0.8,
    );
  });
});

describe('the counts', () => {
  it.each([
    [0.01, 1.3],
    [0.3, 1.1],
  ])('learn a sequence of productivity %f and p %f from its incomplete start', (k, p) => {
    const { all, recorded } = sequenceOf(k, p);
    const request = requestOn(1005, recorded);
    const [{ quantiles }] = evaluate(
      etasFault.outlook({ ...request, horizonsInDays: [7], thresholds: [3] }),
    ).entries;
    const occurred = all.filter(({ day }) => day > 1005).length;
    expect(occurred).toBeGreaterThanOrEqual(quantiles[25]);
    expect(occurred).toBeLessThanOrEqual(quantiles[975]);
    expect(Math.abs(Math.log(quantiles[500] / occurred))).toBeLessThan(0.7);
  });

  it('are lower for what is recorded than for what occurs', () => {
    const request = requestOn(1000, [shock]);
    const { entries } = evaluate(etasFault.outlook({ ...request, horizonsInDays: [1], thresholds: [3] }));
    expect(sorted(forecastOf(request).totals)[200]).toBeLessThan(0.6 * entries[0].quantiles[500]);
  });

  it('do not fall because the catalog has stopped', () => {
    const { recorded } = sequenceOf(0.1, 1.2);
    const stopped = forecastOf(
      requestOn(
        1004,
        recorded.filter(({ day }) => day < 1001),
      ),
    );
    const current = forecastOf(requestOn(1004, recorded));
    expect(sum(stopped.cellCounts)).toBeGreaterThan(0.8 * sum(current.cellCounts));
    expect(stopped.notes).toContainEqual({ code: 'catalog-lags' });
    expect(current.notes).not.toContainEqual({ code: 'catalog-lags' });
  });

  it('let the shallow events to come trigger, however many deep ones there are', () => {
    const events = [0, 600].map((depth, i) => ({ ...shock, east: 40 * i, magnitude: 4, depth }));
    const { known, region } = requestOn(1000, events);
    const { mean, deepness } = posteriorOf(
      historyOf(neighbourhoodOf(known.catalog, region), 1000, PRIORS.slopes),
      PRIORS,
    );
    const { deepFactor } = parametersAt(mean);
    expect(deepFactor ** deepness).toBeCloseTo((1 + deepFactor) / 2, 3);
  });

  it('cover only the polygon of a region that has one', () => {
    const corner = (east, north) => [SEAM_FRAME.longitude(east), SEAM_FRAME.latitude(north)];
    const request = requestOn(
      1000,
      [shock],
      {},
      { polygon: [corner(-50, -50), corner(50, -50), corner(50, 50)] },
    );
    const { cellCounts } = forecastOf(request);
    expect(dotProduct(cellCounts, activeCells(request.region, request.grid)) / sum(cellCounts)).toBeCloseTo(
      1,
      6,
    );
  });

  it.each([
    ['no events', []],
    ['one small event', [{ ...shock, magnitude: 2 }]],
    ['a great earthquake', [{ ...shock, magnitude: 9.2 }]],
    ['a shock outside the grid', [{ ...shock, east: 120 }]],
    ['events at one instant and place', Array(50).fill({ ...shock, day: 999, magnitude: 5 })],
  ])('are finite and positive with %s', (_, events) => {
    const { cellCounts, magnitudeShares, elapsedShares, parameters } = forecastOf(
      requestOn(1000, events, { simulations: 20 }),
    );
    expect([...cellCounts, ...elapsedShares].every((value) => value > 0 && Number.isFinite(value))).toBe(
      true,
    );
    expect(Object.values(parameters).every(Number.isFinite)).toBe(true);
    expect(sum(magnitudeShares)).toBeCloseTo(1, 9);
  });
});
