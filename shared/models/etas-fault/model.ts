// ETAS that knows where faults broke, what the network misses, and how the present sequence differs.
import { completeUntil } from '../../catalog/complete-until.ts';
import { DAY } from '../../math/time.ts';
import { type Deferred, defineTask } from '../../tasks/task.ts';
import { etasSettings } from '../etas-settings.ts';
import learntWeights from '../learnt-weights.json' with { type: 'json' };
import type { ForecastModel, ModelNote, Outlook, Situation } from '../model.ts';
import { outlookEntries, recordedCounts, type SimulationInput } from './counts.ts';
import { assembleForecast, MODEL_ID, triggeringAt } from './forecast.ts';
import { historyOf, type Neighbourhood, neighbourhoodOf } from './history.ts';
import { planRateMap } from './plan-map.ts';
import { type Posterior, posteriorOf } from './posterior.ts';
import { PRIORS, type Priors } from './priors.ts';

/** Simulations in time alone are cheap, and the tails of the ranges need many. */
const SIMULATIONS_FACTOR = 2;

const posteriorTask = defineTask(
  'etas-fault.posterior',
  ({ neighbourhood, day, priors }: { neighbourhood: Neighbourhood; day: number; priors: Priors }) =>
    posteriorOf(historyOf(neighbourhood, day, priors.slopes), priors),
);
const recordedTask = defineTask('etas-fault.recorded', recordedCounts);
const triggeringTask = defineTask('etas-fault.triggering', triggeringAt);
const assembleTask = defineTask('etas-fault.assemble', assembleForecast);
const outlookTask = defineTask(
  'etas-fault.outlook',
  (
    input: SimulationInput & { horizonsInDays: number[]; thresholds: number[]; notes: ModelNote[] },
  ): Outlook => ({
    model: MODEL_ID,
    entries: outlookEntries(input, input.horizonsInDays, input.thresholds),
    completeness: input.posterior.law.completeness,
    notes: input.notes,
  }),
);

export function etasFaultWith(priors: Priors): ForecastModel<never> {
  return {
    id: MODEL_ID,
    priorWeights: learntWeights[MODEL_ID],
    missingInputs: () => [],
    forecast(request) {
      const { window, grid, magnitudes } = request;
      const { notes, ...simulation } = planSimulation(request, priors);
      const { posterior } = simulation;
      const [startDay, days] = [window.start / DAY, (window.end - window.start) / DAY];
      const recorded = recordedTask({ ...simulation, startDay, days, minMagnitude: magnitudes.min });
      const map = planRateMap(request, ({ time }) =>
        triggeringTask({ posterior, times: time, minMagnitude: magnitudes.min }),
      );
      return assembleTask({ window, grid, magnitudes, posterior, recorded, map, notes });
    },
    outlook(request) {
      const { horizonsInDays, thresholds, issuedAt } = request;
      return outlookTask({
        ...planSimulation(request, priors),
        startDay: issuedAt / DAY,
        horizonsInDays,
        thresholds,
      });
    },
  };
}

export const etasFault: ForecastModel<never> = etasFaultWith(PRIORS);

interface PlannedSimulation extends Omit<SimulationInput, 'posterior' | 'startDay'> {
  posterior: Deferred<Posterior>;
  notes: ModelNote[];
}

/** It reads only the region, the catalog and the time: no sequence, grid or learning period. */
function planSimulation({ region, known, issuedAt }: Situation, priors: Priors): PlannedSimulation {
  const until = completeUntil(known, issuedAt);
  const neighbourhood = neighbourhoodOf(known.catalog, region, region.forecast.minMagnitude);
  return {
    posterior: posteriorTask({ neighbourhood, day: until / DAY, priors }),
    priors,
    maxMagnitude: etasSettings.of(region).maxMagnitude,
    simulations: SIMULATIONS_FACTOR * region.forecast.simulations,
    notes: until < issuedAt ? [{ code: 'catalog-lags' }] : [],
  };
}
