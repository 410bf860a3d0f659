import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { site, useVisitor } from './visitor.ts';

const visit = useVisitor();

const forecastPage = `simulated/runs/${site.latest.runId}/forecast.html`;

it('steps through a sequence run by run', async () => {
  const { page } = await visit('simulated/index.html');
  await page.getByRole('link', { name: 'Earlier issue' }).click();
  await page.getByText('There is a newer issue').waitFor();
  expect(page.url()).toContain(site.blind.runId);
  await page.getByRole('link', { name: 'Later issue' }).click();
  await page.waitForURL(`**/${site.latest.runId}/index.html`, { waitUntil: 'networkidle' });
  expect(await page.getByText('There is a newer issue').isVisible()).toBe(false);
});

it('shows one model at a time from a menu', async () => {
  const { page } = await visit(forecastPage);
  const choice = page.locator('.choice:has(.map)').first();
  const opened = () =>
    choice.locator('> details').evaluateAll((all) => all.flatMap(({ open }, index) => (open ? index : [])));
  expect(await opened()).toEqual([0]);
  await choice.getByRole('combobox').selectOption({ index: 1 });
  expect(await opened()).toEqual([1]);
});

it('lets each model be opened without JavaScript', async () => {
  const { page } = await visit(forecastPage, { javaScriptEnabled: false });
  const second = page.locator('.choice:has(.map) > details').nth(1);
  await second.locator('> summary').click();
  expect(await second.locator('.map').isVisible()).toBe(true);
});

it('shows the published value of the cell under the pointer', async () => {
  const { page, root } = await visit(forecastPage, { viewport: { width: 1100, height: 900 } });
  const { grid, models } = (await (await fetch(root + site.latest.products.forecast.url)).json()).detail;
  const level = Math.max(...models[0].cellLevels);
  const cell = models[0].cellLevels.indexOf(level);
  const layer = page.locator('.map .cells').first();
  await layer.scrollIntoViewIfNeeded();
  const box = await layer.evaluate((cells) => cells.getBoundingClientRect().toJSON());
  const [east, north] = [
    ((cell % grid.columns) + 0.5) / grid.columns,
    (Math.floor(cell / grid.columns) + 0.5) / grid.rows,
  ];
  await page.mouse.move(box.left + east * box.width, box.bottom - north * box.height);
  const shown = await page.locator('.tip:visible').innerText();
  expect(Number(shown.split(': ').at(-1))).toBe(Number((10 ** (level / 50)).toPrecision(2)));
});

it('gives chances near a town that grow with distance', async () => {
  const { page } = await visit(forecastPage);
  const row = page.getByRole('group', { name: 'Chances near Port-aux-Français' }).locator('tbody tr').nth(1);
  const [near, middle, far] = (await row.locator('td').allInnerTexts()).map((text) =>
    Number(text.replace(/[<>%]/g, '')),
  );
  expect(near).toBeLessThanOrEqual(middle);
  expect(middle).toBeLessThan(far);
});

it('lets another site frame the card and no other page', async () => {
  const { page, root } = await visit('index.html');
  const frames = ['card', 'index'].map((name) => `<iframe src="${root}simulated/${name}.html"></iframe>`);
  const otherSite = createServer((_, response) =>
    response.setHeader('Content-Type', 'text/html').end(frames.join('')),
  );
  await once(otherSite.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void otherSite.close());
  await page.goto(`http://127.0.0.1:${otherSite.address().port}/`);
  const headings = page
    .frames()
    .slice(1)
    .map((frame) => frame.getByRole('heading', { name: 'Island' }).count());
  expect(await Promise.all(headings)).toEqual([1, 0]);
});
