import { posix } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { requestProxy } from '../support/request-proxy.ts';
import { background, box, csvOf, onDay, quake } from '../support/scripted-catalog.ts';
import { DRILL_FUNCTIONS } from './support/drill-functions.ts';
import { openStack } from './support/open-stack.ts';
import { sharedStack } from './support/shared-stack.ts';

const csv = (...events) => csvOf(events);
const TO_COME = 'still being made';
const startsSecondStage = ({ caller, key, isWrite }) =>
  caller === 'plan' && !isWrite && key?.endsWith('headline-handover');

async function publishSequence(stack, models: string[]) {
  const forecast = { models, cellKm: 50, simulations: 100 };
  await stack.addRegion('seam', ['traffic-light', 'forecast'], {
    bounds: box(-500, 500, -500, 500),
    forecast,
    plausibleMagnitude: 8,
  });
  const past = background.filter(({ time }) => time < onDay(1));
  await stack.drop('seam/a.csv', csv(...past, quake('main', 0, 6.2, -100), quake('last', 1, 3, 400, 400)));
}

/** `drill.decide` then sees each of the handlers' calls. */
async function regionWithSequence(models: string[]) {
  const drill = { decide: (_call) => undefined };
  const stack = await sharedStack({ decide: (call) => drill.decide(call) });
  await publishSequence(stack, models);
  return { stack, drill, first: await stack.latest('seam') };
}

async function deadLinks(stack, path: string, html: string) {
  const links = [...html.matchAll(/(?:href|src|og:image" content)="([^":#]+)"/g)].map(([, link]) =>
    posix.join(posix.dirname(path), link),
  );
  expect(links.length).toBeGreaterThan(5);
  const found = await Promise.all(links.map((link) => stack.site.head(link)));
  return links.filter((_, i) => found[i] === undefined);
}

/** All that a front page says above its research. */
const residentsText = (html: string) =>
  html
    .slice(html.indexOf('<main'), html.indexOf('</section>', html.indexOf('<section class="sure"')))
    .replace(/<a [^>]*href="[^"]*runs\/[^>]*>.*?<\/a>/g, '')
    .replace(/<[^>]*>|\s/g, '');

it('shows the forecast before the research is planned, with the figures of the whole run and no dead link', async () => {
  const { stack, drill, first } = await regionWithSequence(['etas-fault']);
  const paths = ['seam/index.html', 'seam/es/index.html', first.sequences[0].url];
  const early = {};
  drill.decide = async (call) => {
    if (!startsSecondStage(call)) return;
    const pages = await Promise.all(paths.map(stack.page));
    const dead = await Promise.all(paths.map((path, i) => deadLinks(stack, path, pages[i])));
    Object.assign(early, { pages, dead: dead.flat(), latest: await stack.latest('seam') });
    await stack.inbox.write('seam/late.csv', csv(quake('late', 1.015, 2.9, 400, -400)));
    drill.decide = () => undefined;
  };
  await stack.drop('seam/b.csv', csv(quake('aftershock', 1.02, 5.3, -98)));

  expect(early).toMatchObject({ dead: [], latest: first });
  expect(early.pages[0]).toMatch(/M5\.3.*still being made/s);
  expect(early.pages[0]).not.toContain('class="signals"');
  const { runId } = (await stack.latest('seam')).sequences[0];
  const whole = [`seam/runs/${runId}/index.html`, `seam/runs/${runId}/es/index.html`];
  for (const [i, path] of whole.entries())
    expect(
      residentsText((await stack.page(path)).replace(/<p class="standing" data-superseded.*?<\/p>/s, '')),
    ).toBe(residentsText(early.pages[i]));
  for (const path of paths) expect(await stack.page(path)).not.toContain(TO_COME);
  // The file that came between the stages is no part of that run.
  expect(await stack.command('reproduce', runId)).toMatchObject({ identical: true, sameInputs: true });
});

it('leads with a new sequence before it has pages, and takes it back if its run fails and its shock is withdrawn', async () => {
  const { stack, drill, first } = await regionWithSequence(['reasenberg-jones']);
  const [{ url }] = first.sequences;
  drill.decide = (call) => (startsSecondStage(call) ? 'refused' : undefined);
  await stack.drop('seam/b.csv', csv(quake('aftershock', 0.9, 4, -98), quake('other', 0.95, 7.1, 300)));
  const front = await stack.page('seam/index.html');
  expect(front).toContain('Magnitude 7.1');
  expect(await deadLinks(stack, 'seam/index.html', front)).toEqual([]);
  expect(await stack.page(url)).toContain(TO_COME);
  expect(await stack.latest('seam')).toEqual(first);

  drill.decide = () => undefined;
  await stack.inbox.remove('seam/b.csv');
  await stack.idle();
  for (const path of ['seam/index.html', url])
    expect(await stack.page(path)).not.toMatch(/Magnitude 7\.1|still being made/);
});

it('finishes a run from its manifest when the stack restarts between the stages', async () => {
  const restart = Promise.withResolvers();
  const { proxy, close } = requestProxy((call) => {
    if (!(call.caller === 'publish' && call.key === 'seam/index.html' && isArmed)) return undefined;
    restart.resolve();
    return new Promise(() => undefined);
  });
  onTestFinished(close);
  let isArmed = false;
  const before = await openStack({ seams: { proxy, functionsFolder: DRILL_FUNCTIONS } });
  await publishSequence(before, ['reasenberg-jones']);
  isArmed = true;
  await before.inbox.write('seam/b.csv', csv(quake('aftershock', 1.01, 4, -98)));
  await restart.promise;
  await before.stop();

  const after = await openStack({
    stateFolder: before.stateFolder,
    seams: { functionsFolder: DRILL_FUNCTIONS },
  });
  await after.idle();
  const { runId, sequences } = await after.latest('seam');
  expect(sequences[0].aftershocks).toBe(1);
  expect(after.logs.filter(({ message }) => /planned/.test(message))).toMatchObject([
    { message: 'run planned', runId },
  ]);
  expect(await after.command('reproduce', runId)).toMatchObject({ identical: true, sameInputs: true });
});

it('publishes the run though its headline cannot be, and makes none where the request says so', async () => {
  const { stack, drill, first } = await regionWithSequence(['reasenberg-jones']);
  const readsHeadline = ({ caller, key }) => caller === 'publish' && key?.endsWith('headline-handover');
  drill.decide = (call) => (readsHeadline(call) ? 'refused' : undefined);
  await stack.drop('seam/b.csv', csv(quake('aftershock', 1.01, 4, -98)));
  expect(stack.calls.some(readsHeadline)).toBe(true);
  expect((await stack.latest('seam')).catalog.events).toBe(first.catalog.events + 1);

  await stack.drop(
    'seam/request.json',
    JSON.stringify({ only: ['traffic-light', 'forecast'], headlineFirst: false }),
  );
  stack.calls.length = 0;
  await stack.drop('seam/c.csv', csv(quake('another', 1.02, 4, -99)));
  expect(stack.calls.some(readsHeadline)).toBe(false);
  expect((await stack.latest('seam')).catalog.events).toBe(first.catalog.events + 2);
});
