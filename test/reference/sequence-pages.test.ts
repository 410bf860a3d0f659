import { expect, it } from 'vitest';
import { describeRealData } from '../support/describe-real-data.ts';
import { sharedObservations } from '../support/load-observations.ts';
import { aftershockDots, sectionsOf } from '../support/page-text.ts';
import { renderedFiles, runViews } from '../support/run-view.ts';
import { SEQUENCE_CASES } from '../support/sequence-cases.ts';

async function frontPageOf(name: keyof typeof SEQUENCE_CASES, products: string[] = []) {
  const { files, region, at } = SEQUENCE_CASES[name];
  const options = { products, onlyFirstSequence: true };
  const { region: view } = runViews(
    sharedObservations(files),
    { ...region, id: 'case' },
    Date.parse(at),
    options,
  );
  const html = (await renderedFiles(view))['case/index.html'];
  const sections = sectionsOf(html);
  return {
    html,
    sections,
    opening: Object.entries(sections)[1].join(': '),
    sequence: view.summary.sequences[0],
  };
}

describeRealData('the front page of a real region', () => {
  it.each([
    [
      'tohoku',
      /^Magnitude 9.1 earthquake off Sendai: .*11 March 2011, 14:46 local time, at sea.* 5\d\d aftershocks/,
    ],
    ['maule', /^Magnitude 8.8 earthquake .*27 February 2010, 03:34 local time.* (29|30)\d aftershocks/],
    [
      'nepal',
      /^Magnitude 7.3 earthquake near .*, Nepal: .*12 May 2015.*follows the magnitude 7.8 of 25 April/,
    ],
    [
      'christchurch',
      /^Magnitude 6.2 earthquake near Christchurch: .*22 February 2011, 12:51.*follows the magnitude 7.1/,
    ],
    ['aquila', /^Magnitude 6.3 earthquake near L'Aquila: .*6 April 2009, 03:32.*/],
    ['outside', /^Magnitude 7.1 earthquake near Ridgecrest: .*5 July 2019, 20:19 PDT.*outside this region/],
    ['moderate', /^Magnitude 5.8 earthquake near \w+.*: .*20 September 1995, 16:27 PDT, \d+ km north/],
  ])('tells of the right earthquake in %s, and maps each aftershock that it counts', async (name, words) => {
    const { html, sections, opening, sequence } = await frontPageOf(name);
    expect(opening).toMatch(words);
    const [counted, shown = counted] = /zone, ([\d,]+) earthquakes(?:.*shows the largest ([\d,]+))?/
      .exec(sections['Where they have struck'])
      .slice(1)
      .map((figure) => figure && Number(figure.replace(',', '')));
    expect([counted, aftershockDots(html)]).toEqual([sequence.aftershocks, shown]);
    if (name === 'aquila') expect(html).toMatch(/class="figure earthquakes".*>[12]0 km</s);
  });

  it.each(['swarm', 'swarmLater'])('gives the %s a forecast far above the usual', async (name) => {
    const { opening } = await frontPageOf(name, ['forecast']);
    expect(opening).toMatch(
      /^Earthquake swarm near .*\. (at least )?\d+% chance of .*magnitude 5 or more.*\d0 times the usual/,
    );
  });

  it('says plainly that Los Angeles is quiet, and does not call it safe', async () => {
    const { opening } = await frontPageOf('quiet');
    expect(opening).toMatch(
      /^No earthquake sequence is under way: In the last 30 days.*can come at any time/,
    );
  });
});
