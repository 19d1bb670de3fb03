import { headers } from 'next/headers';
import { isSetupLinkGood } from '@/lib/auth/first-admin';
import { signInPage } from '@/lib/auth/sign-in-page';
import { appHref, withBase } from '@/lib/routing/app-routes';
import { AddressField } from '../_components/address-field';

export default async function Setup({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const query = await searchParams;
  const token = String(query.token);
  const { pending, problem } = await signInPage(await headers(), query);
  if (!(await isSetupLinkGood(token))) {
    return (
      <>
        <h1>This link no longer works</h1>
        <p className="sign-in-lead">
          It lasts a day, and only until the site has an admin. If there is none yet, start Carrel again for a new link.
        </p>
        <a className="ui-button" href={appHref('login')}>
          Sign in
        </a>
      </>
    );
  }
  return (
    <>
      <h1>Become the first admin</h1>
      <p className="sign-in-lead">An admin reads every page and decides who else may. This link works once.</p>
      <form method="post" action={withBase('/api/auth/setup')}>
        <input type="hidden" name="token" value={token} />
        <AddressField typed={pending?.email} problem={problem} />
        <button type="submit" className="ui-button" data-tone="primary">
          Make me the admin
        </button>
      </form>
    </>
  );
}
