import { posix } from 'node:path';
import type { RunView } from '../../shared/pipeline/publication/site-renderer.ts';
import type { Region } from '../../shared/pipeline/region/region.ts';
import type { SiteSettings } from '../../shared/pipeline/site-settings.ts';
import { type Formats, formatsFor } from '../format/formats.ts';
import type { Clock } from '../format/times.ts';
import { type Say, speakerOf } from '../messages/messages.ts';
import { LANGUAGES, researchLanguage, type Wording, type Words, wordsIn } from '../wording/phrase.ts';
import { type Address, pathOf, runPage } from './addresses.ts';

/** What it takes to write a sentence. */
export interface Voice {
  language: string;
  format: Formats;
  /** One of the residents' messages. */
  say: Say;
  /** A topic of the research pages. */
  words<Topic extends Wording>(topic: Topic): Words<Topic>;
}

/** What every component knows of the page that it is on, as `Astro.locals.page`. */
export interface Page extends Voice {
  site: SiteSettings;
  address: Address;
  /** A relative link: to a page in this page's language, or to a path from the site's root. */
  link(target: Address | string): string;
}

/** The languages in which a page exists: the built-in ones, and for residents the group's own. */
export function languagesOf({ translations = {} }: SiteSettings, address?: Address): string[] {
  return [...new Set([...LANGUAGES, ...(address?.isResearch ? [] : Object.keys(translations))])];
}

// A run's pages share their compiled messages.
const speakers = new WeakMap<SiteSettings, Record<string, Say>>();

export function pageAt(
  address: Address,
  language: string,
  site: SiteSettings,
  clock: Clock = { timeZone: site.timeZone ?? 'UTC' },
): Page {
  const folder = posix.dirname(`/${pathOf(address, language)}`);
  const known = speakers.get(site) ?? {};
  known[language] ??= speakerOf(language, site.translations?.[language]);
  speakers.set(site, known);
  const say = known[language];
  return {
    site,
    language,
    address,
    say,
    format: formatsFor(language, say, clock),
    words: (topic) => wordsIn(researchLanguage(language), topic),
    link: (target) =>
      posix.relative(folder, `/${typeof target === 'string' ? target : pathOf(target, language)}`),
  };
}

/** The same page, for a passage about a place in another time zone. */
export const withClock = ({ address, language, site }: Page, clock: Clock): Page =>
  pageAt(address, language, site, clock);

/** The run that a region's page shows. */
export function runOf(locals: { view?: RunView }): RunView {
  if (locals.view === undefined) throw new Error('This page belongs to no run');
  return locals.view;
}

/** A sequence's own `region` is its zone. */
export const regionOf = (view: RunView): Region => (view.parent ?? view).region;

/** A new sequence gets its pages with the whole run. */
export const hasPages = ({ headline }: RunView, sequenceId: string): boolean =>
  headline?.sequencesWithPages.includes(sequenceId) ?? true;

export function isPermanent(locals: { page: Page; view?: RunView }): boolean {
  return locals.page.address.folder === runPage(runOf(locals).summary).folder;
}

/** A whole address where the group has given its site's, for readers that follow no relative link. */
export function publicLink({ site, language, link }: Page, target: Address | string): string {
  const path = typeof target === 'string' ? target : pathOf(target, language);
  return site.publicUrl ? site.publicUrl + path : link(path);
}
