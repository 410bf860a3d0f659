import { createServer } from 'node:http';
import { devNull } from 'node:os';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectDeployed } from '../../../cli/connection.ts';
import { closeServer, listenOnLoopback } from '../../../cli/local/loopback.ts';
import { builtTemplate } from '../../support/built-template.ts';

/** Points the SDK at a CloudFormation on loopback that gives one answer. */
async function cloudFormationAnswers(status: number, xml: string) {
  const server = createServer((_, response) => response.writeHead(status).end(xml));
  const variables = {
    AWS_ENDPOINT_URL_CLOUDFORMATION: (await listenOnLoopback(server, [0])).origin,
    AWS_REGION: 'eu-south-1',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_PROFILE: undefined,
    AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: undefined,
    AWS_CONFIG_FILE: devNull,
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    await closeServer(server);
  });
}

function stackWith(outputs: object) {
  const members = Object.entries(outputs).map(
    ([key, value]) => `<member><OutputKey>${key}</OutputKey><OutputValue>${value}</OutputValue></member>`,
  );
  const stacks = `<Stacks><member><Outputs>${members.join('')}</Outputs></member></Stacks>`;
  return `<DescribeStacksResponse><DescribeStacksResult>${stacks}</DescribeStacksResult></DescribeStacksResponse>`;
}

describe('connectDeployed', () => {
  it("finds all that it needs in the template's outputs", async () => {
    await cloudFormationAnswers(200, stackWith(builtTemplate.outputs()));
    const connection = await connectDeployed('Aftercast');
    expect(connection).toMatchObject({ region: 'eu-south-1', inboxBucket: 'storage-inbox' });
    expect(connection.endpoint).toBeUndefined();
  });

  it('says when the stack is not ours', async () => {
    await cloudFormationAnswers(200, stackWith({ other: 'thing' }));
    await expect(connectDeployed('Payroll')).rejects.toThrow('Payroll is not a finished Aftercast stack');
  });

  it('says when there is no such stack', async () => {
    await cloudFormationAnswers(
      400,
      '<ErrorResponse><Error><Code>ValidationError</Code></Error></ErrorResponse>',
    );
    await expect(connectDeployed('Typo')).rejects.toThrow('there is no stack named Typo in eu-south-1');
  });
});
