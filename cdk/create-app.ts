import { App, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import type { Bundles } from './handler-function.ts';
import { AftercastStack } from './stack.ts';
import type { StackSettings } from './stack-settings.ts';

/** Synthesis fails on any finding of the AWS Solutions rules that no construct gives a reason for. */
export function createApp(settings: StackSettings, bundles: Bundles, outdir?: string): App {
  const app = new App({ outdir, analyticsReporting: false, treeMetadata: false, stackTraces: false });
  new AftercastStack(app, settings, bundles);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return app;
}
