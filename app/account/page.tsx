import { ownAccount } from '@/lib/admin/account';
import { accountVisit } from '@/lib/admin/page-visit';
import { appHref, withBase } from '@/lib/routing/app-routes';
import { AppFrame } from '@/lib/ui/app-frame';
import { Badge, PageHeading, Row, Rows, Section } from '@/lib/ui/parts';
import { Sessions, Tokens } from './sections';
import './account.css';

export const metadata = { title: 'Your account', robots: { index: false } };

export default async function Account() {
  const visit = await accountVisit();
  const { roles, sessions, tokens } = await ownAccount(visit);
  const signOut = (
    <form method="post" action={withBase('/api/auth/logout')}>
      <button type="submit" className="ui-button">
        Sign out
      </button>
    </form>
  );
  return (
    <AppFrame visit={visit} href={appHref('account')}>
      <main className="account">
        <PageHeading
          title="Your account"
          lead={
            <>
              {visit.email} <Badge>{visit.reader.standing}</Badge>
            </>
          }
          actions={signOut}
        />
        <Section title="Roles" lead="They decide which restricted pages you can read.">
          <Rows empty="You have no roles.">
            {roles.map(({ name, description, source }) => (
              <Row key={name} title={name} detail={description}>
                <span className="ui-hint">{source}</span>
              </Row>
            ))}
          </Rows>
        </Section>
        <Sessions sessions={sessions} currentId={visit.session?.id} />
        <Tokens tokens={tokens} />
      </main>
    </AppFrame>
  );
}
