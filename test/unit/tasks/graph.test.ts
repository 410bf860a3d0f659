import { hash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../shared/tasks/evaluate.ts';
import { fingerprint } from '../../../shared/tasks/fingerprint.ts';
import { linkTo, scheduleJobs, shardJobs } from '../../../shared/tasks/schedule.ts';
import { defineTask, settled, stored } from '../../../shared/tasks/task.ts';

let squarings = 0;
const square = defineTask('square', (x) => {
  squarings++;
  if (x < 0) throw new Error('negative');
  return x * x;
});
const total = defineTask('total', ({ terms }) => terms.reduce((a, b) => a + b, 0));
const echo = defineTask('echo', (value) => value);

describe('evaluate', () => {
  it('runs equal tasks once', () => {
    squarings = 0;
    expect(evaluate(total({ terms: [square(3), square(4), square(3), 1] }))).toBe(35);
    expect(squarings).toBe(2);
  });

  it('passes a failure on, unless it is settled', () => {
    expect(() => evaluate(echo([square(-1)]))).toThrow('negative');
    expect(evaluate(echo([settled(square(-1)), settled(square(2))]))).toEqual([
      { ok: false, error: 'negative' },
      { ok: true, value: 4 },
    ]);
  });

  it('reads stored values', () => {
    expect(evaluate(square(stored('five')), new Map([['five', 5]]))).toBe(25);
  });
});

describe('fingerprint', () => {
  it('hashes a list as its items one by one, since stored ledgers hold such hashes', () => {
    const item = fc.oneof(fc.string({ maxLength: 2 }), fc.integer(), fc.constant(null));
    const plainly = (list) =>
      list.map((it) => (typeof it === 'string' ? `${it.length}"${it}` : String(it))).join();
    fc.assert(
      fc.property(fc.array(item), (list) => {
        expect(fingerprint(list)).toBe(hash('sha256', `[${plainly(list)}`).slice(0, 32));
      }),
      { seed: 1, examples: [[fc.sample(item, { seed: 2, numRuns: 5000 })]] },
    );
  });

  it('ignores the order of keys', () => {
    expect(fingerprint({ a: 1, b: [2] })).toBe(fingerprint({ b: [2], a: 1 }));
  });

  it('tells apart values that print alike', () => {
    const values = [
      [1],
      ['1'],
      [[1]],
      ['a,b'],
      ['a', 'b'],
      [null],
      [Number.NaN],
      new Float32Array(2),
      new Float64Array(1),
      {},
      [],
    ];
    expect(new Set(values.map(fingerprint)).size).toBe(values.length);
  });
});

describe('scheduleJobs', () => {
  const inner = total({ terms: [square(1), square(2)] });
  const root = total({ terms: [inner, settled(square(2)), square(3)] });
  const tasksOf = (waves) => waves.map((jobs) => jobs.map(({ task }) => task));

  it('puts each job once, after what it needs', async () => {
    expect(tasksOf(await scheduleJobs([root], async () => false))).toEqual([
      ['square', 'square', 'square'],
      ['total'],
      ['total'],
    ]);
  });

  it('leaves out what only a finished job needed', async () => {
    const waves = await scheduleJobs([root], async (key) => key === linkTo(inner).key);
    expect(tasksOf(waves)).toEqual([['square', 'square'], ['total']]);
  });
});

describe('shardJobs', () => {
  const jobsOf = (tasks, each) =>
    Array.from({ length: tasks * each }, (_, i) => ({ key: `${i}`, task: `task${i % tasks}`, input: i }));

  it.each([
    [1, 100],
    [7, 20],
    [60, 3],
  ])('deals %d tasks of %d jobs within the limit, losing none', (tasks, each) => {
    const shards = shardJobs(jobsOf(tasks, each), 8, 40);
    expect(shards.length).toBeLessThanOrEqual(40);
    expect(shards.flat().toSorted((a, b) => a.input - b.input)).toEqual(jobsOf(tasks, each));
  });

  it('keeps tasks apart while there is room', () => {
    for (const shard of shardJobs(jobsOf(7, 20), 8, 40))
      expect(new Set(shard.map(({ task }) => task)).size).toBe(1);
  });
});
