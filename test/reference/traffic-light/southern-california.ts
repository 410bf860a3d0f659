import { DAY } from '../../../shared/math/time.ts';
import { loadObservations } from '../../support/load-observations.ts';
import { markdownTable } from '../../support/markdown-table.ts';
import { anywhere, runLight } from '../../support/traffic-light.ts';
import { changeInWords } from './comparisons.ts';

/** No larger shock followed any of these within weeks, but Landers came two months after Joshua Tree. */
const SHOCKS = {
  'North Palm Springs 1986': '1986-07-08T09:21Z',
  'Superstition Hills 1987': '1987-11-24T13:16Z',
  'Joshua Tree 1992': '1992-04-23T04:51Z',
  'Landers 1992': '1992-06-28T11:58Z',
  'Northridge 1994': '1994-01-17T12:31Z',
  'Hector Mine 1999': '1999-10-16T09:47Z',
};

export function southernCaliforniaTable() {
  const files = [
    ...Array.from({ length: 19 }, (_, i) => `${1981 + i}.catalog.gz`),
    'mechanisms-m2.5.hash.gz',
  ];
  const observations = loadObservations(files.map((file) => `southern-california/${file}`));
  const region = { ...anywhere, trafficLight: { maxSequences: 1 } };
  const rows = Object.entries(SHOCKS).map(([name, time]) => {
    const { stages } = runLight(observations, region, Date.parse(time) + 7 * DAY).detail.sequences[0];
    const { shock, volumes, positive, doubts } = stages[stages.length - 1];
    const [{ source, plane, votes, reading }] = volumes;
    const { reference, current, colour } = reading;
    return [
      `${name}, M${shock.magnitude}`,
      volumes.find((volume) => volume.source === 'mechanism')?.votes ?? '',
      source === 'shifted' && plane ? `${votes} (${plane.strike}/${plane.dip})` : 'not needed',
      reference && current ? changeInWords(reference.b, current.b) : '',
      colour,
      positive.colour,
      doubts.join(', ') || 'none',
    ];
  });
  return markdownTable(
    [
      'shock',
      'aftershocks on the better nodal plane',
      'on the shifted plane (strike/dip)',
      'b',
      'colour',
      'b-positive',
      'doubts',
    ],
    rows,
  );
}
