import * as z from 'zod';
import { environment } from '../../settings/environment';
import { parseDomain } from '../../util/email';
import * as input from '../input';
import { operation } from '../operation';
import { ensureRoles } from '../roles/ensure-roles';

const domain = input.text(254).transform((typed, context) => {
  const name = parseDomain(typed);
  if (!name)
    context.addIssue(`${typed ? `"${typed}" is not a domain. Write one` : 'Enter a domain'} such as example.com.`);
  return name ?? '';
});

export const saveDomain = operation({
  requiredAuth: 'admin',
  input: z.object({ name: domain, roles: input.roles, admitsAll: input.flag, ssoOnly: input.flag }),
  async run({ name, roles, ...data }, change) {
    const { transaction, audit } = change;
    if (data.ssoOnly && !environment().OIDC_ISSUER) {
      throw new input.InputError('ssoOnly', 'Set up single sign-on first, or nobody at this domain could sign in.');
    }
    await ensureRoles(change, roles);
    await transaction.domain.upsert({ where: { name }, create: { name, ...data }, update: data });
    await transaction.domainRole.deleteMany({ where: { domainName: name } });
    await transaction.domainRole.createMany({ data: roles.map((roleName) => ({ domainName: name, roleName })) });
    const facts = [
      data.admitsAll ? 'everyone' : 'invited people',
      data.ssoOnly && 'single sign-on only',
      roles.length > 0 && `roles: ${roles.join(', ')}`,
    ];
    audit('domain.save', name, facts.filter(Boolean).join('; '));
    return { message: `Saved ${name}.` };
  },
});

export const deleteDomain = operation({
  requiredAuth: 'admin',
  input: z.object({ name: domain }),
  async run({ name }, { transaction, audit }) {
    const { count } = await transaction.domain.deleteMany({ where: { name } });
    if (count === 0) throw new input.InputError('name', `${name} is not among the domains in the database.`);
    audit('domain.delete', name);
    return { message: `Removed ${name}.` };
  },
});
