import { expect, it } from 'vitest';
import { background, box, csvOf, onDay, quake } from '../support/scripted-catalog.ts';
import { sharedStack } from './support/shared-stack.ts';

it("publishes a region's backtest, which its sequence's forecast quotes", async () => {
  const stack = await sharedStack();
  const forecast = { models: ['reasenberg-jones'], cellKm: 50 };
  const settings = { bounds: box(-300, 300, -300, 300), forecast, backtest: { from: '2019-07-02' } };
  await stack.addRegion('seam', ['forecast', 'backtest'], settings);
  const shocks = [-320, -240, -160, -80, 0].map((day) => quake(`shock${day}`, day, 6.2, day / 2));
  const events = [...background.filter(({ time }) => time < onDay(0)), ...shocks];
  await stack.drop('seam/a.csv', csvOf(events));

  const { runId, products, sequences } = await stack.latest('seam');
  expect(products.backtest).toMatchObject({ status: 'ok', cases: 12, casesFailed: 0 });
  expect(await stack.page(`seam/runs/${runId}/backtest.html`)).toContain('12 past weeks');
  const own = await stack.json(`api/v1/seam/sequences/${sequences[0].id}/latest.json`);
  const { quoted } = (await stack.json(own.products.forecast.url)).detail;
  expect(quoted.find(({ days, row }) => days === 7 && row === 5).chance).toMatchObject({
    source: 'backtest',
    class: 'large',
    periods: 12,
    happened: 0,
  });
});
