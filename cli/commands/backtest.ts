import { join } from 'node:path';
import type { Command } from 'commander';
import { jsonIn } from '../../functions/aws/bucket.ts';
import { InputError } from '../../shared/errors.ts';
import { readCases } from '../../shared/evaluation/backtest/read-cases.ts';
import { decodeText } from '../../shared/io/formats/text.ts';
import { parseUserTime } from '../../shared/io/formats/time.ts';
import { isoTime } from '../../shared/math/time.ts';
import { downloadPath, runFolder } from '../../shared/pipeline/publication/paths.ts';
import { productDocumentSchema } from '../../shared/pipeline/publication/summary.ts';
import {
  type BacktestCase,
  backtestDetailSchema,
  CASES_FILE,
} from '../../shared/products/backtest/documents.ts';
import { MOST_CASES } from '../../shared/products/backtest/settings.ts';
import { backtestLines } from '../backtest-report.ts';
import { printResult } from '../output.ts';
import { readUserFile } from '../read-user-file.ts';
import { addRunOptions, describeRun, type RunOptions } from '../run-options.ts';
import { type OneRun, runOnce } from '../stack/run-once.ts';

interface Options extends RunOptions {
  from?: string;
  to?: string;
  cases?: string;
  out: string;
}

export function register(program: Command): void {
  const command = program
    .command('backtest')
    .description('Issue the public table for every past sequence, as it would have stood, and score it')
    .option('--from <time>', 'the first issue time')
    .option('--to <time>', 'the last issue time; what followed it is still read')
    .option(
      '--cases <file>',
      'boxes and times in place of the sequences: a CSV of id,issued,west,east,south,north[,mainshock]',
    )
    .option('--out <folder>', 'where to write the site', 'out');
  addRunOptions(command)
    .addHelpText('after', '\nExample:\n  aftercast backtest catalog.csv --from 1990-01-01')
    .action(backtest);
}

async function backtest(files: string[], options: Options): Promise<void> {
  const run = await describeRun(files, options);
  const region = await regionFor(run, options);
  const { page, ...result } = await runOnce(
    { ...run, region, request: { ...run.request, only: ['backtest'] } },
    async ({ runId, products: { backtest } }, site) => {
      if (backtest.status === 'failed') throw new Error(`the backtest failed: ${backtest.reason}`);
      const read = async (path: string): Promise<unknown> => jsonIn(await site.readRequired(path));
      return {
        detail: backtestDetailSchema.parse(productDocumentSchema.parse(await read(backtest.url)).detail),
        cases: (await read(downloadPath(region.id, runId, CASES_FILE))) as BacktestCase[],
        page: join(options.out, runFolder(region.id, runId), 'backtest.html'),
      };
    },
  );
  const { cases, detail } = result;
  printResult(options, { cases, scores: detail.scores, casesLeftOut: detail.casesLeftOut }, () =>
    [...backtestLines(detail), `Open ${page}`].join('\n'),
  );
  const failures = cases.flatMap(({ id, error }) => (error === undefined ? [] : [`${id} failed: ${error}`]));
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

async function regionFor({ region }: OneRun, options: Options): Promise<OneRun['region']> {
  const timeOf = (flag: 'from' | 'to'): string | undefined =>
    options[flag] === undefined
      ? region.backtest?.[flag]
      : isoTime(parseUserTime(options[flag], `--${flag}`));
  const [from, to] = [timeOf('from'), timeOf('to')];
  if (from && to && Date.parse(to) <= Date.parse(from)) throw new InputError('--to must be after --from');
  const cases =
    options.cases === undefined
      ? region.backtest?.cases
      : readCases(decodeText(await readUserFile(options.cases), options.cases), options.cases);
  return {
    ...region,
    // Each case brings its own box, which may lie outside the region's.
    ...(cases && { bounds: undefined, polygon: undefined }),
    // The front page must not say that all is quiet, but the world's sixty sequences need no pages here.
    sequence: { ...region.sequence, mostShown: 1 },
    backtest: { from, to, cases, mostCases: MOST_CASES },
  };
}
