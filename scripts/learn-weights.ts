// The last part of `npm run learn`: the ensemble's starting weights, by stacking its members' forecasts for
// the first days of each of many regional sequences. It runs apart from the others, since it imports what they wrote.
import { type Earthquake, inArea } from '../shared/catalog/catalog.ts';
import { planReplay } from '../shared/evaluation/replay.ts';
import { widened } from '../shared/math/geometry/overlap.ts';
import { DAY } from '../shared/math/time.ts';
import { rosterOf, startingWeights } from '../shared/models/ensemble/weights.ts';
import type { PastWindow } from '../shared/models/model.ts';
import { ensemble } from '../shared/models/registry.ts';
import { parseRegion } from '../shared/pipeline/region/region.ts';
import { evaluate } from '../shared/tasks/evaluate.ts';
import {
  boxAround,
  foldOf,
  foldsHolding,
  mainshocksOf,
  type Network,
  observationsOf,
  REGIONAL,
} from '../test/reference/world/cases.ts';
import { membersWithout } from '../test/reference/world/held-out.ts';
import { writeLearnt } from './learn/write.ts';

const SEQUENCES_A_CATALOG = 12;
const PERIOD = 12 * DAY;
const MARGIN_KM = 100;
const SIMULATIONS = 600;
/** The ensemble is judged on this catalog's earlier years, so their shocks are left out of every catalog. */
const JUDGED = { name: 'Southern California', until: Date.UTC(2000) };

/** The largest, since the others bring too few earthquakes to tell the members apart. */
function shocksOf(network: Network): Earthquake[] {
  const shocks = mainshocksOf(network).filter(
    (shock) => shock.time >= JUDGED.until || !foldsHolding(network, shock).includes(JUDGED.name),
  );
  return shocks.sort((a, b) => b.magnitude - a.magnitude).slice(0, SEQUENCES_A_CATALOG);
}

function windowsAfter(network: Network, shock: Earthquake): PastWindow[] {
  const [bounds, all, to] = [boxAround(shock), observationsOf(network), shock.time + PERIOD];
  const near = { bounds: widened(bounds, MARGIN_KM) };
  const { closed } = planReplay({
    region: parseRegion({ id: 'case', bounds, forecast: { simulations: SIMULATIONS } }),
    observations: {
      ...all,
      catalog: inArea(all.catalog, near),
      mechanisms: inArea(all.mechanisms, near),
      completeUntil: to,
    },
    from: shock.time,
    to,
    models: membersWithout(foldOf(network, shock.time)),
    richestOnly: true,
  });
  const cache = new Map<string, unknown>();
  return closed.map(({ window, scores }) => {
    const settled = Object.entries(scores).map(([id, score]) => [id, evaluate(score, cache)]);
    return { window, scores: Object.fromEntries(settled) };
  });
}

const windows = REGIONAL.flatMap((network) => {
  console.log(`Forecasting ${network.name}`);
  return shocksOf(network).flatMap((shock) => windowsAfter(network, shock));
});
const roster = rosterOf(ensemble.members);
const byFamily = Map.groupBy(Object.keys(roster), (id) => roster[id].family);
const ids = [...byFamily.values()].map(([id]) => id);
const [count, map] = [
  startingWeights(ids, roster, windows, 'count'),
  startingWeights(ids, roster, windows, 'map'),
];
writeLearnt(
  'shared/models/learnt-weights.json',
  Object.fromEntries([...byFamily.keys()].map((family, i) => [family, { count: count[i], map: map[i] }])),
);
