import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import middy from '@middy/core';
import type { Context } from 'aws-lambda';
import type { z } from 'zod';
import { logger } from './telemetry.ts';

/** A Lambda handler that checks its event, and logs with the invocation's context. */
export function defineHandler<Event, Result>(
  eventSchema: z.ZodType<Event>,
  handle: (event: Event, context: Context) => Promise<Result>,
): (event: unknown, context: Context) => Promise<Result> {
  // Without an early timeout, work that holds the thread is ended by Lambda alone.
  return middy<unknown, Result>({ timeoutEarlyInMillis: 0 })
    .use(injectLambdaContext(logger, { resetKeys: true }))
    .onError(({ error }) => logger.error('invocation failed', { error }))
    .handler((event, context) => handle(eventSchema.parse(event), context));
}
