import { isAuthorised } from '@/lib/admin/actor';
import { adminHref } from '@/lib/admin/hrefs';
import { listFields } from '@/lib/admin/metadata/list-fields';
import { listReviewStatuses, REVIEW_FILTERS } from '@/lib/admin/metadata/list-pages';
import { requireManager } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { Badge, PageHeading, Pager, Row, Rows, Section } from '@/lib/ui/parts';
import { AdminPage } from '../_components/admin-page';
import { FilterSelect, Filters, SearchBox } from '../_components/filters';
import { FieldsSection } from './fields-section';

export const metadata = { title: 'Metadata' };

export default async function Metadata({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireManager('/metadata', query);
  const [pages, fields] = await Promise.all([
    listReviewStatuses(context, query),
    isAuthorised(context, 'admin') && listFields(context),
  ]);
  return (
    <AdminPage context={context} section="/metadata">
      <PageHeading
        title="Metadata"
        lead="Each page’s owner and review date. A value set here overrides the one in the file."
      />
      <Section title="Pages">
        <Filters href={adminHref('/metadata')}>
          <SearchBox label="Search by title or owner" value={query.q} />
          <FilterSelect
            name="show"
            label="Show"
            value={query.show}
            options={Object.entries(REVIEW_FILTERS).map(([name, { label }]) => [name, label])}
          />
        </Filters>
        <Rows empty="No page matches. Choose “All pages” to edit any of them.">
          {pages.items.map(({ place, title, owner, review, isOverdue, lacksOwner }) => (
            <Row key={place} title={<a href={adminHref('/metadata/values', { p: place })}>{title}</a>} detail={place}>
              {isOverdue && <Badge tone="bad">Review was due {review}</Badge>}
              {lacksOwner ? <Badge tone="warn">No owner</Badge> : <span className="ui-hint admin-fact">{owner}</span>}
            </Row>
          ))}
        </Rows>
        <Pager {...pages} hrefOf={(page) => adminHref('/metadata', { ...query, page })} />
      </Section>
      {fields && <FieldsSection {...fields} />}
    </AdminPage>
  );
}
