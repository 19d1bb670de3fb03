import { notFound } from 'next/navigation';
import { Fragment, Suspense } from 'react';
import { getAccessDetails } from '@/lib/admin/content/access-details';
import { adminHref, placeHref } from '@/lib/admin/hrefs';
import { requireManager } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { encodePath } from '@/lib/model/urls';
import { AccessEditor, AudienceSummary } from '@/lib/ui/access/access-editor';
import { PageHeading, Pager, Row, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { AccessCheck } from './access-check';
import { FindingsPlaceholder, FindingsSection } from './findings-section';

export const metadata = { title: 'Access' };

export default async function PlaceAccess({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireManager('/place', query);
  const { p: place = '', who, page } = query;
  const details = (await getAccessDetails(context, place, page)) ?? notFound();
  const trail = details.trail.filter(Boolean).map((step, at) => (
    <Fragment key={step}>
      {' '}
      / <a href={placeHref(step)}>{at === 0 ? step : step.split('/').at(-1)}</a>
    </Fragment>
  ));
  const lead =
    details.kind === 'page' || details.kind === 'file' ? undefined : 'Pages inside it can have stricter rules.';
  return (
    <AdminPage context={context} section="">
      <PageHeading
        back={
          <>
            <a href={adminHref()}>Content</a>
            {trail}
          </>
        }
        title={place ? details.title : 'The whole site'}
        lead={<AudienceSummary details={details} />}
        actions={
          details.url && (
            <a className="ui-button" href={encodePath(details.url)}>
              Open {details.kind}
            </a>
          )
        }
      />
      <div className="admin-columns">
        <div>
          <AccessEditor details={details} />
          <Suspense fallback={<FindingsPlaceholder />}>
            <FindingsSection context={context} place={place} mayAccept={details.isAdmin} />
          </Suspense>
        </div>
        <div>
          <AccessCheck context={context} email={who} place={place} hasSteps={details.isAdmin} />
          <Section title="People who can read it" lead={lead}>
            <Rows empty="Nobody yet.">
              {details.readers.items.map(({ email, why }) => (
                <Row key={email} title={<a href={placeHref(place, { who: email, page })}>{email}</a>}>
                  {why && <span className="ui-hint">{why}</span>}
                </Row>
              ))}
            </Rows>
            <Pager {...details.readers} hrefOf={(to) => placeHref(place, { who, page: to })} />
          </Section>
        </div>
      </div>
    </AdminPage>
  );
}
