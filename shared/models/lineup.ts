// Which models run in a given situation, and how an ensemble is wired to its members.
import { type Deferred, type Pending, type Settled, settled } from '../tasks/task.ts';
import type {
  Ensemble,
  Forecast,
  Forecaster,
  ForecastModel,
  ForecastRequest,
  PastWindow,
  Situation,
} from './model.ts';

/** How many closed windows an ensemble or a model's figures look back on. It bounds the cost of a run. */
export const RECENT_WINDOWS = 60;

export interface Lineup {
  models: ForecastModel[];
  /** Each with only the members that can run. */
  ensembles: Ensemble[];
  /** By model id, the codes of the inputs that keep it from running. */
  missing: Record<string, string[]>;
}

function isEnsemble(forecaster: Forecaster): forecaster is Ensemble {
  return 'members' in forecaster;
}

/** With each ensemble's members in its place. */
export function singleModels(forecasters: Forecaster[]): ForecastModel[] {
  return forecasters.flatMap((model) => (isEnsemble(model) ? model.members : [model]));
}

/** `richestOnly` keeps one model of each family, as a live run does and an ensemble always does. */
export function lineUp(forecasters: Forecaster[], situation: Situation, richestOnly: boolean): Lineup {
  const missing: Lineup['missing'] = {};
  const canRun = (model: ForecastModel): boolean => {
    const inputs = model.missingInputs(situation);
    if (inputs.length > 0) missing[model.id] = inputs;
    return inputs.length === 0;
  };
  const asked = forecasters.flatMap((model) => (isEnsemble(model) ? [] : [model])).filter(canRun);
  const ensembles = forecasters
    .filter(isEnsemble)
    .map((ensemble) => ({ ...ensemble, members: richest(ensemble.members.filter(canRun)) }));
  const models = [...(richestOnly ? richest(asked) : asked), ...ensembles.flatMap(({ members }) => members)];
  return { models: [...new Map(models.map((model) => [model.id, model])).values()], ensembles, missing };
}

export function planForecasts(
  { models, ensembles }: Lineup,
  request: ForecastRequest,
  past: Pending<PastWindow>[],
): Record<string, Deferred<Forecast>> {
  const forecasts = Object.fromEntries(models.map((model) => [model.id, model.forecast(request)]));
  for (const ensemble of ensembles) {
    forecasts[ensemble.id] = ensemble.forecast(request, ofMembers(ensemble, forecasts), past);
  }
  return forecasts;
}

/** Applies `next` to each model's result, so that a failure in either step stays that model's own. */
export function settleEach<From, To>(
  results: Record<string, Deferred<From>>,
  next: (result: Deferred<From>) => Deferred<To>,
): Record<string, Deferred<Settled<To>>> {
  return Object.fromEntries(Object.entries(results).map(([id, result]) => [id, settled(next(result))]));
}

export function settleAll<Value>(
  results: Record<string, Deferred<Value>>,
): Record<string, Deferred<Settled<Value>>> {
  return settleEach(results, (result) => result);
}

function ofMembers<Value>(
  { members }: Ensemble,
  results: Record<string, Deferred<Value>>,
): Record<string, Deferred<Settled<Value>>> {
  const present = members.filter(({ id }) => id in results);
  return Object.fromEntries(present.map(({ id }) => [id, settled(results[id])]));
}

function richest(models: ForecastModel[]): ForecastModel[] {
  return models.filter(
    (model) =>
      model.family === undefined || model === models.findLast(({ family }) => family === model.family),
  );
}
