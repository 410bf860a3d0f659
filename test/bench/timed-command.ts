import { aftercast } from '../support/run-cli.ts';
import { timed } from './measure.ts';

/** The wall time and peak memory of the built command, from its start to its end. */
export async function timedCommand(args: string[]) {
  const env = { NODE_OPTIONS: `--import ${new URL('report-peak-memory.ts', import.meta.url)}` };
  const { result, seconds } = await timed(() => aftercast(args, { env }));
  if (result.status !== 0) throw new Error(result.stderr);
  return { seconds, megabytes: Number(/peak megabytes (.+)/.exec(result.stderr)?.[1]) };
}
