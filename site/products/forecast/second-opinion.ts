// A low chance of a damaging earthquake is never shown alone when the standard method's is much higher.
import type { TableRow } from '../../../shared/forecast/documents.ts';
import type { Voice } from '../../render/page.ts';
import { forecastWording } from '../../wording/forecast.ts';

type Chance = Pick<TableRow, 'magnitude' | 'probability' | 'referenceProbability'>;

/** From about this size, an earthquake can damage buildings near it. */
export const DAMAGING_MAGNITUDE = 5;
const DISAGREEMENT_FACTOR = 3;
const LEAST_WORTH_TELLING = 0.001;

/** Reasenberg-Jones's chance, where the reader must be told it. */
export function secondOpinion({
  magnitude,
  probability,
  referenceProbability = 0,
}: Chance): number | undefined {
  const matters = magnitude >= DAMAGING_MAGNITUDE && referenceProbability >= LEAST_WORTH_TELLING;
  return matters && referenceProbability > DISAGREEMENT_FACTOR * probability
    ? referenceProbability
    : undefined;
}

export function modelsDisagree({ rows, larger }: { rows: Chance[]; larger: Chance | null }): boolean {
  return [...rows, ...(larger ? [larger] : [])].some((row) => secondOpinion(row) !== undefined);
}

/** Ends a sentence: "about 1 in 20", with any second opinion after it. */
export function chanceInWords(row: Chance, { words, format }: Voice): string {
  const [own, other] = [format.frequency(row.probability), secondOpinion(row)];
  return other === undefined ? own : words(forecastWording).twoOpinions(own, format.frequency(other));
}
