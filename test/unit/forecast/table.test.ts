import { expect, it } from 'vitest';
import { tableOf } from '../../../shared/forecast/table.ts';

function outlookOf(model: string, countsByDays: Record<number, number>) {
  const entries = Object.entries(countsByDays).flatMap(([days, count]) =>
    [3, 4, 5, 6, 7].map((threshold) => ({
      days: Number(days),
      threshold,
      probability: -Math.expm1(-count * 10 ** (3 - threshold)),
      quantiles: Float64Array.of(Math.round(count * 10 ** (3 - threshold))),
    })),
  );
  return { model, entries, notes: [] };
}

it("takes a missing horizon from the next model, unless it shows fewer than the first model's shorter one", () => {
  const outlooks = [
    outlookOf('first', { 1: 10, 7: 50 }),
    outlookOf('second', { 1: 3, 7: 20, 30: 40, 365: 90 }),
  ];
  expect(tableOf(outlooks, undefined).map(({ days, model }) => `${days} ${model}`)).toEqual([
    '1 first',
    '7 first',
    '365 second',
  ]);
});
