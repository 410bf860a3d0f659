// Empirical rupture sizes, log10(size) = a + b M: Wells and Coppersmith (1994), Table 2A, for the crust,
// and Strasser, Arango and Bommer (2010), Table 1, for the interface of a subduction zone.
import { clamp } from '../math/statistics.ts';

export type FaultingStyle = 'strike-slip' | 'reverse' | 'normal' | 'unknown';

export interface RuptureSize {
  /** Subsurface length, km. */
  length: number;
  /** Down-dip width, km. */
  width: number;
  /** km², from its own regression, so not exactly length × width. */
  area: number;
}

const COEFFICIENTS: Record<FaultingStyle, Record<keyof RuptureSize, [number, number]>> = {
  'strike-slip': { length: [-2.57, 0.62], width: [-0.76, 0.27], area: [-3.42, 0.9] },
  reverse: { length: [-2.42, 0.58], width: [-1.61, 0.41], area: [-3.99, 0.98] },
  normal: { length: [-1.88, 0.5], width: [-1.14, 0.35], area: [-2.87, 0.82] },
  unknown: { length: [-2.44, 0.59], width: [-1.01, 0.32], area: [-3.49, 0.91] },
};

const INTERFACE: Record<keyof RuptureSize, [number, number]> = {
  length: [-2.477, 0.585],
  width: [-0.882, 0.351],
  area: [-3.476, 0.952],
};
/** The crust's thrusts on record end near M7.5, and nearly every earthquake above M8 is on an interface. */
const INTERFACE_FROM = [7.5, 8] as const;

export function faultingStyle(rake: number): FaultingStyle {
  const angle = ((rake % 360) + 360) % 360;
  if (angle > 45 && angle < 135) return 'reverse';
  return angle > 225 && angle < 315 ? 'normal' : 'strike-slip';
}

export function ruptureSize(magnitude: number, style: FaultingStyle): RuptureSize {
  const [from, to] = INTERFACE_FROM;
  const mayBeThrust = style === 'reverse' || style === 'unknown';
  const share = mayBeThrust ? clamp((magnitude - from) / (to - from), 0, 1) : 0;
  const log = ([a, b]: [number, number]): number => a + b * magnitude;
  const size = (name: keyof RuptureSize): number =>
    10 ** ((1 - share) * log(COEFFICIENTS[style][name]) + share * log(INTERFACE[name]));
  return { length: size('length'), width: size('width'), area: size('area') };
}

/** For a shock whose style of faulting is not known. */
export function ruptureLengthKm(magnitude: number): number {
  return ruptureSize(magnitude, 'unknown').length;
}

/** Seismic moment in N·m (Hanks and Kanamori 1979). */
export function seismicMoment(magnitude: number): number {
  return 10 ** (1.5 * magnitude + 9.05);
}

export function momentMagnitude(moment: number): number {
  return (Math.log10(moment) - 9.05) / 1.5;
}
