import { existsSync, globSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';
import { serveFolder } from './static-host.ts';

export const site = inject('site');

export const PHONE = { width: 360, height: 740 };

export const publishedFiles = (pattern: string) => globSync(pattern, { cwd: site.out }).sort();

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('No Chromium is on PATH: install it, or set CHROMIUM to its full path');
  return found;
}

/** Starts a host and a browser for one test file. The result opens a page, and notes all that goes wrong on it. */
export function useVisitor() {
  let browser: Browser;
  let host: Awaited<ReturnType<typeof serveFolder>>;
  beforeAll(async () => {
    host = await serveFolder(site.out);
    browser = await chromium.launch({ executablePath: findChromium() });
  });
  afterAll(async () => {
    await browser?.close();
    host?.close();
  });
  return async (path: string, { now, ...options }: BrowserContextOptions & { now?: number } = {}) => {
    const page = await browser.newPage({ viewport: PHONE, ...options });
    onTestFinished(() => page.close());
    const problems: string[] = [];
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'request',
      (request) => request.url().startsWith(host.root) || problems.push(`asked for ${request.url()}`),
    );
    page.on(
      'response',
      (response) => response.ok() || problems.push(`${response.status()} ${response.url()}`),
    );
    if (now) await page.clock.setFixedTime(now);
    await page.goto(host.root + path);
    return { page, problems, root: host.root };
  };
}
