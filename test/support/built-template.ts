import { readBuilt, TEMPLATE_FILE } from '../../cli/local/built-files.ts';
import { ResolvedTemplate } from '../../cli/local/template.ts';

/** The template that the build synthesized, with the names that a local stack gives its resources. */
export const builtTemplate = new ResolvedTemplate(JSON.parse(readBuilt(TEMPLATE_FILE)), 'http://127.0.0.1');

interface Statement {
  Effect: 'Allow' | 'Deny';
  Action: string | string[];
  Resource: string | string[];
}

export interface Grant {
  effect: Statement['Effect'];
  action: string;
  resource: string;
}

/** A role's policy, one action on one resource at a time. */
export function grantsOf(roleName: string): Grant[] {
  return builtTemplate
    .resources<{ Roles: string[]; PolicyDocument: { Statement: Statement[] } }>('AWS::IAM::Policy')
    .filter(({ properties }) => properties.Roles.includes(roleName))
    .flatMap(({ properties }) => properties.PolicyDocument.Statement)
    .flatMap(({ Effect: effect, Action, Resource }) =>
      [Action]
        .flat()
        .flatMap((action) => [Resource].flat().map((resource) => ({ effect, action, resource }))),
    );
}

export function covers(grant: Grant, action: string, resource: string) {
  const pattern = grant.resource.split('*').map(RegExp.escape).join('.*');
  return grant.action === action && new RegExp(`^${pattern}$`, 's').test(resource);
}

/** IAM's rule: some statement allows it, and none denies it. */
export function isAllowed(grants: Grant[], action: string, resource: string) {
  const effects = grants.filter((grant) => covers(grant, action, resource)).map(({ effect }) => effect);
  return effects.includes('Allow') && !effects.includes('Deny');
}
