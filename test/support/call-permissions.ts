import { builtTemplate, grantsOf, isAllowed } from './built-template.ts';
import type { SdkCall } from './request-proxy.ts';

const S3_ACTIONS: Record<string, string> = {
  HeadObject: 'GetObject',
  CreateMultipartUpload: 'PutObject',
  UploadPart: 'PutObject',
  CompleteMultipartUpload: 'PutObject',
};

function arnOf({ service, resource }: SdkCall) {
  const types: Record<string, string> = { dynamodb: 'AWS::DynamoDB::Table', sqs: 'AWS::SQS::Queue' };
  if (!(service in types)) return resource;
  const resources = builtTemplate.resources(types[service]);
  return resources.find(({ name }) => name === resource.split('/').at(-1))?.arn ?? resource;
}

/** What IAM asks of the caller's role before it lets a call have the answer that it had here. */
export function permissionsFor(call: SdkCall): [action: string, resource: string][] {
  const { service, operation, resource, key, status, isConditional } = call;
  if (service !== 's3') return [[`${service}:${operation}`, arnOf(call)]];
  const bucket = `arn:aws:s3:::${resource}`;
  if (operation === 'ListObjectsV2') return [['s3:ListBucket', bucket]];
  const needed: [string, string][] = [[`s3:${S3_ACTIONS[operation] ?? operation}`, `${bucket}/${key}`]];
  if (status === 404) needed.push(['s3:ListBucket', bucket]);
  if (isConditional) needed.push(['s3:GetObject', `${bucket}/${key}`]);
  return needed;
}

/** The calls that AWS would have refused, a line each. */
export function forbiddenCalls(calls: SdkCall[]) {
  const lines = [...Map.groupBy(calls, ({ caller }) => caller)].flatMap(([caller, own]) => {
    const grants = grantsOf(`${caller}-role`);
    return own
      .flatMap(permissionsFor)
      .filter(([action, resource]) => !isAllowed(grants, action, resource))
      .map(([action, resource]) => `${caller}: ${action} on ${resource}`);
  });
  return [...new Set(lines)];
}
