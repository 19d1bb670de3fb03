import { closest } from 'fastest-levenshtein';
import { fieldProblem } from '../../metadata/check-value';
import { fieldValue } from '../../metadata/record';
import { recordOf } from '../../metadata/record-of';
import { isInFolder } from '../../metadata/select';
import { lineOf } from '../../site/faults';
import { readText } from '../../site/read-text';
import { lineOfKey } from '../../site/validate';
import type { Compiled } from '../compile-pages';
import type { Checking } from '.';

function checkFields({ page, source }: Compiled, { site, faults }: Checking): void {
  const record = recordOf(page, site.settings.fields);
  for (const [name, definition] of Object.entries(site.settings.fields)) {
    const problem = fieldProblem(fieldValue(record, name), definition);
    if (!problem) continue;
    const line = lineOfKey(readText(source.path), name.split('.').at(-1) ?? name) ?? 1;
    faults.error(
      { file: page.source, line },
      `The field "${name}" ${problem}`,
      'Correct it, or change the field in the config.',
    );
  }
}

function checkSlots({ page, source, built }: Compiled, { site, faults }: Checking): void {
  if (built.slots.length === 0) return;
  const docs = site.pages.flatMap(({ page: { doc } }) =>
    doc && doc.instance === (page.doc?.instance ?? doc.instance) ? [doc] : [],
  );
  const at = (written: string) => {
    const line = lineOf(source.content, `"${written}"`) ?? lineOf(source.content, written);
    return { file: page.source, line: line ? line + source.lineOffset : 1 };
  };
  for (const slot of built.slots) {
    const from = slot.kind === 'table' ? slot.query.from : undefined;
    if (from && !docs.some((doc) => isInFolder(doc, from))) {
      faults.error(
        at(from),
        `<DocTable> takes its rows from "${from}", which is no folder of the docs`,
        `Did you mean "${closest(from, [...new Set(docs.map(({ folder }) => folder))])}"?`,
      );
    }
    const named = slot.kind === 'see-also' ? slot.ids : ['id' in slot ? slot.id : undefined];
    for (const id of named) {
      if (id && !docs.some((doc) => doc.id === id))
        faults.error(
          at(id),
          `"${id}" is the id of no doc`,
          `Did you mean "${closest(
            id,
            docs.map((doc) => doc.id),
          )}"?`,
        );
    }
  }
}

/** Typed fields, and the folders and ids that tables and references name. */
export function checkMetadata(checking: Checking): void {
  for (const compiled of checking.pages) {
    if (compiled.page.doc) checkFields(compiled, checking);
    checkSlots(compiled, checking);
  }
}
