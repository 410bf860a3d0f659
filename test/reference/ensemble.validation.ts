import { trackRecordOf } from '../../shared/evaluation/track-record.ts';
import type { WindowScore } from '../../shared/evaluation/window-score.ts';
import { ensemble } from '../../shared/models/registry.ts';
import { markdownTable } from '../support/markdown-table.ts';
import { type Experiment, gainOnFirstRelease, scoredWindows } from './ensemble/experiment.ts';
import { ridgecrestTable } from './ensemble/ridgecrest.ts';
import { earlierSequences, puertoRico, quietYear, southernCalifornia } from './ensemble/sequences.ts';
import { membersWithout } from './world/held-out.ts';
import { required } from './world/required.ts';

const RIVALS = ['etas', 'reasenberg-jones', 'etas-fault'];
const COLUMNS = [
  'events',
  ...RIVALS.map((id) => `gain over \`${id}\``),
  'forecast / observed',
  '95% ranges held',
];

const inNats = (gain: number) => gain.toFixed(2).replace('-', '−');

function rowOf(name: string, windows: WindowScore[]) {
  const { models, gains } = trackRecordOf(windows);
  const { observed, expected, rangesHeld } = models.ensemble;
  const gainOver = (rival: string) => {
    const { gain, upper } = gains.find(({ model, against }) => model === 'ensemble' && against === rival);
    return `${inNats(gain)} ± ${(upper - gain).toFixed(2)}`;
  };
  const held = `${rangesHeld} of ${windows.length} (${((100 * rangesHeld) / windows.length).toFixed(1)}%)`;
  return [
    name,
    observed.toLocaleString('en-US'),
    ...RIVALS.map(gainOver),
    (expected / observed).toFixed(2),
    held,
  ];
}

/** With the count model's priors learnt without southern California. */
function californianTable(sequences: Experiment[]) {
  const members = membersWithout('Southern California');
  const windows = sequences.map((sequence) => scoredWindows(sequence, { ...ensemble, members }));
  const rows = sequences.map(({ name }, i) => [
    ...rowOf(name, windows[i]),
    inNats(gainOnFirstRelease(name, windows[i])),
  ]);
  return markdownTable(
    ['`ensemble`, southern California', ...COLUMNS, "`etas-fault`'s gain on commit 8f07939"],
    [...rows, [...rowOf('pooled', windows.flat()), '']],
  );
}

export function tables() {
  const california = southernCalifornia();
  const [quiet, swarm] = [quietYear(california), puertoRico()].map((experiment) => ({
    name: experiment.name,
    windows: scoredWindows(experiment, ensemble),
  }));
  required("Puerto Rico's daily ranges held", trackRecordOf(swarm.windows).models.ensemble.rangesHeld, 22);
  const others = [quiet, swarm].map(({ name, windows }) => rowOf(name, windows));
  return [
    ridgecrestTable(),
    californianTable(earlierSequences(california)),
    markdownTable(['`ensemble`, other periods', ...COLUMNS], others),
  ].join('\n\n');
}
