import type { SignInPage } from '@/lib/auth/sign-in-page';
import { appHref, withBase } from '@/lib/routing/app-routes';
import { AddressField } from './address-field';
import { Problem } from './problem';

function leadOf({ codes, provider }: SignInPage): string {
  if (provider) return codes ? 'Use your work account, or get a code by email.' : 'Use your work account.';
  if (!codes) return 'This site is read with a token from your organisation.';
  return `Enter your address to get a six-digit code${codes === 'mail' ? ' by email' : ''}.`;
}

export function AddressStep(page: SignInPage) {
  const { next, problem, codes, provider, pending } = page;
  return (
    <>
      <h1>Sign in</h1>
      <p className="sign-in-lead">{leadOf(page)}</p>
      {provider && (
        <a className="ui-button" href={withBase(`/api/auth/sso?next=${encodeURIComponent(next)}`)} data-reload>
          Continue with {provider}
        </a>
      )}
      {provider && codes && <p className="sign-in-or">or</p>}
      {codes ? (
        <form method="post" action={withBase('/api/auth/send-otp')}>
          <input type="hidden" name="next" value={next} />
          <AddressField typed={pending?.email} problem={problem} />
          <button type="submit" className="ui-button" data-tone="primary">
            Send code
          </button>
        </form>
      ) : (
        <Problem text={problem} />
      )}
      <p className="ui-hint sign-in-foot">
        <a href={appHref('login', '/help')}>Help with signing in</a>
      </p>
    </>
  );
}
