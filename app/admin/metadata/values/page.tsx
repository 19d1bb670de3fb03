import { notFound } from 'next/navigation';
import { adminHref } from '@/lib/admin/hrefs';
import { pageValues } from '@/lib/admin/metadata/page-values';
import { VALUE_PREFIX } from '@/lib/admin/metadata/set-values';
import { adminVisit } from '@/lib/admin/page-visit';
import { type PageProps, queryOf } from '@/lib/admin/query';
import { labelOf } from '@/lib/metadata/record';
import { Field, Select } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { PageHeading, Section } from '@/lib/ui/parts';
import { AdminPage } from '../../_components/admin-page';

export const metadata = { title: 'Metadata' };

export default async function PageMetadata({ searchParams }: PageProps) {
  const visit = await adminVisit('/metadata');
  const { p: place = '' } = queryOf(await searchParams);
  const { title, url, fields, values, seen } = (await pageValues(visit, place)) ?? notFound();
  const open = (
    <a className="ui-button" href={url}>
      Open the page
    </a>
  );
  return (
    <AdminPage visit={visit} section="/metadata">
      <PageHeading back={<a href={adminHref('/metadata')}>Metadata</a>} title={title} lead={place} actions={open} />
      <Section
        title="Values"
        lead="They hold for every version and language of the page. Leave one empty to use the file’s."
      >
        <Form operation="setValues" submit="Save values" values={{ place, seen }}>
          {values.map(({ name, definition: { type, choices = {} }, inFile, value }) => {
            const shared = {
              name: VALUE_PREFIX + name,
              label: labelOf(name, fields),
              hint: inFile ? `The file says ${inFile}.` : undefined,
              defaultValue: value,
            };
            if (type !== 'choice') return <Field key={name} type={type === 'date' ? 'date' : 'text'} {...shared} />;
            const options = [...new Set(['', ...Object.keys(choices), value])].map((choice): [string, string] => [
              choice,
              choice || 'As in the file',
            ]);
            return <Select key={name} options={options} {...shared} />;
          })}
        </Form>
      </Section>
    </AdminPage>
  );
}
