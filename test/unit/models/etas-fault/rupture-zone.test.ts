import { describe, expect, it } from 'vitest';
import { cellEast, cellNorth } from '../../../../shared/math/geometry/grid.ts';
import { drawNormal, drawUniform, seededRandom } from '../../../../shared/math/random.ts';
import { sum } from '../../../../shared/math/statistics.ts';
import { MAP_CONSTANTS } from '../../../../shared/models/etas-fault/map-constants.ts';
import { cluesTo } from '../../../../shared/models/etas-fault/rupture-clues.ts';
import { ruptureZone } from '../../../../shared/models/etas-fault/rupture-zone.ts';

const grid = { centre: { latitude: 0, longitude: 0 }, cellKm: 4, columns: 70, rows: 70 };
const shock = { east: 0, north: 0, up: -10, day: 5000, magnitude: 7, spanKm: 50 };
const [SIN, COS] = [Math.sin(Math.PI / 3), Math.cos(Math.PI / 3)];

/** Places given in km along a strike of 60°, and to its right. */
function eventsOf(count, placeOf) {
  const random = seededRandom('events', count);
  const rows = Array.from({ length: count }, () => ({
    day: 0,
    up: -10,
    across: drawNormal(random),
    ...placeOf(random),
  }));
  const column = (valueIn) => Float64Array.from(rows, valueIn);
  return {
    east: column(({ along, across }) => along * SIN + across * COS),
    north: column(({ along, across }) => along * COS - across * SIN),
    up: column(({ up }) => up),
    day: column(({ day }) => day),
    time: column(() => 0),
    magnitude: column(() => 3),
    weight: column(() => 1),
  };
}
const none = eventsOf(0, () => ({}));

function zoneWith({ past = none, aftershocks = none, mechanisms = [], faults = [], on = grid }) {
  const clues = cluesTo(shock, shock.spanKm, past, { mechanisms, faults }, on);
  const zone = ruptureZone({ ...shock, clues, aftershocks }, on, MAP_CONSTANTS);
  const shareWhere = (holds) =>
    sum(
      zone.filter((_, cell) => {
        const [east, north] = [cellEast(on, cell), cellNorth(on, cell)];
        return holds(east * SIN + north * COS, east * COS - north * SIN);
      }),
    );
  const arm = (along, across) => along > 15 && Math.abs(across) < 10;
  return {
    zone,
    clues,
    ahead: shareWhere(arm),
    behind: shareWhere((along, across) => arm(-along, across)),
    left: shareWhere((along, across) => arm(-across, along)),
  };
}

it('is a density, and round, when nothing is known', () => {
  const { zone, ahead, behind, left } = zoneWith({});
  expect(sum(zone)).toBeCloseTo(1, 1);
  expect(behind / ahead).toBeCloseTo(1, 6);
  expect(left / ahead).toBeCloseTo(1, 6);
});

it('keeps to its own cell where cells are far larger than the rupture', () => {
  const { zone } = zoneWith({ on: { ...grid, cellKm: 300, columns: 3, rows: 3 } });
  expect(zone[4]).toBeCloseTo(1, 1);
  expect(sum(zone)).toBe(zone[4]);
});

describe('before any aftershock, it turns along', () => {
  const plane = { east: 0, north: 0, depth: 8, strike: 240, dip: 90 };
  const slab = eventsOf(500, (random) => {
    const [along, across] = [drawUniform(random, -90, 90), drawUniform(random, -90, 90)];
    return { along, across, up: -30 - 0.3 * across };
  });
  it.each([
    [
      'the grain of past earthquakes',
      { past: eventsOf(200, (random) => ({ along: drawUniform(random, -60, 60) })) },
    ],
    ['a trench', { past: slab }],
    ['past mechanisms', { mechanisms: Array.from({ length: 50 }, () => ({ ...plane, dip: 45, rake: 90 })) }],
    ['a mapped fault', { faults: [{ ...plane, rake: 0, length: 80, width: 15 }] }],
    ['its foreshocks', { past: eventsOf(3, () => ({ along: 20, day: shock.day - 0.1 })) }],
  ])('%s', (_, known) => {
    const { ahead, left } = zoneWith(known);
    expect(ahead).toBeGreaterThan(1.2 * left);
  });

  it("and finds the slab's dip", () => {
    const [east, north] = zoneWith({ past: slab }).clues.upDip;
    expect(Math.atan2(east, north) * (180 / Math.PI)).toBeCloseTo(-30, 3);
  });
});

it("finds the rupture's line and its side from five aftershocks", () => {
  const aftershocks = eventsOf(5, (random) => ({ along: drawUniform(random, 10, 45) }));
  const { ahead, behind, left } = zoneWith({ aftershocks });
  expect(ahead).toBeGreaterThan(0.4);
  expect(ahead).toBeGreaterThan(4 * behind);
  expect(ahead).toBeGreaterThan(30 * left);
});

it("is wider where the network scatters a burst's earthquakes more", () => {
  const [tight, loose] = [0.3, 8].map((km) => {
    const past = eventsOf(400, (random) => ({
      along: km * drawNormal(random),
      across: km * drawNormal(random),
    }));
    return zoneWith({ past });
  });
  // The shorter half of the distances between two normal errors σ has a geometric mean of about 0.9 σ.
  expect(loose.clues.scatterKm / 8).toBeCloseTo(0.9, 0);
  expect(tight.clues.scatterKm).toBeLessThan(0.6);
  expect(Math.max(...tight.zone)).toBeGreaterThan(1.5 * Math.max(...loose.zone));
});
