import { type Visit, visitFrom } from '../auth/visit';
import { endpoint } from '../http/endpoint';
import { fieldsOf, isFormPost } from '../http/fields';
import { HttpError, json, PRIVATE, seeOther } from '../http/responses';
import { UserError } from '../user-error';
import { authorise, type Clearance, Refusal } from './actor';
import { exportAudit } from './audit-log';
import { accessSheet } from './content/access-sheet';
import { exportPeople } from './csv/export-people';
import { MOST_CSV_BYTES } from './csv/read-people';
import { InputError } from './input';
import { OPERATIONS } from './operations';
import { queryOf } from './query';
import { recordRefusal } from './refusals';

type Named = { params: Promise<{ name: string }> };

// An address that ends in .csv would be taken for one of the site's files.
const EXPORTS = { 'people-export': exportPeople, 'audit-export': exportAudit };

function found<Value>(all: Record<string, Value>, name: string): Value {
  if (!Object.hasOwn(all, name)) throw new HttpError(404, 'There is nothing by that name.');
  return all[name] as Value;
}

/** Turns a request away before its body is read. The operation checks again for itself. */
async function clearedVisit({ headers }: Request, clearance: Clearance, name: string): Promise<Visit> {
  const visit = await visitFrom(headers);
  try {
    authorise(visit, clearance);
    return visit;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await recordRefusal(visit, 'admin.refused', name);
    throw new HttpError(visit.via === 'none' || visit.via === 'link' ? 401 : 403, error.message);
  }
}

export const performOperation = endpoint<Named>(async (request, { params }) => {
  const { name } = await params;
  const operation = found(OPERATIONS, name);
  const visit = await clearedVisit(request, operation.clearance, name);
  const fields = await fieldsOf(request, operation.clearance === 'admin' ? MOST_CSV_BYTES + 64 * 1024 : undefined);
  try {
    const outcome = await operation(visit, fields, { preview: Boolean(fields.preview) });
    return outcome.goTo && isFormPost(request) ? seeOther(outcome.goTo) : json({ success: true, ...outcome });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const field = error instanceof InputError ? error.field : undefined;
    return json(
      { success: false, error: error.message, field },
      error instanceof Refusal ? 403 : field === undefined ? 409 : 400,
    );
  }
});

export const downloadExport = endpoint<Named>(async (request, { params }) => {
  const { name } = await params;
  const write = found(EXPORTS, name);
  const visit = await clearedVisit(request, 'admin', name);
  const csv = await write(visit, queryOf(Object.fromEntries(new URL(request.url).searchParams)));
  return new Response(csv, {
    headers: {
      ...PRIVATE,
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': `attachment; filename="${name}.csv"`,
    },
  });
});

export const describePlace = endpoint(async (request) => {
  const visit = await clearedVisit(request, 'admin', 'place');
  const sheet = await accessSheet(visit, new URL(request.url).searchParams.get('p') ?? '');
  if (!sheet) throw new HttpError(404, 'This site has no such place.');
  return json(sheet);
});
