// When and where a backtest asks for the table.
import type { Earthquake } from '../../catalog/catalog.ts';
import type { GivenCase } from '../../evaluation/backtest/read-cases.ts';
import type { Area } from '../../math/geometry/bounds.ts';
import { boundsWithin } from '../../math/geometry/overlap.ts';
import { DAY, firstOfMonth, HOUR, isoTime, YEAR } from '../../math/time.ts';
import { leadingShocks, type Sequence } from '../../seismology/sequences/sequence.ts';

const DELAYS = { '1h': HOUR, '1d': DAY, '7d': 7 * DAY };
/** A quiet week is sought around each sequence's first shock, this long after it. */
const QUIET = { after: 2 * YEAR, km: 60 };

export interface Question {
  id: string;
  issuedAt: number;
  /** Cases that share it are not independent. By default, the sequence under way at the issue time. */
  sequence?: string;
  /** An area, or the zone of the sequence that then held a shock. */
  about: (Area & { mainshock?: number; onlyIfQuiet?: boolean }) | { shock: Earthquake };
}

export function givenQuestion({ id, issued, mainshock, ...bounds }: GivenCase): Question {
  return { id, issuedAt: Date.parse(issued), about: { bounds, mainshock } };
}

/** After each shock that was the largest of its sequence so far, foreshocks too, and once when it should be over. */
export function sequenceQuestions(sequence: Sequence): Question[] {
  const { first } = sequence;
  return [
    ...leadingShocks(sequence).flatMap((shock) =>
      Object.entries(DELAYS).map(([name, delay]) => ({
        id: `${stampOf(shock.time)}+${name}`,
        issuedAt: shock.time + delay,
        sequence: first.id,
        about: { shock },
      })),
    ),
    {
      id: `${stampOf(first.time)}+2y`,
      issuedAt: first.time + QUIET.after,
      about: { bounds: boundsWithin(first, QUIET.km), onlyIfQuiet: true },
    },
  ];
}

/** The whole region, on each 1 January and 1 July that no sequence covers. */
export function quietQuestions(region: Area, sequences: Sequence[], from: number, to: number): Question[] {
  const questions: Question[] = [];
  for (let year = new Date(from).getUTCFullYear() + 1; year <= new Date(to).getUTCFullYear(); year++) {
    for (const issuedAt of [firstOfMonth(year, 0), firstOfMonth(year, 6)]) {
      if (sequences.some(({ first, endedAt = Infinity }) => first.time <= issuedAt && issuedAt < endedAt))
        continue;
      const { bounds, polygon } = region;
      questions.push({ id: stampOf(issuedAt), issuedAt, about: { bounds, polygon, onlyIfQuiet: true } });
    }
  }
  return questions;
}

function stampOf(time: number): string {
  return isoTime(time)
    .replace(/[-:]|Z/g, '')
    .replace('.000', '');
}
