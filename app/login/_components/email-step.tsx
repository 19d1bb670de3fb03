import { helpHref, ssoHref } from '@/lib/auth/sign-in-hrefs';
import type { SignInPageModel } from '@/lib/auth/sign-in-page';
import { withBasePath } from '@/lib/model/app-routes';
import type { Translator } from '@/lib/theme/api/messages';
import { EmailField } from './email-field';
import { ErrorMessage } from './error-message';

type Props = SignInPageModel & { t: Translator };

function leadText({ codes, provider, t }: Props): string {
  if (provider && codes) return t('carrel.login.lead.both', 'Use your work account, or get a code by email.');
  if (provider) return t('carrel.login.lead.sso', 'Use your work account.');
  if (!codes) return t('carrel.login.lead.token', 'This site is read with a token from your organisation.');
  return t('carrel.login.lead.code', 'Enter your email to get a six-digit code.');
}

export function EmailStep(page: Props) {
  const { next, problem, isSsoProblem, codes, provider, pending, t } = page;
  return (
    <>
      <h1>{t('carrel.signIn', 'Sign in')}</h1>
      <p className="sign-in-lead">{leadText(page)}</p>
      {provider && (
        <a className="ui-button" href={ssoHref(next)} data-reload>
          {t('carrel.login.continueWith', 'Continue with {provider}', { provider })}
        </a>
      )}
      {(isSsoProblem || !codes) && <ErrorMessage text={problem} />}
      {provider && codes && <p className="sign-in-or">{t('carrel.login.or', 'or')}</p>}
      {codes && (
        <form method="post" action={withBasePath('/api/auth/send-otp')}>
          <input type="hidden" name="next" value={next} />
          <EmailField
            label={t('carrel.login.email', 'Email address')}
            typed={pending?.email}
            problem={isSsoProblem ? undefined : problem}
          />
          <button type="submit" className="ui-button" data-tone="primary">
            {t('carrel.login.send', 'Send code')}
          </button>
        </form>
      )}
      <p className="ui-hint sign-in-foot">
        <a href={helpHref(next)}>{t('carrel.login.help', 'Help with signing in')}</a>
      </p>
    </>
  );
}
