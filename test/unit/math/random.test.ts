import { expect, it } from 'vitest';
import { drawNormal, drawPoisson, seededRandom, seededStreams } from '../../../shared/math/random.ts';
import { normalCdf, poissonCdf } from '../../../shared/math/special.ts';

const DRAWS = 40_000;
// The Kolmogorov distance that a true sample exceeds once in a thousand.
const LIMIT = 1.95 / Math.sqrt(DRAWS);
const shareAtMost = (draws, limit) => draws.filter((draw) => draw <= limit).length / draws.length;

it('gives one stream for the same labels and another for their neighbours', () => {
  expect(seededRandom('a', 1)()).toBe(seededRandom('a', 1)());
  expect(seededRandom('a', 1)()).not.toBe(seededRandom('a', 2)());
});

it('gives streams whose first draws are uniform, and unrelated to those of the stream before', () => {
  const next = seededStreams('a');
  const firsts = Array.from({ length: DRAWS }, () => next()());
  const gaps = firsts.map((draw, i) => (draw - firsts.at(i - 1) + 1) % 1);
  for (const draws of [firsts, gaps])
    for (const share of [0.1, 0.5, 0.9])
      expect(Math.abs(shareAtMost(draws, share) - share)).toBeLessThan(LIMIT);
});

it.each([0.2, 4, 10, 300])('draws Poisson counts of mean %d', (mean) => {
  const random = seededRandom('poisson', mean);
  const draws = Array.from({ length: DRAWS }, () => drawPoisson(random, mean));
  for (const z of [-2, -1, 0, 1, 2]) {
    const count = Math.floor(mean + z * Math.sqrt(mean));
    expect(Math.abs(shareAtMost(draws, count) - poissonCdf(count, mean))).toBeLessThan(LIMIT);
  }
});

it('draws standard normal values', () => {
  const random = seededRandom('normal');
  const draws = Array.from({ length: DRAWS }, () => drawNormal(random));
  for (const z of [-2, -1, 0, 1, 2])
    expect(Math.abs(shareAtMost(draws, z) - normalCdf(z))).toBeLessThan(LIMIT);
});
