// Where the learning starts, and which numbers it may move.
import { SEGMENTS } from '../../shared/models/etas-fault/magnitude-law.ts';
import { VARIABLE_NAMES, type VariableName } from '../../shared/models/etas-fault/parameters.ts';
import type { Priors } from '../../shared/models/etas-fault/priors.ts';
import { TRAITS } from '../../shared/models/etas-fault/shocks.ts';
import type { Knob } from './hierarchy.ts';

/** Round values, and the spreads of their logarithms between regions and between sequences. */
const TYPICAL: Record<VariableName, [number, number, number]> = {
  background: [0.5, 1, 0.4],
  productivity: [0.1, 0.5, 0.4],
  shockProductivity: [0.04, 0.5, 0.4],
  deepFactor: [0.05, 1, 0.4],
  c: [0.004, 0.8, 0.5],
  p: [1.05, 0.08, 0.08],
  b: [1, 0.08, 0.08],
  largeB: [1, 0.08, 0.05],
  backgroundB: [1, 0.08, 0.05],
  blindDays: [0.002, 1, 0.5],
};

function byVariable<Prior>(
  priorAt: (typical: number[], name: VariableName) => Prior,
): Record<VariableName, Prior> {
  return Object.fromEntries(VARIABLE_NAMES.map((name) => [name, priorAt(TYPICAL[name], name)])) as Record<
    VariableName,
    Prior
  >;
}

export const START: Priors = {
  slopes: { regional: Array(SEGMENTS).fill(1), teleseismic: Array(SEGMENTS).fill(1) },
  past: byVariable(([value, spread]) => ({
    mean: Math.log(value),
    byCut: 0,
    byTeleseismic: 0,
    bySlab: 0,
    spread,
  })),
  present: byVariable(([, , spread], name) => ({
    mean: 0,
    byCut: 0,
    byTeleseismic: 0,
    bySlab: 0,
    spread,
    carry: name === 'background' ? 1 : 0.6,
  })),
  shock: { magnitude: 0, depth: 0, lead: 0, neighbours: 0, spread: 1 },
  drift: { mean: 0, byTeleseismic: 0, spread: 0, spreadBySize: 0, b: 0, largeB: 0 },
};

function knobOf<Key extends string>(
  partOf: (priors: Priors) => Record<Key, number>,
  key: Key,
  scale: number,
): Knob {
  const [encode, decode] = key === 'spread' ? [Math.log, Math.exp] : [Number, Number];
  const get = (priors: Priors): number => encode(partOf(priors)[key]);
  return {
    get,
    set(priors, value) {
      partOf(priors)[key] = decode(value);
    },
    start: get(START),
    scale,
  };
}

function variableKnobs(stage: 'past' | 'present', name: VariableName): Knob[] {
  const part = (priors: Priors): Priors['past'][VariableName] => priors[stage][name];
  const scale = START[stage][name].spread;
  return [
    knobOf(part, 'mean', scale),
    knobOf(part, 'byCut', scale / 4),
    knobOf(part, 'byTeleseismic', scale / 2),
    knobOf(part, 'bySlab', scale),
    knobOf(part, 'spread', 0.2),
  ];
}

/**
 * The cases were picked for having a mainshock, so their presents say nothing fair of the background's mean or
 * of its large events. Those stay with the past.
 */
const UNSELECTED = VARIABLE_NAMES.filter((name) => !name.startsWith('background'));

export const KNOBS: Record<'past' | 'present', Knob[]> = {
  past: VARIABLE_NAMES.flatMap((name) => variableKnobs('past', name)),
  present: [
    ...UNSELECTED.flatMap((name) => [
      ...variableKnobs('present', name),
      knobOf(({ present }) => present[name], 'carry', 0.15),
    ]),
    knobOf(({ present }) => present.background, 'spread', 0.2),
    ...[...TRAITS, 'spread' as const].map((key) => knobOf(({ shock }) => shock, key, 0.3)),
  ],
};
