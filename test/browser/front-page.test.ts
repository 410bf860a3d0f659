import { describe, expect, it } from 'vitest';
import { MARKUP, SITE_SETTINGS } from './user-text.ts';
import { PHONE, site, useVisitor } from './visitor.ts';

const visit = useVisitor();

const textOf = (page, selector = 'main') => page.locator(selector).first().innerText();

describe('a region’s first screen', () => {
  it('says what happened, what to expect, how sure that is, and when', async () => {
    const { page } = await visit('simulated/index.html', { javaScriptEnabled: false });
    const [happened, week, sure] = await page.locator('.answers dd').allInnerTexts();
    // 14:47 UTC, in the group's time zone.
    expect(happened).toMatch(
      /magnitude 7\.0 earthquake struck .* of Port-aux-Français on 13 March 2025, 19:47/,
    );
    expect(week).toMatch(/about \d+\sin\s\d+/);
    expect(sure).toMatch(/held \d of 1 times?/);
    expect(await textOf(page)).not.toMatch(/(?<![\d.])0%/);
    expect(await textOf(page, '.issued')).toContain('19 March 2025');
  });

  it.each(['simulated/index.html', 'simulated/es/index.html'])('fits a phone: %s', async (path) => {
    const { page } = await visit(path);
    const { y, height } = await page.locator('main .disclaimer').boundingBox();
    expect(y + height).toBeLessThan(PHONE.height);
  });

  it('carries the group’s identity, with its markup as text', async () => {
    const { page } = await visit('simulated/index.html');
    expect(await textOf(page, 'h1')).toBe(`Island ${MARKUP}`);
    expect(await page.title()).toBe(`Island ${MARKUP} · ${SITE_SETTINGS.name}`);
    expect(await page.locator('.brand img').evaluate((logo) => logo.naturalWidth)).toBeGreaterThan(0);
    const advice = page.getByRole('link', { name: SITE_SETTINGS.officialAdvice.name }).first();
    expect(await advice.getAttribute('href')).toBe(SITE_SETTINGS.officialAdvice.url);
    expect(await page.getByRole('link', { name: 'Contact' }).getAttribute('href')).toBe(
      'mailto:duty@example.org',
    );
  });
});

describe('states', () => {
  it('says when to look again in the blind time', async () => {
    const { page } = await visit(`simulated/runs/${site.blind.runId}/index.html`);
    expect(await textOf(page)).toMatch(/too early.*Look again after 15 March 2025, 19:48/);
  });

  it('does not let a quiet region with little data read as safe', async () => {
    const { page } = await visit('sparse/index.html');
    expect(await textOf(page, '.answers')).toMatch(
      /No recent earthquake.*too few earthquakes.*can come at any time/s,
    );
  });

  it('warns once a live page is past its time, and says until when it is valid without JavaScript', async () => {
    const until = Date.parse(site.sparse.validUntil);
    const textAt = async (options) => textOf((await visit('sparse/index.html', options)).page);
    expect(await textAt({ now: until - 1000 })).not.toContain('Out of date');
    expect(await textAt({ now: until + 1000 })).toContain('Out of date');
    expect(await textAt({ javaScriptEnabled: false })).toContain('Valid until');
  });
});
