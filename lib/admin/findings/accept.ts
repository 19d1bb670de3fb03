import * as z from 'zod';
import { UserError } from '../../util/user-error';
import * as input from '../input';
import { operation } from '../operation';
import { currentFindings, type FindingsReport } from './list-findings';

/** Accepts a finding until its text, its files or its audience change, since then it has another id. */
export const acceptFinding = operation({
  requiredAuth: 'admin',
  input: z.object({ id: input.id, reason: input.text(500).refine(Boolean, 'Say why this is all right.') }),
  prepare: () => currentFindings(),
  async run({ id, reason }, { transaction, audit, by }, { findings }: FindingsReport) {
    const finding = findings.find((candidate) => candidate.id === id);
    if (!finding) throw new UserError(`There is no finding ${id}. It may have changed or been closed.`);
    const data = { reason, acceptedBy: by, acceptedAt: new Date() };
    await transaction.acceptedFinding.upsert({ where: { id }, create: { id, ...data }, update: data });
    audit('finding.accept', finding.source, `in ${finding.foundIn}: ${reason}`);
    return { message: 'Accepted, until it changes.' };
  },
});

export const reopenFinding = operation({
  requiredAuth: 'admin',
  input: z.object({ id: input.id }),
  prepare: () => currentFindings(),
  async run({ id }, { transaction, audit }, { findings }: FindingsReport) {
    const { count } = await transaction.acceptedFinding.deleteMany({ where: { id } });
    if (count === 0) throw new UserError(`The finding ${id} is not accepted.`);
    audit('finding.reopen', findings.find((finding) => finding.id === id)?.source ?? id);
    return { message: 'The finding is open again.' };
  },
});
