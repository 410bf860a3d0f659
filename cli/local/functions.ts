import { devNull } from 'node:os';
import { bundleFile } from './built-files.ts';
import { LocalFunction } from './local-function.ts';
import type { Log } from './log.ts';
import type { Seams } from './options.ts';
import { LOCAL_REGION, type ResolvedTemplate } from './template.ts';
import { ThreadPool } from './thread-pool.ts';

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
  // Has a client that several functions share on one thread read the key again for each request.
  AWS_CREDENTIAL_EXPIRATION: '2000-01-01T00:00:00Z',
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_LAMBDA_FUNCTION_NAME: name,
});

/** The template's functions, by name, and the threads that they run on. */
export function createFunctions(
  template: ResolvedTemplate,
  { endpoint, workers, seams, log }: FunctionHost,
): { functions: Map<string, LocalFunction>; pool: ThreadPool } {
  const listed = template.resources<FunctionProperties>('AWS::Lambda::Function');
  const pool = new ThreadPool(Math.max(...listed.map(({ properties }) => properties.MemorySize)));
  const functions = listed.map(({ name, arn, properties }) => {
    const environment = {
      ...properties.Environment.Variables,
      SHARDS: String(workers),
      ...runtimeEnvironment(name, endpoint),
    };
    const bundle = bundleFile(name, seams.functionsFolder);
    const settings = {
      code: { name, arn, bundle, environment, memoryMb: properties.MemorySize },
      timeoutMs: () => seams.timeoutsMs?.[name] ?? properties.Timeout * 1000,
      concurrency: name === 'work' ? workers : Math.ceil(workers / 2),
    };
    return [name, new LocalFunction(settings, pool, log)] as const;
  });
  return { functions: new Map(functions), pool };
}

/** The template refers to a function by its name or by its ARN. */
export function functionAt(functions: Map<string, LocalFunction>, arn: string): LocalFunction {
  const found = functions.get(arn.replace(/^arn:.*:function:/, ''));
  if (!found) throw new Error(`The local stack can run only the template's own functions, not ${arn}`);
  return found;
}
