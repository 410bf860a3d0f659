// What the site publishes beside its pages.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { FORMULA, MARKUP, MARKUP_FILE_NAME } from './user-text.ts';
import { publishedFiles, site, useVisitor } from './visitor.ts';

const visit = useVisitor();
const read = (path: string) => readFileSync(join(site.out, path), 'utf8');

const ajv = new Ajv2020({ strict: false, validateFormats: false });
for (const path of publishedFiles('api/v1/schemas/*.json'))
  ajv.addSchema(JSON.parse(read(path)), basename(path, '.json'));

it.each(publishedFiles('{api/v1/regions.json,api/v1/{simulated,sparse}/*.json,*/runs/*/*.json}'))(
  '%s follows its published schema',
  (path) => {
    const name = basename(path, '.json').replace('latest', 'summary');
    ajv.validate(name, JSON.parse(read(path)));
    expect(ajv.errors).toBeNull();
  },
);

it('has a schema that refuses a wrong headline', () => {
  const light = { ...site.latest.products['traffic-light'], colour: 'blue' };
  expect(ajv.validate('summary', { ...site.latest, products: { 'traffic-light': light } })).toBe(false);
});

it.each(['simulated/feed.xml', 'simulated/es/feed.xml'])(
  '%s is well formed, with an entry a change and markup as text',
  (path) => {
    const [tags, texts] = [[], []];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name }) => tags.push(name));
    parser.on('text', (text) => texts.push(text));
    parser.write(read(path)).close();
    expect(tags.filter((name) => name === 'entry')).toHaveLength(2);
    expect(tags).not.toContain('x-markup');
    expect(texts.join()).toContain(`Island ${MARKUP}`);
  },
);

it('shows file and fault names as text', async () => {
  const { page } = await visit(`simulated/runs/${site.latest.runId}/stress.html`);
  const text = await page.locator('main').textContent();
  for (const name of [MARKUP_FILE_NAME, FORMULA]) expect(text).toContain(name);
});

it('starts no CSV cell with a formula', () => {
  const cells = publishedFiles('**/*.csv').flatMap((path) =>
    parse(read(path), { relaxColumnCount: true }).flat(),
  );
  expect(cells).toContain(`'${FORMULA}`);
  expect(cells.filter((cell) => /^[=+@\t\r-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
});

it('points link previews at a 1200 by 630 image', async () => {
  const { page } = await visit('simulated/index.html');
  const image = new URL(await page.locator('meta[property="og:image"]').getAttribute('content'), page.url());
  const png = Buffer.from(await (await fetch(image)).arrayBuffer());
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    1200,
    630,
  ]);
});
