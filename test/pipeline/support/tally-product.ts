// A product for the drills: quick, fanned out, with a ledger, and ready to fail in a region of the right name.
// Its summary holds a number that DynamoDB would refuse.
import { z } from 'zod';
import { sum } from '../../../shared/math/statistics.ts';
import { products } from '../../../shared/products/registry.ts';
import { defineTask } from '../../../shared/tasks/task.ts';

const countAbove = defineTask('tally.count', ({ magnitudes, limit, mood }) => {
  if (mood === 'throws') throw new Error('the tally was told to throw');
  if (mood === 'hangs') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  return mood === 'NaN' ? Number.NaN : magnitudes.filter((magnitude) => magnitude >= limit).length;
});

const assemble = defineTask('tally.assemble', ({ counts, magnitudes, issuedAt, mood }) => ({
  status: 'ok',
  summary: { count: counts[0], tiny: 1e-200, failedModels: mood === 'limps' ? ['abacus'] : [] },
  detail: { counts, magnitudeSum: sum(magnitudes) },
  downloads: [{ name: 'tally.csv', contentType: 'text/csv', body: counts.join() }],
  records: [{ key: `tally-${issuedAt}`, summary: { counts }, body: magnitudes }],
}));

products.push({
  id: 'tally',
  summarySchema: z.object({ count: z.number(), tiny: z.number(), failedModels: z.array(z.string()) }),
  detailSchema: z.object({ counts: z.array(z.number()), magnitudeSum: z.number() }),
  plan({ observations, region, issuedAt }) {
    const magnitudes = observations.catalog.magnitude;
    const counts = [0, 3, 4].map((limit) => countAbove({ magnitudes, limit, mood: region.name }));
    return assemble({ counts, magnitudes, issuedAt, mood: region.name });
  },
  signal: ({ count }) => (count < 30 ? 'few' : 'many'),
});
