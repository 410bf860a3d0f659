import { expect, it, vi } from 'vitest';
import { remembering } from '../../../shared/math/remembering.ts';

it('answers again only for another subject, another question, or one that it has let go', () => {
  const answer = vi.fn((subject, { until }) => subject.filter((value) => value <= until));
  const ask = remembering(answer, 2);
  const values = [1, 2, 3];
  expect(ask(values, { until: 2 })).toBe(ask(values, { until: 2 }));
  expect(ask([5], { until: 2 })).toEqual([]);
  // JSON would write both as null.
  expect([Infinity, -Infinity].map((until) => ask(values, { until }))).toEqual([values, []]);
  expect(answer).toHaveBeenCalledTimes(4);
  ask(values, { until: 2 });
  expect(answer).toHaveBeenCalledTimes(5);
});
