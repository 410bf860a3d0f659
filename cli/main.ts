import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../shared/errors.ts';
import { note } from './output.ts';

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

/** Loaded on demand, so that a small command does not wait for the AWS clients. */
const commands: Record<string, () => Promise<{ register(program: Command): void }>> = {
  bvalue: () => import('./commands/bvalue.ts'),
  catalog: () => import('./commands/catalog.ts'),
  fetch: () => import('./commands/fetch.ts'),
  stress: () => import('./commands/stress.ts'),
  score: () => import('./commands/score.ts'),
  run: () => import('./commands/run.ts'),
  up: () => import('./commands/up.ts'),
  replay: () => import('./commands/replay.ts'),
  drop: () => import('./commands/drop.ts'),
  status: () => import('./commands/status.ts'),
  retry: () => import('./commands/retry.ts'),
  reproduce: () => import('./commands/reproduce.ts'),
  export: () => import('./commands/export.ts'),
};

const program = new Command('aftercast')
  .description('Aftershock forecasts, published with their track record.')
  .showHelpAfterError('Add --help for an example.')
  .exitOverride();

const asked = process.argv[2];
const needed = Object.hasOwn(commands, asked) ? [commands[asked]] : Object.values(commands);
for (const load of needed) (await load()).register(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else {
    note(`aftercast: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
  }
}
