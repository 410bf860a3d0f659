// The sets of questions on which the public table is judged.
import { readFileSync } from 'node:fs';
import {
  atLeastMagnitude,
  between,
  type Earthquake,
  eventAt,
  inArea,
} from '../../../shared/catalog/catalog.ts';
import { classOf } from '../../../shared/evaluation/checked-table.ts';
import { areaContains } from '../../../shared/math/geometry/bounds.ts';
import { evenIndices } from '../../../shared/math/spacing.ts';
import { DAY, YEAR } from '../../../shared/math/time.ts';
import { dataPath } from '../../support/real-data.ts';
import { boxAround, COMCAT, catalogOf, DELAYS, mainshocksOf, type Network, REGIONAL } from './cases.ts';
import type { Question } from './forecasts.ts';

/** In a swarm, this many events come in a day within a magnitude unit of the largest of the month. */
const SWARM_EVENTS = 8;

function sample<Item>(items: Item[], most: number) {
  return evenIndices(items.length, most).map((index) => items[index]);
}

export function worldCases(): Question[] {
  const [header, ...lines] = readFileSync(dataPath('world/cases.csv'), 'utf8').trim().split('\n');
  return lines.map((line) => {
    const cells = line.split(',');
    const row = Object.fromEntries(header.split(',').map((name, i) => [name, cells[i]]));
    return {
      network: COMCAT,
      class: classOf({ kind: 'aftershocks', mainshock: { magnitude: +row.mainshock, depth: 0 } }),
      sequence: row.id.split('+')[0],
      bounds: { west: +row.west, east: +row.east, south: +row.south, north: +row.north },
      issuedAt: Date.parse(row.issued),
      mainshock: +row.mainshock,
      usgs: [+row.usgs5, +row.usgs6, +row.usgsLarger],
    };
  });
}

function about(network: Network, shock: Earthquake, delay: number): Question {
  return {
    network,
    class: classOf({ kind: 'aftershocks', mainshock: shock }),
    sequence: `${network.name} ${shock.time}`,
    bounds: boxAround(shock),
    issuedAt: shock.time + delay,
    mainshock: shock.magnitude,
  };
}

/** One question for each shock, at each of the delays in turn. */
function after(network: Network, shocks: Earthquake[]) {
  return shocks.map((shock, i) => about(network, shock, DELAYS[i % DELAYS.length]));
}

export const regionalCases = () =>
  REGIONAL.flatMap((network) =>
    mainshocksOf(network).flatMap((shock) => DELAYS.map((delay) => about(network, shock, delay))),
  );
export const deepShocks = () =>
  after(
    COMCAT,
    mainshocksOf(COMCAT).filter(({ depth }) => depth > 70),
  );

export function moderateShocks() {
  const shocks = mainshocksOf(COMCAT, 5).filter(({ magnitude, depth }) => magnitude < 6 && depth <= 70);
  return after(COMCAT, sample(shocks, 400));
}

/**
 * A mainshock's box, 500 days after it, if that had seen no M5 for 90 days. A box that was picked for a later
 * shock would hold more large earthquakes than any fair forecast expects.
 */
export function quietWeeks() {
  return [COMCAT, ...REGIONAL].flatMap((network) => {
    const large = atLeastMagnitude(catalogOf(network), 5);
    const quiet = mainshocksOf(network)
      .map((shock) => ({ ...about(network, shock, 500 * DAY), class: 'quiet', mainshock: undefined }))
      .filter(({ issuedAt }) => issuedAt + YEAR < catalogOf(network).time.at(-1))
      .filter(
        ({ issuedAt, bounds }) =>
          inArea(between(large, issuedAt - 90 * DAY, issuedAt), { bounds }).time.length === 0,
      );
    return sample(quiet, network === COMCAT ? 150 : 20);
  });
}

/** The first moment in a month at which a box holds a swarm. */
export function swarms() {
  return [COMCAT, ...REGIONAL].flatMap((network) => {
    const catalog = atLeastMagnitude(catalogOf(network), network.completeness);
    const found: Question[] = [];
    for (let row = SWARM_EVENTS; row < catalog.time.length; row++) {
      const event = eventAt(catalog, row);
      if (event.time < Date.UTC(network.from) || event.time - catalog.time[row - SWARM_EVENTS + 1] > DAY)
        continue;
      const bounds = boxAround({ ...event, magnitude: 0 });
      const isKnown = ({ issuedAt, bounds: other }) =>
        event.time - issuedAt < 30 * DAY && areaContains({ bounds: other }, event.latitude, event.longitude);
      if (found.some(isKnown)) continue;
      const month = inArea(between(catalog, event.time - 30 * DAY, event.time), { bounds });
      const largest = Math.max(...month.magnitude);
      const alike = atLeastMagnitude(between(month, event.time - DAY, event.time), largest - 1);
      if (alike.time.length >= SWARM_EVENTS)
        found.push({
          network,
          class: 'swarm',
          sequence: `${network.name} ${event.time}`,
          bounds,
          issuedAt: event.time,
          mainshock: largest,
        });
    }
    return sample(found, 30);
  });
}
