'use client';

import type { ReactNode } from 'react';
import { useMessages } from './messages';
import { StatusPage } from './status-page';

export function UnauthorizedPage(): ReactNode {
  const t = useMessages();
  return (
    <StatusPage status={401} title={t('carrel.status.token.title', 'This token is not valid')}>
      <p>
        {t(
          'carrel.status.token.text',
          'It has expired, was revoked or is mistyped. You can make a new one on your account page.',
        )}
      </p>
    </StatusPage>
  );
}

export function ForbiddenPage({ children }: { children: ReactNode }): ReactNode {
  const t = useMessages();
  return (
    <StatusPage status={403} title={t('carrel.status.forbidden.title', 'You don’t have access to this page')}>
      <p>
        {t('carrel.status.forbidden.text', 'It is open only to some people. An admin of this site can let you in.')}
      </p>
      {children}
    </StatusPage>
  );
}

/** It shows no status, because the server chooses between 500 and 503 only after this has been rendered. */
export function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const t = useMessages();
  return (
    <StatusPage title={t('carrel.status.error.title', 'This page cannot be shown right now')}>
      <p>
        {t('carrel.status.error.text', 'The problem is on our side, and may be temporary.')}{' '}
        {error.digest &&
          t(
            'carrel.status.error.digest',
            'If it continues, give whoever runs this site the number {number}, which is in the server’s log.',
            { number: error.digest },
          )}
      </p>
      <p>
        <button type="button" className="carrel-button" onClick={() => location.reload()}>
          {t('carrel.status.retry', 'Try again')}
        </button>
      </p>
    </StatusPage>
  );
}
