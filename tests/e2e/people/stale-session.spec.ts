import { continueWithProvider, test } from './provider-steps';
import { expect } from './world';

const EMAIL = 'stale@example.com';

test('after a session has ended, signing in leads back to the same admin page and query', async ({
  as,
  world,
  imitate,
}) => {
  const page = await as(EMAIL);
  await world.asAdmin('endSessions', { emails: EMAIL });
  const [{ id }] = await world.sql<{ id: string }>(`SELECT id FROM "Person" WHERE email = '${EMAIL}'`);
  const place = '/admin/place?p=docs%2Fhr&who=a%2Bb%40example.com';
  for (const href of [
    '/admin?q=pay&only=ruled',
    '/admin/audit?kind=refusals&page=2',
    '/admin/metadata?show=all',
    '/admin/metadata/values?p=docs%2Fintro.md',
    '/admin/people?kind=guest',
    `/admin/people/${id}`,
    '/admin/requests?open=2',
    '/admin/role?name=hr',
    '/admin/sign-in?groups=2',
    place,
  ]) {
    const answer = await page.request.get(href, { maxRedirects: 0 });
    expect(new URL(answer.headers().location, world.url).searchParams.get('next')).toBe(href);
  }

  imitate().user = { sub: 'stale', email: EMAIL, groups: [] };
  await page.goto(place);
  await continueWithProvider(page);
  await expect(page).toHaveURL(place);
  await world.asAdmin('unlinkPeople', { emails: EMAIL });
});
