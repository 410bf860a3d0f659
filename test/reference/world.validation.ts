// The public table on earthquakes that its priors were not learnt from. It also writes the record that pages quote.
import { writeFileSync } from 'node:fs';
import { logScore, meanBySequence } from '../../shared/evaluation/backtest/scores.ts';
import { isRangeScored } from '../../shared/evaluation/checked-table.ts';
import { addTallies, tableRecordOf, tallyOf } from '../../shared/evaluation/table-record.ts';
import { clamp, median, sorted, sum } from '../../shared/math/statistics.ts';
import { isSmallChance } from '../../shared/products/forecast/quoted-record.ts';
import { markdownTable } from '../support/markdown-table.ts';
import { answer } from './world/forecasts.ts';
import {
  deepShocks,
  moderateShocks,
  quietWeeks,
  regionalCases,
  swarms,
  worldCases,
} from './world/questions.ts';
import { required } from './world/required.ts';

export const QUESTIONS = {
  'M6+ in the world': worldCases,
  'M5 to M6 in the world': moderateShocks,
  'M6+, below 70 km': deepShocks,
  'regional mainshocks': regionalCases,
  swarms,
  'quiet times': quietWeeks,
};
const HORIZONS = { 7: 'week', 30: 'month', 365: 'year' };
/** Weeks are picked by the forecast alone: picking them by the record too makes a true median look a fifth low. */
const BUSY = { median: 5, weeks: 10 };
const CHANCE_EDGES = [0, 0.03, 0.1, 0.3, 1];

const rowIn = ({ rows, larger }, name) =>
  name === 'larger' ? larger : rows.find(({ magnitude }) => magnitude === name);

function rowsOf(answers, days, name) {
  return answers.flatMap(({ horizons }) => {
    const horizon = horizons.find((each) => each.days === days);
    return (!horizon.unfinished && rowIn(horizon, name)) || [];
  });
}

const tallyIn = (answers, days, name) => addTallies(rowsOf(answers, days, name).map(tallyOf));
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const expectedAndObserved = ({ chances, expected, happened }) =>
  chances > 0 ? `${expected.toFixed(0)} / ${happened}` : '';

function worldTable(answers) {
  const names = [5, 6, 'larger'];
  const gains = answers.map(({ sequence, horizons, usgs }) => {
    const rows = names.map((name) => rowIn(horizons[1], name));
    return {
      sequence,
      value: sum(
        rows.map(
          ({ probability, observed }, i) => logScore(probability, observed) - logScore(usgs[i], observed),
        ),
      ),
    };
  });
  const { gain, upper } = meanBySequence(gains);
  const ratioRow = (label, name, least, most) => {
    const { expected, happened } = tallyIn(answers, 7, name);
    return [
      `expected over observed: ${label}`,
      required(label, expected / happened, least, most).toFixed(2),
      `${least} to ${most}`,
    ];
  };
  const great = rowsOf(
    answers.filter((each) => each.class === 'great'),
    7,
    5,
  );
  return markdownTable(
    ['the world test, 2,669 weeks', 'measured', 'required'],
    [
      [
        "gain on the USGS's method, nats a case",
        `${required('gain', gain, 0.07).toFixed(3)} ± ${(upper - gain).toFixed(3)}`,
        '0.07 or more',
      ],
      ratioRow('M5+', 5, 0.85, 1.15),
      ratioRow('M6+', 6, 0.85, 1.15),
      ratioRow('a larger shock', 'larger', 0.75, 1.3),
      [
        'the range of M5+ held, after an M7.5+',
        percent(required('ranges after M7.5+', heldShare(great), 0.92)),
        '92% or more',
      ],
      ['its width', widthOf(great).toFixed(1), ''],
    ],
  );
}

function heldShare(rows) {
  return rows.filter(({ low, observed, high }) => low <= observed && observed <= high).length / rows.length;
}

function widthOf(rows) {
  return median(rows.map(({ low, high }) => (high + 1) / (low + 1)));
}

/** With its 95% interval, from the order statistics. */
function medianOverRecord(rows) {
  const busy = rows.filter((row) => isRangeScored(row) && row.median >= BUSY.median);
  if (busy.length < BUSY.weeks) return undefined;
  const ratios = sorted(busy.map((row) => (row.median + 0.5) / (row.observed + 0.5)));
  const outside = Math.floor(ratios.length / 2 - Math.sqrt(ratios.length));
  return { ratio: median(ratios), lower: ratios[outside], upper: ratios.at(-1 - outside) };
}

/** One catalog has few busy weeks, so its median fails only if its whole interval is outside the limits. */
function catalogMedian(name, rows) {
  const found = medianOverRecord(rows);
  if (found === undefined) return '';
  const { ratio, lower, upper } = found;
  required(`${name}, median`, clamp(1, lower, upper), 0.8, 1.25);
  return `${ratio.toFixed(2)} (${lower.toFixed(1)}–${upper.toFixed(1)})`;
}

function regionalTable(answers) {
  const completeRows = (some, magnitude) =>
    rowsOf(
      some.filter(({ network }) => network.completeness <= magnitude),
      7,
      magnitude,
    );
  const cellsOf = (name, rows) =>
    rows.length === 0
      ? ['', '', '']
      : [percent(heldShare(rows)), catalogMedian(name, rows), widthOf(rows).toFixed(1)];
  for (const magnitude of [3, 4]) {
    const rows = completeRows(answers, magnitude);
    required(`regional ranges of M${magnitude}+`, heldShare(rows), 0.9, 0.99);
    required(`regional median of M${magnitude}+`, medianOverRecord(rows).ratio, 0.8, 1.25);
  }
  const complete = answers.filter(({ network }) => network.completeness <= 4);
  return markdownTable(
    [
      'catalog left out',
      'weeks',
      'M3+ held',
      'median / record',
      'width',
      'M4+ held',
      'median / record',
      'width',
    ],
    [...Map.groupBy(complete, ({ network }) => network.name), ['all', complete]].map(([name, some]) => [
      name,
      some.length,
      ...[3, 4].flatMap((magnitude) => cellsOf(`${name}, M${magnitude}+`, completeRows(some, magnitude))),
    ]),
  );
}

/** An expected number fails if it is off by a quarter and by three standard errors, with three cases to a sequence. */
function kindsTable(sets) {
  const rows = Object.entries(sets).flatMap(([kind, answers]) =>
    Object.entries(HORIZONS).map(([days, period]) => {
      const tallies = [5, 6, 7, 'larger'].map((name) => tallyIn(answers, +days, name));
      for (const { expected, happened } of tallies) {
        const allowed = Math.max(expected / 4, 3 * Math.sqrt(3 * expected));
        required(`${kind}, ${period}`, happened, expected - allowed, expected + allowed);
      }
      const { held, ranges, chances } = tallies[0];
      return [
        days === '7' ? kind : '',
        period,
        chances,
        ...tallies.map(expectedAndObserved),
        percent(required(`${kind}, ${period}, ranges`, held / ranges, 0.9)),
      ];
    }),
  );
  return markdownTable(
    ['expected / observed', 'period', 'cases', 'M5+', 'M6+', 'M7+', 'larger', 'M5+ range held'],
    rows,
  );
}

/** Totals can be right while the small chances among them are not. */
function reliabilityTable(sets) {
  const columns = ['M6+ in the world', 'regional mainshocks'].flatMap((kind) =>
    [5, 6, 7].map((magnitude) => ({ kind, magnitude, rows: rowsOf(sets[kind], 7, magnitude) })),
  );
  return markdownTable(
    [
      "expected / observed, by the week's chance",
      ...columns.map(({ kind, magnitude }) => (magnitude === 5 ? `${kind}: M5+` : `M${magnitude}+`)),
    ],
    CHANCE_EDGES.slice(1).map((most, i) => [
      `${100 * CHANCE_EDGES[i]}% to ${100 * most}%`,
      ...columns.map(({ rows }) => {
        const inBin = rows.filter(({ probability }) => CHANCE_EDGES[i] < probability && probability <= most);
        return expectedAndObserved(addTallies(inBin.map(tallyOf)));
      }),
    ]),
  );
}

export function tables(
  sets = Object.fromEntries(Object.entries(QUESTIONS).map(([kind, ask]) => [kind, ask().map(answer)])),
) {
  const text = [
    worldTable(sets['M6+ in the world']),
    regionalTable(sets['regional mainshocks']),
    kindsTable(sets),
    reliabilityTable(sets),
  ];
  const answers = Object.values(sets).flat();
  const record = { all: tableRecordOf(answers), smallChances: tableRecordOf(answers, isSmallChance) };
  writeFileSync(
    new URL('../../shared/products/forecast/world-record.json', import.meta.url),
    `${JSON.stringify(record)}\n`,
  );
  return text.join('\n\n');
}
