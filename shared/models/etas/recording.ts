// What the network will list of a window's events while it recovers from the known shocks (Helmstetter et al. 2006).
import { completenessAfter, DENSE_NETWORK } from '../../seismology/completeness/after-shock.ts';
import type { HidingShock } from '../../seismology/etas/gaps.ts';
import type { MagnitudeLaw } from '../../seismology/magnitudes/gutenberg-richter.ts';

/** Steps are even in the logarithm of time, over these decades before the end. */
const STEPS = { count: 36, decades: 6 };
const TABLE_STEPS = 512;

export interface Recording {
  law: Required<MagnitudeLaw>;
  /** The window's first day, counted from 1970. */
  startDay: number;
  /** Empty if every event counts as recorded. */
  hiding: HidingShock[];
}

/** A part of the window, in days from its start, with the completeness in its middle. */
export interface RecordingStep {
  from: number;
  to: number;
  completeness: number;
}

export function completenessIn({ law, startDay, hiding }: Recording, days: number): number {
  let completeness = law.minMagnitude;
  for (const { day, magnitude, hidesUntil } of hiding) {
    if (startDay + days >= hidesUntil) continue;
    completeness = Math.max(completeness, completenessAfter(DENSE_NETWORK, magnitude, startDay - day + days));
  }
  return completeness;
}

/** Whether an event in the window's `days` is missed. Completeness only falls, so a table of it decides most. */
export function missedIn(recording: Recording, days: number): (magnitude: number, at: number) => boolean {
  const table = new Float64Array(TABLE_STEPS + 2).map((_, step) =>
    completenessIn(recording, (step * days) / TABLE_STEPS),
  );
  return (magnitude, at) => {
    const step = Math.floor((at / days) * TABLE_STEPS);
    return (
      magnitude < table[step + 1] ||
      (!(magnitude >= table[step]) && magnitude < completenessIn(recording, at))
    );
  };
}

/** They cover the window's first `days`. */
export function recordingSteps(recording: Recording, days: number): RecordingStep[] {
  const count = recording.hiding.length > 0 ? STEPS.count : 1;
  const edge = (step: number): number => (step === 0 ? 0 : days * 10 ** (STEPS.decades * (step / count - 1)));
  return Array.from({ length: count }, (_, step) => {
    const [from, to] = [edge(step), edge(step + 1)];
    return { from, to, completeness: completenessIn(recording, (from + to) / 2) };
  });
}
