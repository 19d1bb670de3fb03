import { notFound } from 'next/navigation';
import { adminHref } from '@/lib/admin/hrefs';
import { getPageValues } from '@/lib/admin/metadata/page-values';
import { VALUE_PREFIX } from '@/lib/admin/metadata/set-values';
import { requireManager } from '@/lib/admin/page-auth';
import { type PageProps, parseSearchParams } from '@/lib/admin/query';
import { fieldLabel } from '@/lib/metadata/record';
import { Field, Select } from '@/lib/ui/field';
import { Form } from '@/lib/ui/form';
import { PageHeading, Section } from '@/lib/ui/parts';
import { AdminPage } from '../../_components/admin-page';

export const metadata = { title: 'Metadata' };

export default async function PageMetadata({ searchParams }: PageProps) {
  const query = parseSearchParams(await searchParams);
  const context = await requireManager('/metadata/values', query);
  const { p: place = '' } = query;
  const { title, url, fields, values, seen } = (await getPageValues(context, place)) ?? notFound();
  const open = (
    <a className="ui-button" href={url}>
      Open the page
    </a>
  );
  return (
    <AdminPage context={context} section="/metadata">
      <PageHeading back={<a href={adminHref('/metadata')}>Metadata</a>} title={title} lead={place} actions={open} />
      <Section
        title="Values"
        lead="They apply to every version and language of the page. Leave one empty to use the value in the file."
      >
        <Form operation="setValues" submit="Save values" values={{ place, seen }}>
          {values.map(({ name, definition: { type, choices = {} }, inFile, value }) => {
            const shared = {
              name: VALUE_PREFIX + name,
              label: fieldLabel(name, fields),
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
