import type { ReactNode } from 'react';
import { StatusPage } from '@/lib/theme/client/status-page';

export default function Unauthorized(): ReactNode {
  return (
    <StatusPage status={401} title="This token is not valid">
      <p>It has expired, was revoked or is mistyped. You can make a new one on your account page.</p>
    </StatusPage>
  );
}
