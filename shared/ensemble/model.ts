import { coulombModels } from '../coulomb/model.ts';
import { etas } from '../etas/model.ts';
import { etasFault } from '../etas-fault/model.ts';
import { activeCells } from '../forecast/layout.ts';
import type { Ensemble } from '../forecast/model.ts';
import { reasenbergJones } from '../reasenberg-jones/model.ts';
import { defineTask } from '../tasks/task.ts';
import { ENSEMBLE_ID, mixForecasts, mixOutlooks } from './mix.ts';

const forecastTask = defineTask('ensemble.forecast', mixForecasts);
const outlookTask = defineTask('ensemble.outlook', mixOutlooks);

export const ensemble: Ensemble = {
  id: ENSEMBLE_ID,
  members: [reasenbergJones, etas, ...coulombModels, etasFault],
  forecast: ({ region, grid }, members, past) =>
    forecastTask({ members, past, active: activeCells(region, grid) }),
  outlook: (_, members, past) => outlookTask({ members, past }),
};
