import type { RenderedRun, RunView, SiteRenderer } from '../../shared/publication/site-renderer.ts';
import { pagesOf } from '../products/registry.ts';
import { LANGUAGES } from '../wording/phrase.ts';
import { type Address, archivePage, frontPage, HOME, runPage } from './addresses.ts';
import { assetFiles } from './assets.ts';
import { renderHtml, renderNotFound, type Template } from './html.ts';
import { pageAt } from './page.ts';

async function renderRun(view: RunView): Promise<RenderedRun> {
  const { site, summary } = view;
  const run: RenderedRun = { permanent: [], stable: [] };
  for (const language of LANGUAGES) {
    const render = (template: Template, address: Address) =>
      renderHtml(template, { page: pageAt(address, language, site), view });
    run.permanent.push(await render('overview', runPage(summary)));
    for (const { name } of pagesOf(view)) run.permanent.push(await render('product', runPage(summary, name)));
    run.stable.push(
      await render('overview', frontPage(summary.region)),
      await render('archive', archivePage(summary.region)),
    );
  }
  return run;
}

export const siteRenderer: SiteRenderer = {
  assets: async () => assetFiles,
  renderRun,
  renderIndex: (site, regions) =>
    Promise.all([
      ...LANGUAGES.map((language) => renderHtml('regions', { page: pageAt(HOME, language, site), regions })),
      renderNotFound(site),
    ]),
};
