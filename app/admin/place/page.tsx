import { notFound } from 'next/navigation';
import { Fragment } from 'react';
import { chainTo } from '@/lib/access/place';
import { accessSheet } from '@/lib/admin/content/access-sheet';
import { adminHref, placeHref } from '@/lib/admin/hrefs';
import { adminVisit } from '@/lib/admin/page-visit';
import { type PageProps, queryOf } from '@/lib/admin/query';
import { encodePath } from '@/lib/site/urls';
import { AccessEditor, AudienceSummary } from '@/lib/ui/access/access-editor';
import { PageHeading, Pager, Row, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { Why } from './why';

export const metadata = { title: 'Access' };

export default async function PlaceAccess({ searchParams }: PageProps) {
  const visit = await adminVisit();
  const { p: place = '', who, page } = queryOf(await searchParams);
  const sheet = (await accessSheet(visit, place, page)) ?? notFound();
  const trail = chainTo(place)
    .slice(1)
    .map((step) => (
      <Fragment key={step}>
        {' '}
        / <a href={placeHref(step)}>{step.split('/').at(-1)}</a>
      </Fragment>
    ));
  const lead = sheet.kind === 'page' || sheet.kind === 'file' ? undefined : 'Rules further down can narrow this.';
  return (
    <AdminPage visit={visit} section="">
      <PageHeading
        back={
          <>
            <a href={adminHref()}>Content</a>
            {trail}
          </>
        }
        title={place ? sheet.title : 'The whole site'}
        lead={<AudienceSummary sheet={sheet} />}
        actions={
          sheet.url && (
            <a className="ui-button" href={encodePath(sheet.url)}>
              Open {sheet.kind}
            </a>
          )
        }
      />
      <div className="admin-columns">
        <div>
          <AccessEditor sheet={sheet} />
        </div>
        <div>
          <Why visit={visit} email={who} place={place} />
          <Section title="People who can read it" lead={lead}>
            <Rows empty="Nobody yet.">
              {sheet.readers.items.map(({ email, why }) => (
                <Row key={email} title={<a href={placeHref(place, { who: email, page })}>{email}</a>}>
                  <span className="ui-hint">{why}</span>
                </Row>
              ))}
            </Rows>
            <Pager {...sheet.readers} hrefOf={(to) => placeHref(place, { who, page: to })} />
          </Section>
        </div>
      </div>
    </AdminPage>
  );
}
