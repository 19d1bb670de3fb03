import { helpHref } from '@/lib/auth/sign-in-hrefs';
import type { SignInPageModel } from '@/lib/auth/sign-in-page';
import { loginHref, withBasePath } from '@/lib/model/app-routes';
import type { Translator } from '@/lib/theme/api/messages';
import { fillMessage } from '@/lib/theme/fill-message';
import { CodeForm } from './code-form';
import { ResendButton } from './resend-button';

export function CodeStep({ next, problem, codes, pending, resendIn, t }: SignInPageModel & { t: Translator }) {
  const byMail = codes === 'mail';
  const lead = byMail
    ? t('carrel.login.sentMail', 'If {email} may sign in, a code is on its way. It lasts ten minutes.')
    : t(
        'carrel.login.sentTerminal',
        'If {email} may sign in, a code is in the terminal where Carrel runs. It lasts ten minutes.',
      );
  return (
    <>
      <h1>
        {byMail
          ? t('carrel.login.checkMail', 'Check your email')
          : t('carrel.login.checkTerminal', 'Check the terminal')}
      </h1>
      <p className="sign-in-lead">{fillMessage(lead, 'email', <strong>{pending?.email}</strong>)}</p>
      <CodeForm
        action={withBasePath('/api/auth/verify-otp')}
        next={next}
        problem={problem}
        label={t('carrel.login.code', 'Six-digit code')}
        submit={t('carrel.signIn', 'Sign in')}
      />
      <div className="sign-in-others">
        <form method="post" action={withBasePath('/api/auth/send-otp')}>
          <input type="hidden" name="next" value={next} />
          <input type="hidden" name="email" value={pending?.email} />
          <ResendButton
            seconds={resendIn}
            label={t('carrel.login.resend', 'Send a new code')}
            waitingLabel={t('carrel.login.resendIn', 'Send a new code in {seconds} s')}
          />
        </form>
        <a className="ui-button" data-tone="quiet" href={loginHref(next)}>
          {t('carrel.login.otherEmail', 'Use another email')}
        </a>
      </div>
      <p className="ui-hint sign-in-foot">
        {byMail
          ? t(
              'carrel.login.noMail',
              'No email? Look in your spam folder, check what you typed, or ask an admin to invite you.',
            )
          : fillMessage(
              t('carrel.login.noCode', 'No code? Allow this email with {command}.'),
              'command',
              <code>npx carrel user add</code>,
            )}{' '}
        <a href={helpHref(next)}>{t('carrel.login.help', 'More help')}</a>
      </p>
    </>
  );
}
