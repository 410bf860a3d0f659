import schemas from 'embedded:schemas';
import { homeOf, sequenceHome } from '../../shared/pipeline/publication/paths.ts';
import type {
  RenderedRun,
  RunView,
  SiteFile,
  SiteRenderer,
} from '../../shared/pipeline/publication/site-renderer.ts';
import { renderRunList } from '../api/run-list.ts';
import type { Clock } from '../format/times.ts';
import { placesNear } from '../maps/base-map.ts';
import { markFile, thinOverview } from '../marks/mark-file.ts';
import { BUILT_IN_MESSAGES } from '../messages/messages.ts';
import { newsOf } from '../overview/briefing.ts';
import { subjectOf } from '../overview/chances.ts';
import { clockOf } from '../places/place-words.ts';
import { pagesOf } from '../products/registry.ts';
import { renderFeed } from '../sharing/feed.ts';
import { hasOwnPreview, renderPreviewImage } from '../sharing/preview-image.ts';
import {
  type Address,
  archivePage,
  cardPage,
  feedAddress,
  frontPage,
  HOME,
  pathOf,
  previewImage,
  runPage,
  schemaPath,
} from './addresses.ts';
import { assetFiles } from './assets.ts';
import { containFailure } from './contain-failure.ts';
import { renderHtml, renderNotFound, type Template } from './html.ts';
import { languagesOf, type Page, pageAt, regionOf } from './page.ts';

const drawPage = (view: RunView, template: Template, page: Page): Promise<SiteFile> =>
  containFailure(view, (shown) => renderHtml(template, { page, view: shown }));

/** A front page has the time of the sequence that it leads with. */
function clocksOf(view: RunView): Record<'own' | 'front', Clock> {
  const [own, front] = [view.summary.sequence, subjectOf(view.summary)].map((sequence) =>
    clockOf(view.site, regionOf(view), sequence && newsOf(sequence)),
  );
  return { own, front };
}

async function renderFront(view: RunView): Promise<SiteFile[]> {
  const [home, clock] = [homeOf(view.summary), clocksOf(view).front];
  const files: SiteFile[] = [];
  for (const language of languagesOf(view.site)) {
    files.push(
      await drawPage(view, 'overview', pageAt(frontPage(home), language, view.site, clock)),
      await drawPage(view, 'card', pageAt(cardPage(home), language, view.site, clock)),
    );
  }
  return files;
}

async function renderRun(view: RunView): Promise<RenderedRun> {
  const { site, summary } = view;
  const home = homeOf(summary);
  const formerHomes = summary.sequence?.formerIds.map((id) => sequenceHome(summary.region, id)) ?? [];
  const run: RenderedRun = { permanent: [], stable: [renderRunList(view), ...(await renderFront(view))] };
  const clocks = clocksOf(view);
  for (const language of languagesOf(site)) {
    const at = (address: Address): Page => pageAt(address, language, site, clocks.front);
    run.permanent.push(await drawPage(view, 'overview', at(runPage(summary))));
    if (hasOwnPreview(language))
      run.permanent.push(await renderPreviewImage(view, at(previewImage(summary))));
    for (const address of pagesOf(view).map(({ name }) => runPage(summary, name))) {
      if (languagesOf(site, address).includes(language))
        run.permanent.push(await drawPage(view, 'product', pageAt(address, language, site, clocks.own)));
    }
    run.stable.push(
      await drawPage(view, 'archive', pageAt(archivePage(home), language, site, clocks.own)),
      ...[home, ...formerHomes].map((each) => renderFeed(view, at(feedAddress(each)))),
    );
    for (const address of formerHomes.flatMap((former) => [frontPage(former), cardPage(former)]))
      run.stable.push(await drawPage(view, 'merged', at(address)));
  }
  return run;
}

const schemaFiles: SiteFile[] = Object.entries(schemas).map(([name, schema]) => ({
  path: schemaPath(name),
  contentType: 'application/schema+json',
  body: JSON.stringify(schema),
}));

/** For a group to translate. */
const messageFiles: SiteFile[] = Object.entries(BUILT_IN_MESSAGES).map(([language, messages]) => ({
  path: `api/v1/messages.${language}.json`,
  contentType: 'application/json',
  body: JSON.stringify(messages, null, 2),
}));

// A picture's words can be checked only before they become pixels.
export { previewDrawing } from '../sharing/preview-drawing.ts';

export const siteRenderer: SiteRenderer = {
  assets: async () => assetFiles,
  renderRun,
  renderHeadline: renderFront,
  stableFolders: (home, site) =>
    languagesOf(site).map((language) => pathOf({ ...frontPage(home), file: '' }, language)),
  markFile,
  thinOverview,
  placesNear,
  renderIndex: (site, regions) =>
    Promise.all([
      ...languagesOf(site).map((language) =>
        renderHtml('regions', { page: pageAt(HOME, language, site), regions }),
      ),
      renderNotFound(site),
      ...schemaFiles,
      ...messageFiles,
    ]),
};
