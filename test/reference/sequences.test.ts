import { expect, it } from 'vitest';
import { knownAt } from '../../shared/catalog/observations.ts';
import { situationAt } from '../../shared/models/situation.ts';
import { parseRegion } from '../../shared/pipeline/region/region.ts';
import { followSequences } from '../../shared/pipeline/sequences/follow.ts';
import { planTable } from '../../shared/products/forecast/table.ts';
import { evaluate } from '../../shared/tasks/evaluate.ts';
import { describeRealData } from '../support/describe-real-data.ts';
import { sharedObservations } from '../support/load-observations.ts';
import { SEQUENCE_CASES } from '../support/sequence-cases.ts';

function sequencesOf(name: keyof typeof SEQUENCE_CASES) {
  const { files, region, at } = SEQUENCE_CASES[name];
  const issuedAt = Date.parse(at);
  const occasion = { region: parseRegion({ id: 'case', ...region }), issuedAt, products: [] };
  return followSequences(occasion, knownAt(sharedObservations(files), issuedAt)).map(
    ({ facts, region: zone, near }) => ({
      ...facts,
      situation: () => situationAt(zone, near, issuedAt),
    }),
  );
}

const weekOf = (sequence) =>
  evaluate(planTable(sequence.situation(), { horizonsInDays: [7], reference: false }))[0];

describeRealData('the first sequence of a real region', () => {
  it.each([
    ['tohoku', 9.1, 500],
    ['maule', 8.8, 280],
  ])('is the great earthquake of %s, not its latest aftershock', (name, magnitude, least) => {
    const [first] = sequencesOf(name);
    expect(first).toMatchObject({ mainshock: { magnitude }, freshShock: null });
    expect(first.aftershocks).toBeGreaterThan(least);
  });

  it.each([
    ['nepal', 7.8, 7.3],
    ['christchurch', 7.1, 6.2],
  ])('names both the mainshock and the fresh shock in %s', (name, main, fresh) => {
    expect(sequencesOf(name)[0]).toMatchObject({
      mainshock: { magnitude: main },
      freshShock: { magnitude: fresh },
    });
  });

  it("has a fine grid at L'Aquila, though the region is all of Italy", () => {
    const [first] = sequencesOf('aquila');
    expect(first.mainshock.time).toMatch(/^2009-04-06T01:32/);
    expect(first.situation().grid.cellKm).toBe(2);
  });

  it('is the swarm of 2005, with a forecast that follows its rate', () => {
    const [[early], [later]] = [sequencesOf('swarm'), sequencesOf('swarmLater')];
    expect([early.kind, later.kind, later.id]).toEqual(['swarm', 'swarm', early.id]);
    for (const { rows } of [weekOf(early), weekOf(later)]) {
      expect(rows[0].median).toBeGreaterThanOrEqual(3);
      expect(rows[2].probability).toBeGreaterThan(0.02);
    }
  });

  it('is a shock 8 km outside the bounds', () => {
    expect(sequencesOf('outside')).toMatchObject([{ mainshock: { magnitude: 7.1 } }]);
  });

  it('is a fresh M5.8', () => {
    expect(sequencesOf('moderate')[0].mainshock).toMatchObject({
      magnitude: expect.closeTo(5.8, 0.5),
      time: expect.stringMatching(/^1995-09-20/),
    });
  });

  it('is none in Los Angeles, seven months after a distant M6', () => {
    expect(sequencesOf('quiet')).toEqual([]);
  });
});
