// node stack-until-killed.ts STATE FUNCTIONS CALLER PATTERN KEY TEXT: drops a file, and kills this process outright
// just after the first write of the function CALLER whose key matches PATTERN has taken effect.
import { setTimeout as sleep } from 'node:timers/promises';
import { startLocalStack } from '../../../cli/local/stack.ts';
import { resourcesOf } from '../../../cli/stack/resources.ts';
import { requestProxy } from '../../support/request-proxy.ts';

const [stateFolder, functionsFolder, caller, pattern, key, text] = process.argv.slice(2);

async function killOnceAnswered(call) {
  while (call.status === undefined) await sleep(1);
  process.kill(process.pid, 'SIGKILL');
}

const { proxy } = requestProxy((call) => {
  if (call.caller === caller && call.isWrite && new RegExp(pattern).test(call.key ?? ''))
    void killOnceAnswered(call);
  return undefined;
});
const stack = await startLocalStack({ stateFolder, workers: 1, seams: { functionsFolder, proxy } });
await resourcesOf(stack.connection).inbox.write(key, text);
await stack.idle();
process.exit(1);
