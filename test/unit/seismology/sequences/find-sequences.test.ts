import { describe, expect, it } from 'vitest';
import { ruptureLengthKm } from '../../../../shared/seismology/rupture-size.ts';
import { findSequences, underWay } from '../../../../shared/seismology/sequences/find-sequences.ts';
import { freshShockOf } from '../../../../shared/seismology/sequences/sequence.ts';
import { sequenceSettingsSchema } from '../../../../shared/seismology/sequences/settings.ts';
import { usualRate } from '../../../../shared/seismology/sequences/usual-rate.ts';
import { zoneHolds, zoneKm2 } from '../../../../shared/seismology/sequences/zone.ts';
import { background, box, knownOn, onDay, place, quake, scatter } from '../../../support/scripted-catalog.ts';

function found(day, events, { bounds = box(-500, 500, -500, 500), settings = {}, past = background } = {}) {
  const region = { bounds, sequence: sequenceSettingsSchema.parse(settings) };
  return findSequences(knownOn(day, [...past, ...events]), region, onDay(day));
}
const open = (...input) => underWay(found(...input));
const mainshocks = (sequences) => sequences.map(({ mainshock }) => mainshock.id);

describe('a sequence', () => {
  it('starts at M5, or at the magnitude that is set', () => {
    expect(mainshocks(open(1, [quake('a', 0, 5), quake('b', 0, 4.9, 200)]))).toEqual(['a']);
    expect(open(1, [quake('a', 0, 5)], { settings: { minMagnitude: 5.5 } })).toEqual([]);
  });

  it('starts at M5.5 in a catalog that is complete only from M4.7', () => {
    const past = background.map((event) => ({ ...event, magnitude: Math.min(5.4, event.magnitude + 2.1) }));
    expect(mainshocks(open(1, [quake('a', 0, 5.4), quake('b', 0, 5.5, 300)], { past }))).toEqual(['b']);
  });

  it('takes in a shock across 180°, which becomes the mainshock only if it is larger', () => {
    const events = [quake('fore', 0, 6.2, -5), quake('main', 3, 7, 5), quake('equal', 4, 7, 6)];
    expect(open(5, events)).toMatchObject([
      { kind: 'aftershocks', first: { id: 'fore' }, mainshock: { id: 'main' } },
    ]);
  });

  it('merges with those that its zone meets', () => {
    const two = [quake('west', 0, 6, -50), quake('east', 1, 6.1, 50)];
    expect(open(2, two)).toHaveLength(2);
    expect(open(3, [...two, quake('between', 2.99, 7)])).toMatchObject([
      { first: { id: 'west' }, shocks: { length: 3 } },
    ]);
  });

  it('is apart from one that lies deep below it', () => {
    expect(open(1, [quake('shallow', 0, 6.5), quake('deep', 0.5, 7, 0, 0, 600)])).toHaveLength(2);
  });

  it('does not rank by the earthquakes of another that lies far above it', () => {
    const events = [quake('deep', 0, 7, 0, 0, 500), quake('shallow', 5, 6.5)];
    expect(mainshocks(open(5.1, events))).toEqual(['shallow', 'deep']);
  });

  it('reaches in from outside the region, as far as its zone does', () => {
    const bounds = box(-50, 50, -50, 50);
    const near = [quake('near', 0, 7.1, 0, 58), quake('far', 0, 6, 150, 0)];
    expect(mainshocks(open(0.01, near, { bounds }))).toEqual(['near']);
    expect(mainshocks(open(0.01, [quake('great', 0, 9, 600)], { bounds }))).toEqual(['great']);
  });

  it('ranks by its present rate, not by which shock came last', () => {
    const events = [quake('great', 0, 8, -300), quake('last', 0.99, 6.5, 300)];
    expect(mainshocks(open(1, events))).toEqual(['great', 'last']);
    expect(mainshocks(open(60, [quake('old', 0, 7.5, -300), quake('fresh', 59.9, 6.3, 300)]))).toEqual([
      'fresh',
      'old',
    ]);
  });

  it('names a later shock only when that is the news', () => {
    const fresh = (day, events) => freshShockOf(open(day, events)[0], onDay(day))?.id;
    expect(fresh(1, [quake('main', 0, 9), quake('later', 0.99, 6.5)])).toBeUndefined();
    const months = scatter('slow', 100, [0, 170], [-20, 20], [-5, 5]);
    expect(fresh(170.5, [quake('main', 0, 7.1), ...months, quake('later', 170, 6.2, 30)])).toBe('later');
  });
});

describe('its end', () => {
  const shock = quake('main', 0, 6);

  it('comes after four weeks near the usual rate, and not while aftershocks go on', () => {
    expect(found(27, [shock])[0].endedAt).toBeUndefined();
    expect(found(40, [shock])[0].endedAt).toBe(onDay(28));
    expect(open(100, [shock, ...scatter('on', 40, [0, 100], [-5, 5], [-5, 5])])).toHaveLength(1);
  });

  it('is not brought on by a catalog that has stopped', () => {
    expect(open(100, [shock], { past: background.filter(({ time }) => time < onDay(2)) })).toHaveLength(1);
  });

  it('comes a year after the mainshock, but never soon after a shock that it took in', () => {
    const busy = [shock, ...scatter('on', 200, [0, 500], [-5, 5], [-5, 5]), quake('late', 360, 5.5)];
    expect(mainshocks(open(380, busy))).toEqual(['main']);
    expect(open(400, busy)).toEqual([]);
  });
});

describe('its zone', () => {
  const length = ruptureLengthKm(7.8);
  const oneSided = [quake('main', 0, 7.8), ...scatter('east', 300, [0, 1], [0, length], [-10, 10])];

  it('is at first a circle of one rupture length and the margin', () => {
    const [{ zone }] = open(0.01, oneSided);
    expect(zoneKm2(zone) / (Math.PI * (length + 10) ** 2)).toBeCloseTo(0.97, 1);
    expect(zoneHolds(zone, place(-0.9 * length, 0))).toBe(true);
  });

  it('then follows a one-sided rupture', () => {
    const [{ zone }] = open(1, oneSided);
    expect(zoneHolds(zone, place(-0.5 * length, 0))).toBe(false);
    expect(zoneHolds(zone, place(1.1 * length, 0))).toBe(true);
  });

  it('stands between its redrawings, so that a new aftershock does not move the grid', () => {
    const more = [...oneSided, quake('edge', 1.2, 4, length + 20)];
    expect(open(1.5, more)[0].zone).toEqual(open(1.1, oneSided)[0].zone);
  });
});

describe('a swarm', () => {
  const burst = scatter('burst', 30, [0, 2], [-2, 2], [-2, 2]).map((event) => ({
    ...event,
    magnitude: Math.min(3.4, event.magnitude),
  }));

  it('starts with no large shock, and stays one until a shock stands out', () => {
    expect(open(2, burst)).toMatchObject([{ kind: 'swarm' }]);
    expect(open(3, [...burst, quake('main', 2.5, 6.3)])).toMatchObject([
      { kind: 'aftershocks', mainshock: { id: 'main' } },
    ]);
    expect(open(2, burst, { settings: { swarms: false } })).toEqual([]);
  });

  it('is not the usual rate of a busy place', () => {
    expect(open(2, scatter('always', 2000, [-700, 2], [-2, 2], [-2, 2]))).toEqual([]);
  });
});

it("takes a place's usual rate from its ordinary months, whatever sequences it has had", () => {
  const steady = scatter('steady', 500, [-1000, 0], [-5, 5], [-5, 5]);
  const { catalog } = knownOn(0, [...steady, ...scatter('old', 5000, [-500, -490], [-5, 5], [-5, 5])]);
  expect(usualRate(catalog, { bounds: box(-10, 10, -10, 10) }, onDay(0))).toBeCloseTo(0.5, 1);
});

it('does not take the years after a historic shock for quiet ones', () => {
  const { catalog } = knownOn(0, [
    quake('historic', -20_000, 7),
    ...scatter('steady', 300, [-300, 0], [-5, 5], [-5, 5]),
  ]);
  expect(usualRate(catalog, { bounds: box(-10, 10, -10, 10) }, onDay(0))).toBeCloseTo(1, 0);
});
