import type { Catalog } from '../../shared/catalog/catalog.ts';
import type { RunView } from '../../shared/publication/site-renderer.ts';
import { activityOf } from './answers.ts';

const FEWEST_WORTH_A_MAP = 10;

/** The recent earthquakes, or in a quiet region all of them. */
export function mappedEvents(view: RunView): Catalog {
  const { sequence, events } = activityOf(view);
  return sequence || events.time.length >= FEWEST_WORTH_A_MAP ? events : view.catalog;
}
