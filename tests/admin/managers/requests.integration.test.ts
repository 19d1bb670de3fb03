import { beforeEach, expect, test } from 'vitest';
import { OPERATIONS } from '@/lib/admin/operations';
import { getPendingCounts } from '@/lib/admin/pending-counts';
import { listRequests } from '@/lib/admin/requests/list-requests';
import { resolveRequestContext } from '@/lib/auth/request-context';
import { db } from '@/lib/db/client';
import { restrict } from '../../support/deployments';
import { addSignedInPerson, isAllowedToRead, setUpAccessTests } from '../../support/people';
import { addManager, deployTeam, LEAD, MEMBER } from './team';

const world = setUpAccessTests();
let asker: Headers;

beforeEach(async () => {
  await deployTeam();
  await addSignedInPerson('admin@example.com', { standing: 'admin' });
  asker = await addSignedInPerson(MEMBER);
});

async function ask(path: string) {
  await OPERATIONS.requestAccess(await resolveRequestContext(asker), { path });
  const { id } = await db().accessRequest.findFirstOrThrow({ where: { path } });
  return { id, mailed: world.mail.mails.splice(0).map(({ to }) => to) };
}

test('a manager is told of, shown and may answer only the requests for pages that they manage and read', async () => {
  const lead = await addManager('docs/hr');
  const own = await ask('/docs/hr/leave');
  expect(own.mailed).toEqual([LEAD, 'admin@example.com']);
  for (const path of ['/docs/board/minutes', '/docs/hr/review']) {
    const { id, mailed } = await ask(path);
    expect(mailed).toEqual(['admin@example.com']);
    for (const name of ['approveRequest', 'declineRequest'] as const)
      await expect(lead.run(name, { id })).rejects.toThrow('no longer exists');
  }
  expect(await getPendingCounts(await lead.context())).toEqual({ requests: 1, moves: 0, conflicts: 0 });
  const { items } = await listRequests(await lead.context(), 'open');
  expect(items).toMatchObject([{ email: MEMBER, place: 'docs/hr/leave.md', roles: [] }]);
  expect(items[0]).not.toHaveProperty('personId');

  await expect(lead.run('approveRequest', { id: own.id, role: 'hr' })).rejects.toThrow('Only an admin can give a role');
  await lead.run('approveRequest', { id: own.id });
  expect(await isAllowedToRead(asker, 'docs/hr/leave.md')).toBe(true);
  expect(world.mail.mails).toMatchObject([{ to: MEMBER, subject: expect.stringContaining('approved') }]);
});

test('a request that only an admin can approve stays open', async () => {
  await restrict('docs/hr/cases', 'legal');
  const lead = await addManager('docs/hr', { roles: ['legal'] });
  const { id } = await ask('/docs/hr/cases/open');
  await expect(lead.run('approveRequest', { id })).rejects.toThrow('only an admin can let');
  expect([await db().accessRequest.count({ where: { state: 'open' } }), world.mail.mails]).toEqual([1, []]);
});
