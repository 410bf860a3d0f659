import { describe, expect, it } from 'vitest';
import { caseClassSchema } from '../../../shared/evaluation/checked-table.ts';
import { carryTables, NOTHING_CARRIED, runningHorizons } from '../../../shared/evaluation/table-ledger.ts';
import { quoteRecords } from '../../../shared/products/forecast/quoted-record.ts';
import { at, toyObservations, toyRegion } from '../../support/toy-models.ts';

const region = toyRegion();
const { catalog } = toyObservations([
  [30, 5.1],
  [200, 5.5, 3],
  [205, 5, 3],
  [206, 5, 3],
]);
const horizonOf = (days) => ({
  model: 'etas-fault',
  days,
  rows: [{ magnitude: 5, probability: 0.1, low: 0, median: 0, high: 2 }],
  larger: null,
});
const until = (day) => ({ catalog, region, completeUntil: at(24 * day) });

/** A live region's daily issues. */
function issueDaily(days, more = (_day) => ({})) {
  const windows = [];
  for (let day = 0; day < days; day++) {
    const issue = { issuedAt: at(24 * day), clock: 'live', lastShockAt: null, ...more(day) };
    const running = runningHorizons(carryTables(NOTHING_CARRIED, windows, until(day)), issue, 'quiet');
    const horizons = [1, 7, 30].filter((each) => !running.includes(each)).map(horizonOf);
    windows.push({ issue: { ...issue, table: { class: 'quiet', horizons } }, prospective: true });
  }
  return windows;
}

describe("the table's ledger", () => {
  it('scores each week once, when it is over', () => {
    const { prospective, open } = carryTables(NOTHING_CARRIED, issueDaily(20), until(20));
    expect(prospective).toEqual([
      {
        class: 'quiet',
        days: 1,
        row: 5,
        chances: 20,
        expected: 2,
        happened: 2,
        ranges: 20,
        held: 19,
        exceeded: 1,
      },
      {
        class: 'quiet',
        days: 7,
        row: 5,
        chances: 2,
        expected: 0.2,
        happened: 2,
        ranges: 2,
        held: 1,
        exceeded: 1,
      },
    ]);
    expect(open.map(({ horizons }) => horizons[0].days)).toEqual([30, 7]);
  });

  it('opens every horizon afresh after a large shock', () => {
    const windows = issueDaily(4, (day) => ({ lastShockAt: day < 2 ? null : at(30) }));
    expect(windows.map(({ issue }) => issue.table.horizons.length)).toEqual([3, 1, 3, 1]);
  });

  it('counts in the area that a table was issued for', () => {
    const area = { bounds: { ...region.bounds, north: 0 } };
    expect(
      carryTables(
        NOTHING_CARRIED,
        issueDaily(10, () => ({ area })),
        until(10),
      ).prospective[0].happened,
    ).toBe(1);
  });

  it('gives the same record when its sums are carried forward, and passes over entries without a table', () => {
    const windows = [{ issue: { issuedAt: at(-24) }, prospective: true }, ...issueDaily(40)];
    const carried = carryTables(NOTHING_CARRIED, windows.slice(0, 11), until(10));
    expect(carryTables(carried, windows.slice(11), until(40))).toEqual(
      carryTables(NOTHING_CARRIED, windows, until(40)),
    );
  });
});

describe('the record that is quoted', () => {
  const line = (name, chances, ranges = chances) => ({
    class: name,
    days: 7,
    row: 5,
    chances,
    expected: 1,
    happened: 2,
    ranges,
    held: 3,
    exceeded: 4,
  });
  const quote = (now, region, backtest, all) => {
    const world = { all, smallChances: [] };
    const [{ chance, range } = {}] = quoteRecords([horizonOf(7)], now, { region, backtest, world });
    return [chance, range].map((each) => each && `${each.source} ${each.class} ${each.periods}`);
  };
  const world = [line('large', 900), line('quiet', 300)];

  it("is the region's, else its backtest's, else the world's", () => {
    expect(quote('large', [line('large', 10)], [line('large', 50)], world)[0]).toBe('region large 10');
    expect(quote('large', [line('large', 9)], [line('large', 50, 0)], world)).toEqual([
      'backtest large 50',
      'world large 900',
    ]);
    expect(quote('large', [], [], [])).toEqual([undefined, undefined]);
  });

  it("is never another model's", () => {
    const records = { region: [line('large', 10)], backtest: [], world: { all: world, smallChances: [] } };
    const standard = { ...horizonOf(7), model: 'reasenberg-jones' };
    expect(quoteRecords([{ ...standard, atLeast: 'stand-in' }], 'large', records)).toEqual([]);
    expect(quoteRecords([standard], 'large', { ...records, region: [] })).toEqual([]);
  });

  const withChance = (probability) => [{ ...horizonOf(7), rows: [{ ...horizonOf(7).rows[0], probability }] }];

  it("is, for a small chance, that of the world's small chances, but for its range that of all", () => {
    const records = { region: [], backtest: [], world: { all: world, smallChances: [line('large', 200)] } };
    const periodsAt = (probability) => {
      const [{ chance, range }] = quoteRecords(withChance(probability), 'large', records);
      return [chance.periods, range.periods];
    };
    expect([0.02, 0.4].map(periodsAt)).toEqual([
      [200, 900],
      [900, 900],
    ]);
  });

  it.each(caseClassSchema.options)('exists for any chance in a week of the class %s', (name) => {
    for (const probability of [0.001, 0.5])
      expect(quoteRecords(withChance(probability), name, { region: [], backtest: [] })).toHaveLength(1);
  });

  it('never lets quiet weeks vouch for a sequence', () => {
    expect(quote('swarm', [line('quiet', 200)], [], world)[0]).toBe('world sequences 900');
  });
});
