import type { Command } from 'commander';
import { jsonIn } from '../../functions/aws/bucket.ts';
import { InputError } from '../../shared/errors.ts';
import { type ReplayResult, replaySchema } from '../../shared/evaluation/replay.ts';
import { parseUserTime } from '../../shared/io/formats/time.ts';
import { DAY, isoTime } from '../../shared/math/time.ts';
import { forecasters, forecastersNamed } from '../../shared/models/registry.ts';
import { printResult } from '../output.ts';
import { addRunOptions, commaList, describeRun, type RunOptions } from '../run-options.ts';
import { runOnce } from '../stack/run-once.ts';

/** One plan holds every window, and must fit the planner's memory. */
const MOST_DAYS = 400;

interface Options extends RunOptions {
  from: string;
  to: string;
  models?: string[];
  observed?: string;
}

export function register(program: Command): void {
  const command = program
    .command('replay')
    .description('Issue and score forecasts window after window, each from what was known at its start')
    .requiredOption('--from <time>', 'the start of the first window')
    .requiredOption('--to <time>', 'the end of the last')
    .option(
      '--models <a,b>',
      `some of ${forecasters.map(({ id }) => id).join(', ')}; by default those of a live run`,
      commaList,
    )
    .option('--observed <file>', 'score against this catalog in place of the files')
    .option('--out <folder>', 'write a site with the scoreboard here');
  addRunOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  aftercast replay catalog.csv --region ridgecrest --from 2019-07-04T17:34Z --to 2019-08-04T17:34Z --models etas',
    )
    .action(replay);
}

async function replay(files: string[], options: Options): Promise<void> {
  const [from, to] = [parseUserTime(options.from, '--from'), parseUserTime(options.to, '--to')];
  if (to <= from) throw new InputError('--to must be after --from');
  if (to - from > MOST_DAYS * DAY)
    throw new InputError(`a replay covers ${MOST_DAYS} days at most: split it`);
  const models = options.models && forecastersNamed(options.models).map(({ id }) => id);
  const run = await describeRun(options.observed ? [...files, options.observed] : files, options);
  const observed = options.observed && [...run.files.keys()].at(-1);
  const request = {
    ...run.request,
    at: isoTime(to),
    only: ['forecast'],
    replay: { from: isoTime(from), models, observed },
  };

  const result = await runOnce({ ...run, request }, async ({ products: { forecast } }, site) => {
    const document = jsonIn(await site.readRequired(forecast.url)) as { detail?: { replay?: unknown } };
    if (document.detail?.replay == null) throw new Error(`the replay gave no result: ${forecast.reason}`);
    return replaySchema.parse(document.detail.replay);
  });
  printResult(options, { paperTiming: options.paperTiming ?? false, ...result }, asText);
  const failures = new Set(
    result.windows.flatMap((window) =>
      Object.entries(window.failures).map(([id, cause]) => `${id} failed: ${cause}`),
    ),
  );
  if (failures.size > 0) throw new Error([...failures].join('\n'));
}

function asText({
  models,
  windows,
  missingInputs,
  paperTiming,
}: ReplayResult & { paperTiming: boolean }): string {
  const row = (model: string, ...cells: string[]): string =>
    model.padEnd(18) + cells.map((cell) => cell.padStart(13)).join('');
  return [
    `${windows.length} windows, retrospective${paperTiming ? ', with paper timing' : ''}`,
    row('model', 'spatial LL', 'LL', 'expected', 'observed'),
    ...Object.entries(models).map(([id, score]) =>
      row(
        id,
        ...[score.spatialLogLikelihood, score.logLikelihood, score.expected].map((value) => value.toFixed(1)),
        String(score.observed),
      ),
    ),
    ...Object.entries(missingInputs).map(([id, inputs]) => `${id} lacked: ${inputs.join(', ')}`),
  ].join('\n');
}
