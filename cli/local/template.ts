// Does CloudFormation's part: names each resource and resolves the references between them.

export const LOCAL_REGION = 'us-east-1';
const ACCOUNT = '000000000000';
const PSEUDO_PARAMETERS: Record<string, string> = {
  'AWS::Partition': 'aws',
  'AWS::Region': LOCAL_REGION,
  'AWS::AccountId': ACCOUNT,
};

interface Resource {
  Type: string;
  Properties: Record<string, unknown>;
}

export interface Template {
  Resources: Record<string, Resource>;
  Outputs: Record<string, { Value: unknown }>;
}

export interface Resolved<Properties> {
  name: string;
  arn: string;
  properties: Properties;
}

export class ResolvedTemplate {
  private readonly template: Template;
  private readonly endpoint: string;

  constructor(template: Template, endpoint: string) {
    this.template = template;
    this.endpoint = endpoint;
  }

  resources<Properties>(type: string): Resolved<Properties>[] {
    return Object.entries(this.template.Resources)
      .filter(([, resource]) => resource.Type === type)
      .map(([id, resource]) => ({
        name: this.nameOf(id),
        arn: this.arnOf(id),
        properties: this.resolve(resource.Properties) as Properties,
      }));
  }

  outputs(): Record<string, unknown> {
    const outputs = Object.entries(this.template.Outputs);
    return Object.fromEntries(outputs.map(([name, { Value }]) => [name, this.resolve(Value)]));
  }

  /** A function has its handler's name. The rest have their id without CDK's hash: `storage-inbox`. */
  private nameOf(id: string): string {
    const { Type, Properties } = this.template.Resources[id];
    if (Type === 'AWS::Lambda::Function') return String(Properties.Handler).split('.')[0];
    return id
      .replace(/[0-9A-F]{8}$/, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
      .toLowerCase();
  }

  private arnOf(id: string): string {
    const name = this.nameOf(id);
    const service = this.template.Resources[id].Type.split('::')[1].toLowerCase();
    const arn = (owner: string, path: string): string =>
      `arn:aws:${owner}:${LOCAL_REGION}:${ACCOUNT}:${path}`;
    if (service === 's3') return `arn:aws:s3:::${name}`;
    if (service === 'dynamodb') return arn(service, `table/${name}`);
    if (service === 'lambda') return arn(service, `function:${name}`);
    if (service === 'stepfunctions') return arn('states', `stateMachine:${name}`);
    return arn(service, name);
  }

  private reference(id: string): string {
    if (id in PSEUDO_PARAMETERS) return PSEUDO_PARAMETERS[id];
    const { Type } = this.template.Resources[id];
    if (Type === 'AWS::SQS::Queue') return `${this.endpoint}/${ACCOUNT}/${this.nameOf(id)}`;
    const byArn = Type === 'AWS::SNS::Topic' || Type === 'AWS::StepFunctions::StateMachine';
    return byArn ? this.arnOf(id) : this.nameOf(id);
  }

  private resolve(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((item) => this.resolve(item));
    if (typeof value !== 'object' || value === null) return value;
    if ('Ref' in value) return this.reference(value.Ref as string);
    if ('Fn::GetAtt' in value) {
      const [id, attribute] = value['Fn::GetAtt'] as [string, string];
      return attribute.endsWith('Arn') ? this.arnOf(id) : this.nameOf(id);
    }
    if ('Fn::Join' in value) {
      const [separator, parts] = this.resolve(value['Fn::Join']) as [string, string[]];
      return parts.join(separator);
    }
    const unknown = Object.keys(value).find((key) => key.startsWith('Fn::'));
    if (unknown) throw new Error(`The local stack cannot resolve ${unknown}`);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.resolve(item)]));
  }
}
