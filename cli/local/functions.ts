import { devNull } from 'node:os';
import { bundleFile, CODE_VERSION_FILE, readBuilt } from './built-files.ts';
import { LocalFunction } from './local-function.ts';
import type { Log } from './log.ts';
import type { Seams } from './options.ts';
import { LOCAL_REGION, type ResolvedTemplate } from './template.ts';

interface FunctionProperties {
  Environment: { Variables: Record<string, string> };
  MemorySize: number;
  Timeout: number;
}

export interface FunctionHost {
  endpoint: string;
  workers: number;
  seams: Seams;
  log: Log;
}

/** All that a handler's SDK clients see: the user's own variables and profile stay outside. */
const runtimeEnvironment = (name: string, endpoint: string): Record<string, string> => ({
  AWS_REGION: LOCAL_REGION,
  AWS_ENDPOINT_URL: endpoint,
  AWS_ACCESS_KEY_ID: name,
  AWS_SECRET_ACCESS_KEY: 'local',
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_LAMBDA_FUNCTION_NAME: name,
});

/** The template's functions, by name. */
export function createFunctions(
  template: ResolvedTemplate,
  { endpoint, workers, seams, log }: FunctionHost,
): Map<string, LocalFunction> {
  const supplied = { CODE_VERSION: readBuilt(CODE_VERSION_FILE), SHARDS: String(workers) };
  const functions = template.resources<FunctionProperties>('AWS::Lambda::Function');
  return new Map(
    functions.map(({ name, arn, properties }) => {
      const settings = {
        name,
        arn,
        bundle: bundleFile(name, seams.functionsFolder),
        environment: {
          ...properties.Environment.Variables,
          ...supplied,
          ...runtimeEnvironment(name, endpoint),
        },
        memoryMb: properties.MemorySize,
        timeoutMs: seams.timeoutsMs?.[name] ?? properties.Timeout * 1000,
        // Each thread costs a cold start and its memory, which only the shards repay.
        concurrency: name === 'work' ? workers : Math.ceil(workers / 2),
      };
      return [name, new LocalFunction(settings, log)];
    }),
  );
}

/** The template refers to a function by its name or by its ARN. */
export function functionAt(functions: Map<string, LocalFunction>, arn: string): LocalFunction {
  const found = functions.get(arn.replace(/^arn:.*:function:/, ''));
  if (!found) throw new Error(`The local stack can run only the template's own functions, not ${arn}`);
  return found;
}
