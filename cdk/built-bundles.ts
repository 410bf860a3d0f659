import { dirname } from 'node:path';
import { Code } from 'aws-cdk-lib/aws-lambda';
import { bundleFile, CODE_VERSION_FILE, readBuilt } from '../cli/local/built-files.ts';
import type { Bundles } from './handler-function.ts';

/** The very files that the local stack runs. */
export function builtBundles(): Bundles {
  return {
    codeOf: (name) => Code.fromAsset(dirname(bundleFile(name))),
    version: readBuilt(CODE_VERSION_FILE),
  };
}
