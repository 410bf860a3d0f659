// Issues the public table for each question, with priors that its fold had no part in.
import { knownAt } from '../../../shared/catalog/observations.ts';
import { type CaseClass, checkTable } from '../../../shared/evaluation/checked-table.ts';
import type { Bounds } from '../../../shared/math/geometry/bounds.ts';
import { DAY } from '../../../shared/math/time.ts';
import { parseRegion } from '../../../shared/pipeline/region/region.ts';
import { planTable } from '../../../shared/products/forecast/table.ts';
import { evaluate } from '../../../shared/tasks/evaluate.ts';
import { catalogOf, foldOf, type Network, observationsOf } from './cases.ts';
import { modelWithout } from './held-out.ts';

export interface Question {
  network: Network;
  class: CaseClass;
  /** Questions about one sequence are not independent. */
  sequence: string;
  bounds: Bounds;
  issuedAt: number;
  mainshock?: number;
  /** The USGS method's chances of an M5+, an M6+ and a larger shock. */
  usgs?: number[];
}

/** The table reads nothing of a situation but these three, so the sequences and the grid are not worked out. */
export function answer(question: Question) {
  const { network, bounds, issuedAt, mainshock } = question;
  const catalog = catalogOf(network);
  const region = parseRegion({ id: 'case', bounds });
  const situation = { region, issuedAt, known: knownAt(observationsOf(network), issuedAt) };
  const models = [modelWithout(foldOf(network, issuedAt))];
  const horizons = evaluate(
    planTable(situation, { mainshockMagnitude: mainshock, reference: false, models }),
  );
  // A file ends with its last event, which may be some hours short of the end of its last year.
  return {
    ...question,
    horizons: checkTable({ issuedAt, area: { bounds }, horizons }, catalog, catalog.time.at(-1) + DAY),
  };
}
