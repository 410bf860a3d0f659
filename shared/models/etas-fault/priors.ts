// A hierarchy of normal priors (Page et al. 2016): for any region, for its present given its past, and for each
// leading shock. `npm run learn` writes their numbers.
import learnt from './learnt-priors.json' with { type: 'json' };
import type { SlopePriors } from './magnitude-law.ts';
import { VARIABLE_NAMES, type VariableName } from './parameters.ts';
import { type LeadingShock, TRAITS, type Traits } from './shocks.ts';

/** For the logarithm of a parameter. The mean is that at a cut of 3.5 on a regional network, with no slab. */
export interface VariablePrior {
  mean: number;
  byCut: number;
  byTeleseismic: number;
  bySlab: number;
  spread: number;
}

export interface Priors {
  slopes: SlopePriors;
  past: Record<VariableName, VariablePrior>;
  /** `carry` is how much of the region's past departure from its prior holds for the present. */
  present: Record<VariableName, VariablePrior & { carry: number }>;
  /** The effect of each trait on ln productivity, and the scatter that is left. */
  shock: Traits & { spread: number };
  drift: Drift;
}

/** How the days ahead depart from the posterior, in logarithms. */
export interface Drift {
  /** Of the triggered rate. */
  mean: number;
  byTeleseismic: number;
  spread: number;
  /** The change in ln `spread` for each decade of the sources' size. */
  spreadBySize: number;
  /** Of the triggered events' slopes. */
  b: number;
  largeB: number;
}

export const PRIORS: Priors = learnt;

const MIDDLE_SOURCE_DECADES = 2;

/** A great shock's aftershocks decay steadily. A swarm of small events has some other drive, which comes and goes. */
export function driftSpread({ spread, spreadBySize }: Drift, sourceDecades: number): number {
  return spread * Math.exp(spreadBySize * (sourceDecades - MIDDLE_SOURCE_DECADES));
}

/** Independent normal distributions over the optimiser's variables. */
export interface Marginals {
  mean: number[];
  variance: number[];
}

/** What a stage's prior depends on. */
export interface Circumstances {
  cut: number;
  teleseismic: number;
  slab: number;
  /** The events a day of the region's past, which sets the scale of its background. */
  meanRate: number;
  shocks: LeadingShock[];
  /** For the present: the posterior of the past. */
  past?: Marginals;
}

const MIDDLE_CUT = 3.5;
const CUTS_LEARNT = { from: 2.5, to: 4.7 };

export function priorOf(priors: Priors, circumstances: Circumstances): Marginals {
  const { cut, teleseismic, slab, meanRate, shocks, past } = circumstances;
  const fromMiddle = Math.min(Math.max(cut, CUTS_LEARNT.from), CUTS_LEARNT.to) - MIDDLE_CUT;
  const meanOf = (prior: VariablePrior): number =>
    prior.mean + prior.byCut * fromMiddle + prior.byTeleseismic * teleseismic + prior.bySlab * slab;
  const [mean, variance]: number[][] = [[], []];
  for (const [i, name] of VARIABLE_NAMES.entries()) {
    const usual = meanOf(priors.past[name]) + (name === 'background' ? Math.log(meanRate) : 0);
    const present = priors.present[name];
    mean.push(past ? usual + meanOf(present) + present.carry * (past.mean[i] - usual) : usual);
    variance.push(
      past ? present.spread ** 2 + present.carry ** 2 * past.variance[i] : priors.past[name].spread ** 2,
    );
  }
  for (const { weight, traits } of shocks) {
    const scatter = priors.shock.spread ** 2;
    // Less half the variance, so that a factor of its own leaves a shock's mean productivity as it was.
    mean.push(
      TRAITS.reduce((total, name) => total + priors.shock[name] * traits[name], (-weight * scatter) / 2),
    );
    variance.push(scatter);
  }
  return { mean, variance };
}
