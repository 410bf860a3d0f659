import { trackRecordOf } from '../../../shared/evaluation/track-record.ts';
import { ensemble } from '../../../shared/models/registry.ts';
import { bareRidgecrest } from '../../support/bare-ridgecrest.ts';
import { markdownTable } from '../../support/markdown-table.ts';
import { PAPER_COLUMNS, paperCells } from '../../support/paper-periods.ts';
import { gainOnFirstRelease, scoredWindows } from './experiment.ts';

const MECHANISMS = ['mainshock-mechanisms.csv'];
const INPUTS: [string, string[]][] = [
  ['the catalog alone', []],
  ['with the two mechanisms', MECHANISMS],
  ['with the slip model and outlines too', [...MECHANISMS, 'm71-usgs-slip.fsp', 'shakemap-ruptures.json']],
];

export function ridgecrestTable() {
  const cache = new Map<string, unknown>();
  const rows = INPUTS.flatMap(([name, files]) => {
    const windows = scoredWindows({ name, ...bareRidgecrest(files) }, ensemble, cache);
    if (files.length === 0) gainOnFirstRelease('Ridgecrest 2019', windows);
    const { models } = trackRecordOf(windows);
    return ['ensemble', 'etas-fault'].map((id) => [
      `\`${id}\`, ${name}`,
      ...paperCells(windows, id),
      `${models[id].rangesHeld} of ${models[id].windows}`,
    ]);
  });
  const paper = ["the paper's best", '−361', '−1482', '−5699', ''];
  return markdownTable(['Ridgecrest 2019', ...PAPER_COLUMNS, '95% ranges held'], [paper, ...rows]);
}
