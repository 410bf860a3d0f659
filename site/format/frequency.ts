interface NaturalFrequency {
  relation: 'about' | 'lessThan' | 'moreThan';
  times: number;
  outOf: number;
}

/** Coarse on purpose: no model here can tell 1 in 23 from 1 in 25. */
const ONE_IN = [3, 4, 5, 6, 8, 10, 15, 20, 30, 40, 50, 70, 100, 150, 200, 300, 500, 700, 1000];

const STEPS: [times: number, outOf: number][] = [
  ...ONE_IN.map((outOf): [number, number] => [1, outOf]),
  [4, 10],
  [1, 2],
  [6, 10],
  [7, 10],
  [8, 10],
  [9, 10],
  [19, 20],
  [49, 50],
];

const logOdds = (chance: number): number => Math.log(chance / (1 - chance));

/** The round frequency nearest in odds. It never says that something cannot happen, or must. */
export function naturalFrequency(chance: number): NaturalFrequency {
  if (chance < 0.001) return { relation: 'lessThan', times: 1, outOf: 1000 };
  if (chance > 0.99) return { relation: 'moreThan', times: 99, outOf: 100 };
  const miss = ([times, outOf]: [number, number]): number =>
    Math.abs(logOdds(times / outOf) - logOdds(chance));
  const [times, outOf] = STEPS.reduce((best, step) => (miss(step) < miss(best) ? step : best));
  return { relation: 'about', times, outOf };
}
