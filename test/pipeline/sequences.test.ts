import { expect, it } from 'vitest';
import { background, box, csvOf, onDay, quake } from '../support/scripted-catalog.ts';
import { sharedStack } from './support/shared-stack.ts';

it('publishes each sequence at its own address, and writes again only what a drop touches', async () => {
  const stack = await sharedStack();
  const forecast = { models: ['reasenberg-jones'], cellKm: 50 };
  await stack.addRegion('seam', ['forecast'], {
    bounds: box(-500, 500, -500, 500),
    forecast,
    plausibleMagnitude: 8,
  });
  const past = background.filter(({ time }) => time < onDay(10));
  await stack.drop(
    'seam/a.csv',
    csvOf([...past, quake('west', 0, 6.6, -100), quake('east', 0, 6, 100), quake('last', 10, 3, 400, 400)]),
  );
  const [west, east] = (await stack.latest('seam')).sequences;
  expect([west, east].map(({ mainshock, week }) => [mainshock.magnitude, week.larger.magnitude])).toEqual([
    [6.6, 6.6],
    [6, 6],
  ]);
  expect((await stack.json(`api/v1/seam/sequences/${east.id}/latest.json`)).sequence).toEqual(east);

  stack.calls.length = 0;
  await stack.drop('seam/b.csv', csvOf([quake('aftershock', 10.01, 4, 102)]));
  const second = await stack.latest('seam');
  expect(second.sequences).toEqual([
    west,
    expect.objectContaining({ id: east.id, runId: second.runId, aftershocks: east.aftershocks + 1 }),
  ]);
  const written = stack.calls.flatMap(({ isWrite, key }) => (isWrite && key ? key : []));
  expect(written.filter((url) => url.includes(west.id))).toEqual([]);
  expect(written.some((url) => url.includes(east.url))).toBe(true);
  expect(await stack.page(`seam/sequences/${east.id}/archive.html`)).toContain(east.runId);

  await stack.drop('seam/c.csv', csvOf([quake('between', 10.02, 7.7)]));
  expect((await stack.latest('seam')).sequences).toMatchObject([
    { id: west.id, formerIds: [east.id], mainshock: { magnitude: 7.7 } },
  ]);
  expect(await stack.page(east.url)).toContain(`../${west.id}/index.html`);
});
