import type { RequestListener, Server } from 'node:http';
import dynalite from 'dynalite';
import { comesFromWebPage } from './loopback.ts';

/**
 * One server for all the services, told apart by the SDK's target header. It is dynalite's own server,
 * because closing that is the only way to close its database.
 */
export function createEndpoint(
  tableFolder: string,
  handlers: { stepFunctions: RequestListener; fauxqs: RequestListener },
): Server {
  const server = dynalite({ path: tableFolder, createTableMs: 0 });
  const [dynamoDb] = server.listeners('request') as RequestListener[];
  // A client whose thread was busy would otherwise reuse a connection that we had closed meanwhile.
  server.keepAliveTimeout = 0;
  return server.removeAllListeners('request').on('request', (request, response) => {
    const target = String(request.headers['x-amz-target']);
    if (comesFromWebPage(request)) response.writeHead(403).end('This endpoint is for AWS clients only.\n');
    else if (target.startsWith('DynamoDB_')) dynamoDb(request, response);
    else if (target.startsWith('AWSStepFunctions.')) handlers.stepFunctions(request, response);
    else handlers.fauxqs(request, response);
  });
}
