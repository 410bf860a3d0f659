// Maximum likelihood for the map's constants by Fisher scoring, with a weak normal prior about the first guess.
import { dotProduct, type Matrix, solveSymmetric } from '../../../shared/math/matrix.ts';
import { sum } from '../../../shared/math/statistics.ts';
import { rateMap, remainderOf, zoneOf } from '../../../shared/models/etas-fault/map.ts';
import {
  FIRST_GUESS,
  type MapConstants,
  ZONE_GUESS,
} from '../../../shared/models/etas-fault/map-constants.ts';
import type { MapLayers } from '../../../shared/models/etas-fault/map-layers.ts';

/** One forecast's map, and the cells of the earthquakes that followed. */
export interface IssuedMap {
  layers: MapLayers;
  cells: Uint32Array;
}

/** What some maps say of the constants near one set of them. */
export interface Slope {
  score: number[];
  information: Matrix;
}

export const LEARNT_NAMES = (Object.keys(FIRST_GUESS) as (keyof MapConstants)[]).filter(
  (name) => name !== 'faults',
);

/** A map's earthquakes count as at most this many, so that the few largest sequences do not decide everything. */
const MOST_EVENTS = 200;
export const LEAST_EVENTS = 5;
/** The events of a sequence are not independent, so the prior is firmer than its face value suggests. */
const PRIOR_PRECISION = 6;
const LEAST_ZONE_SHARE = 0.03;
const STEP = 1e-4;
const MOST_ROUNDS = 6;
/** In nats an earthquake. */
const SETTLED_GAIN = 0.001;

const weightOf = ({ cells }: IssuedMap) =>
  cells.length < LEAST_EVENTS ? 0 : MOST_EVENTS / (cells.length + MOST_EVENTS);

export function logLikelihood({ layers, cells }: IssuedMap, constants: MapConstants) {
  const { shares } = rateMap(layers, constants);
  return cells.reduce((total, cell) => total + Math.log(shares[cell]), 0);
}

/** A map, and the same with one constant changed, which computes again only the parts that it can move much. */
function variationsOf(layers: MapLayers, constants: MapConstants) {
  const { shocks } = layers;
  const zones = shocks.map((shock) => zoneOf(shock, layers, constants));
  const remainder = remainderOf(layers, constants);
  const zoneRates = shocks.map(({ rate }, i) => rate * remainder.zoneShares[i]);
  const least = LEAST_ZONE_SHARE * (sum(zoneRates) + sum(remainder.rates));
  const sharesWith = (name: keyof MapConstants, value: number) => {
    const changed = { ...constants, [name]: value };
    if (!(name in ZONE_GUESS)) return rateMap(layers, changed, zones).shares;
    const moved = zones.map((zone, i) => (zoneRates[i] > least ? zoneOf(shocks[i], layers, changed) : zone));
    return rateMap(layers, changed, moved, remainder).shares;
  };
  return { shares: rateMap(layers, constants, zones, remainder).shares, sharesWith };
}

export function slopeOf(maps: IssuedMap[], constants: MapConstants): Slope {
  const score = LEARNT_NAMES.map(() => 0);
  const information = LEARNT_NAMES.map(() => LEARNT_NAMES.map(() => 0));
  for (const map of maps.filter(weightOf)) {
    const { shares, sharesWith } = variationsOf(map.layers, constants);
    const roots = shares.map(Math.sqrt);
    // The derivative of each cell's log share, times the root of the share.
    const derivatives = LEARNT_NAMES.map((name) => {
      const moved = sharesWith(name, constants[name] + STEP);
      for (let cell = 0; cell < moved.length; cell++)
        moved[cell] = (moved[cell] - shares[cell]) / STEP / roots[cell];
      return moved;
    });
    for (const [i, own] of derivatives.entries()) {
      score[i] += weightOf(map) * map.cells.reduce((total, cell) => total + own[cell] / roots[cell], 0);
      for (let j = 0; j <= i; j++) {
        information[i][j] += weightOf(map) * map.cells.length * dotProduct(own, derivatives[j]);
        information[j][i] = information[i][j];
      }
    }
  }
  return { score, information };
}

/** The constants that these slopes, all taken at `constants`, point to. `share` shortens the step. */
export function stepFrom(constants: MapConstants, slopes: Slope[], share = 1): MapConstants {
  const step = solveSymmetric(
    LEARNT_NAMES.map((_, i) =>
      LEARNT_NAMES.map(
        (_, j) => sum(slopes.map(({ information }) => information[i][j])) + (i === j ? PRIOR_PRECISION : 0),
      ),
    ),
    LEARNT_NAMES.map(
      (name, i) =>
        sum(slopes.map(({ score }) => score[i])) - PRIOR_PRECISION * (constants[name] - FIRST_GUESS[name]),
    ),
  );
  if (step === undefined) throw new Error('The information about the constants is singular');
  return {
    ...constants,
    ...Object.fromEntries(LEARNT_NAMES.map((name, i) => [name, constants[name] + share * step[i]])),
  };
}

export function fitConstants(
  maps: IssuedMap[],
  start: MapConstants,
  log: (constants: MapConstants, value: number) => void,
) {
  const counted = maps.filter(weightOf);
  const events = sum(counted.map((map) => weightOf(map) * map.cells.length));
  const judged = (constants: MapConstants) => {
    const distance = sum(LEARNT_NAMES.map((name) => (constants[name] - FIRST_GUESS[name]) ** 2));
    const total = sum(counted.map((map) => weightOf(map) * logLikelihood(map, constants)));
    return { constants, value: (total - (PRIOR_PRECISION * distance) / 2) / events };
  };
  let best = judged(start);
  for (let round = 0, gain = 1; round < MOST_ROUNDS && gain > SETTLED_GAIN; round++) {
    const { constants, value } = best;
    const slope = slopeOf(counted, constants);
    const trials = [0.5, 1].map((share) => judged(stepFrom(constants, [slope], share)));
    best = [best, ...trials].reduce((most, trial) => (trial.value > most.value ? trial : most));
    gain = best.value - value;
    log(best.constants, best.value);
  }
  return best.constants;
}
