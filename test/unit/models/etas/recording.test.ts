import fc from 'fast-check';
import { expect, it } from 'vitest';
import { completenessIn, missedIn } from '../../../../shared/models/etas/recording.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });

it('misses the same events by its table as by the completeness at each one', () => {
  const shock = fc.record({ day: between(-1, 0), magnitude: between(5, 8), hidesUntil: between(0, 3) });
  const events = fc.array(fc.tuple(between(2.5, 5), between(0, 2)), { minLength: 30, maxLength: 30 });
  const agrees = fc.property(fc.array(shock, { minLength: 1, maxLength: 3 }), events, (hiding, listed) => {
    const recording = { law: { b: 1, minMagnitude: 2.5, maxMagnitude: 8 }, startDay: 0, hiding };
    const isMissed = missedIn(recording, 2);
    expect(listed.map(([magnitude, at]) => isMissed(magnitude, at))).toEqual(
      listed.map(([magnitude, at]) => magnitude < completenessIn(recording, at)),
    );
  });
  fc.assert(agrees, { seed: 1 });
});
