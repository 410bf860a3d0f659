// The entry point for `cdk bootstrap`, `cdk diff` and `cdk destroy`.
import { builtBundles } from './built-bundles.ts';
import { createApp } from './create-app.ts';
import { DEPLOYMENT_FILE, readDeployment } from './deployment.ts';

const { stack } = await readDeployment(DEPLOYMENT_FILE);
createApp(stack, builtBundles()).synth();
