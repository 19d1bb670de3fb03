import * as z from 'zod';
import { pluralize } from '../../util/pluralize';
import { UserError } from '../../util/user-error';
import { InputError, text } from '../input';
import { operation } from '../operation';
import { type PreviewList, previewList } from '../operation-result';
import { assertNotFixedAdmin } from '../people/find-people';
import { QuestionError } from '../question';
import { ensureRoles } from '../roles/ensure-roles';
import { type PeopleFile, parsePeopleCsv } from './parse-people';
import { planRowImport, type RowPlan } from './plan-import';

const column = text(200);

/** The file is parsed with the input, so that a large one is read before the write lock is taken. */
const peopleFile = z
  .object({
    file: z.instanceof(Uint8Array, { error: 'Choose a CSV file.' }),
    ...{ emailColumn: column, nameColumn: column, standingColumn: column },
    ...{ statusColumn: column, rolesColumn: column, untilColumn: column },
  })
  .transform((given) => {
    try {
      return parsePeopleCsv(given.file, {
        ...{ email: given.emailColumn, name: given.nameColumn, standing: given.standingColumn },
        ...{ status: given.statusColumn, roles: given.rolesColumn, until: given.untilColumn },
      });
    } catch (error) {
      throw error instanceof UserError && !(error instanceof QuestionError)
        ? new InputError('file', error.message)
        : error;
    }
  });

const isNewAdmin = ({ person, known }: RowPlan) => person.standing === 'admin' && known?.standing !== 'admin';
const isSuspended = ({ person, known }: RowPlan) => person.status === 'suspended' && known?.status !== 'suspended';
const isRestored = ({ person, known }: RowPlan) => person.status === 'active' && known?.status === 'suspended';

function describePlans(plans: RowPlan[], file: PeopleFile, newRoles: string[]): PreviewList[] {
  const emails = (test: (plan: RowPlan) => boolean) => plans.filter(test).map(({ person }) => person.email);
  const changes = (test: (plan: RowPlan) => boolean) =>
    plans.filter((plan) => plan.summary && test(plan)).map(({ person, summary }) => `${person.email}: ${summary}`);
  const ended = plans.flatMap(({ person, endedRoles }) => endedRoles.map((role) => `${person.email}: ${role}`));
  return [
    previewList('New admins', 'bad', emails(isNewAdmin)),
    previewList('Restored', 'bad', emails(isRestored)),
    previewList('Suspended, and cannot sign in', 'bad', emails(isSuspended)),
    previewList(
      'New people',
      'good',
      changes((plan) => !plan.known && !isSuspended(plan)),
    ),
    previewList(
      'Changed',
      'plain',
      changes(({ known }) => known !== undefined),
    ),
    previewList('New roles', 'plain', newRoles),
    previewList(
      'Still shut out, until you restore them',
      'plain',
      emails(({ staysBlocked }) => staysBlocked),
    ),
    previewList('Ended roles, which need a new date or "never"', 'plain', ended),
    previewList('Rows left out', 'plain', file.skippedRows),
    previewList('Columns read', 'plain', file.ignoredColumns.length > 0 ? file.usedColumns : []),
    previewList('Columns left out', 'plain', file.ignoredColumns),
  ].flat();
}

export const importPeople = operation({
  requiredAuth: 'admin',
  input: peopleFile,
  async run(file, change) {
    const { transaction, audit } = change;
    const { people, fromDirectory } = file;
    const rows = await transaction.person.findMany({ include: { memberships: true } });
    const byEmail = new Map(rows.map((person) => [person.email, person]));
    const plans = people.map((row) => planRowImport(row, byEmail.get(row.email), fromDirectory));
    const suspended = plans.filter(isSuspended).map(({ person }) => person.email);
    assertNotFixedAdmin(suspended, 'file');

    const added = plans.filter(({ known }) => !known).map(({ person }) => person);
    const changed = plans.filter(({ known, summary }) => known && summary).map(({ person }) => person);
    const memberships = plans.flatMap(({ roles }) => roles);
    const newRoles = await ensureRoles(change, [...new Set(memberships.map(({ roleName }) => roleName))]);

    await transaction.person.createMany({ data: added });
    await transaction.$executeRaw`
      UPDATE "Person" p SET name = given.name, standing = given.standing, status = given.status,
        "blockedByScim" = p."blockedByScim" AND p.status = given.status
      FROM json_populate_recordset(NULL::"Person", ${JSON.stringify(changed)}::json) given WHERE p.id = given.id`;
    await transaction.$executeRaw`
      INSERT INTO "Membership" SELECT * FROM json_populate_recordset(NULL::"Membership", ${JSON.stringify(memberships)}::json)
      ON CONFLICT ("personId", "roleName") DO UPDATE SET until = excluded.until`;
    // A suspension in an admin's own file is theirs, even if SCIM came first, so SCIM cannot lift it.
    const named = fromDirectory ? [] : people.filter(({ status }) => status === 'suspended').map(({ email }) => email);
    await transaction.person.updateMany({
      where: { email: { in: named }, blockedByScim: true },
      data: { blockedByScim: false },
    });
    await transaction.session.deleteMany({ where: { person: { status: 'suspended' } } });

    for (const { person, known, summary } of plans)
      if (summary) audit(known ? 'person.change' : 'person.add', person.email, summary);
    const totals = `${added.length} added, ${changed.length} changed, ${people.length - added.length - changed.length} unchanged`;
    audit('people.import', pluralize(people.length, 'person', 'people'), totals);
    const notes = [
      suspended.length > 0 && `${pluralize(suspended.length, 'person is', 'people are')} suspended, as the file says.`,
      file.skippedRows.length > 0 && `${pluralize(file.skippedRows.length, 'row was', 'rows were')} left out.`,
    ];
    return {
      message: [`Imported: ${totals}.`, ...notes].filter(Boolean).join(' '),
      lists: describePlans(plans, file, newRoles),
    };
  },
});
