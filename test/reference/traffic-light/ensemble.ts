import { drawIndex, drawUniform, seededRandom } from '../../../shared/math/random.ts';
import { DAY } from '../../../shared/math/time.ts';
import { drawChoices } from '../../../shared/traffic-light/ensemble.ts';
import { gatherEvidence } from '../../../shared/traffic-light/evidence.ts';
import { markdownTable } from '../../support/markdown-table.ts';
import { lightOf, stagesAt } from '../../support/traffic-light.ts';
import { GCMT, ridgecrest, thenShelly } from './catalogs.ts';

const DRAWS = 1000;

/** The paper's experiment on its own catalogs: either plane for the M6.4, and the one that broke for the M7.1. */
function colourPairs(recipe: 'live' | 'dascher-cousineau-2020') {
  const observations = thenShelly(ridgecrest('comcat-2000-2020.csv.gz'));
  const stages = stagesAt(observations, Date.UTC(2019, 6, 17), {
    trafficLight: { recipe, minMagnitude: 0.95 },
  });
  const [foreshock, mainshock] = stages.map((stage, i) =>
    gatherEvidence({ ...stage, shock: { ...stage.shock, mechanism: GCMT[i].mechanism } }),
  );
  return Array.from({ length: DRAWS }, (_, draw) => {
    const random = seededRandom('figure 4', draw);
    const choices = drawChoices(foreshock, random);
    const blindUntil = mainshock.shock.time + drawUniform(random, 0.5, 5) * DAY;
    return [
      lightOf(foreshock, { ...choices, volume: foreshock.volumes[drawIndex(random, 2)] }),
      lightOf(mainshock, { ...choices, volume: mainshock.volumes[0], blindUntil }),
    ].map(({ colour }) => colour);
  });
}

export function ensembleTable() {
  const runs = [colourPairs('dascher-cousineau-2020'), colourPairs('live')];
  const shares = (counts: (first: string, second: string) => boolean) =>
    runs.map((pairs) => `${((100 * pairs.filter(([a, b]) => counts(a, b)).length) / DRAWS).toFixed(1)}%`);
  return markdownTable(
    ['share of 1,000 draws', 'paper', 'recipe `dascher-cousineau-2020`', 'recipe `live`'],
    [
      ['correct: red, then green', '7.4%', ...shares((a, b) => a === 'red' && b === 'green')],
      [
        'neutral: red or yellow, then yellow or green',
        '76.7%',
        ...shares((a, b) => ['red', 'yellow'].includes(a) && ['yellow', 'green'].includes(b)),
      ],
      ['red after the M6.4', '', ...shares((a) => a === 'red')],
      ['green after the M7.1', '', ...shares((_, b) => b === 'green')],
      ['no colour for one of the two', '', ...shares((a, b) => a === 'none' || b === 'none')],
    ],
  );
}
