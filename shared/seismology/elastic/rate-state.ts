// Dieterich's (1994) seismicity rate. The state is ln g, where g is γ times the stressing rate: g is 1 at
// rest and the rate is the background's over g. A few large steps would overflow g itself.
// Times may be in any one unit; ta is the aftershock duration.

import { clamp } from '../../math/statistics.ts';

/** ln(1 + eˣ), without overflow. */
function softplus(x: number): number {
  if (x > 36) return x;
  const power = Math.exp(x);
  // Most states are near rest, where four terms of the series are exact to the last digit and faster.
  return x < -9 ? power * (1 - power * (1 / 2 - power * (1 / 3 - power / 4))) : Math.log1p(power);
}

/** The state just after a step in Coulomb stress. Both stresses are in MPa. */
export function afterStep(logState: number, stress: number, aSigma: number): number {
  return logState - stress / aSigma;
}

/** A spell without stress steps. It is worked out once, for all the states that pass through it. */
export interface Spell {
  /** Its length over ta. */
  span: number;
  /** ln(e^span − 1). */
  logGrowth: number;
}

export function spellOf(duration: number, ta: number): Spell {
  const span = duration / ta;
  return { span, logGrowth: span > 36 ? span : Math.log(Math.expm1(span)) };
}

/** The exact count expected in a spell that starts in this state, in units of background rate × ta. */
export function countDuring(logState: number, spell: Spell): number {
  return softplus(spell.logGrowth - logState);
}

/** The state at the end of a spell: g becomes 1 + (g − 1) e^−span. */
export function afterSpell(logState: number, spell: Spell): number {
  return logState + countDuring(logState, spell) - spell.span;
}

// The same law for g itself, which is several times faster wherever g stays within a double's range.

const [LEAST_PLAIN, MOST_PLAIN] = [1e-100, 1e100];

export function isPlain(state: number): boolean {
  return state > LEAST_PLAIN && state < MOST_PLAIN;
}

export function nearestPlain(state: number): number {
  return isPlain(state) ? state : clamp(state, LEAST_PLAIN, MOST_PLAIN);
}

/** g, or NaN if it is too far from rest. */
export function plainState(logState: number): number {
  const state = Math.exp(logState);
  return isPlain(state) ? state : Number.NaN;
}

/** Most steps and spells are so small that six terms give eˣ − 1 to 15 digits. */
const SERIES_BELOW = 0.01;

function seriesExpm1(x: number): number {
  return x * (1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720))))));
}

/** What g is multiplied by: in a step, given its stress over Aσ, or in a spell, given its length over ta. */
export function keptShare(scaled: number): number {
  return Math.abs(scaled) < SERIES_BELOW ? 1 + seriesExpm1(-scaled) : Math.exp(-scaled);
}

/** What a spell then adds to g. */
export function regained(span: number): number {
  return Math.abs(span) < SERIES_BELOW ? -seriesExpm1(-span) : -Math.expm1(-span);
}
