import { beforeEach, expect, test, vi } from 'vitest';
import { setUpDeployments } from '../../support/deployments';
import { SCIM_TOKEN } from '../../support/scim-client';
import { addManager, deployTeam } from '../managers/team';
import { person, scim } from './set-up';

setUpDeployments();
beforeEach(async () => {
  vi.stubEnv('SCIM_TOKEN', SCIM_TOKEN);
  await deployTeam();
  await scim.addUser('staff@example.net');
});

async function invite(email: string) {
  const lead = await addManager('docs/hr', { mayInvite: true });
  return lead.run('addGrant', { place: 'docs/hr/leave.md', email });
}

test('a manager cannot make a guest of a colleague whom the directory has yet to send', async () => {
  await expect(invite('starter@example.net')).rejects.toThrow('starter@example.net cannot sign in here');
  await scim.addUser('starter@example.net');
  expect(await person('starter@example.net')).toMatchObject({ standing: 'member' });
});

test('a manager can still invite from a domain where the directory has only guests', async () => {
  await scim.addUser('known@example.org', { userType: 'Guest' });
  await invite('auditor@example.org');
  expect(await person('auditor@example.org')).toMatchObject({ standing: 'guest' });
});
