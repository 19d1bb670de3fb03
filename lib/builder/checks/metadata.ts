import { closest } from 'fastest-levenshtein';
import { fieldValue } from '../../metadata/record';
import { isInFolder } from '../../metadata/select';
import { toDocRecord } from '../../metadata/to-doc-record';
import { validateFieldValue } from '../../metadata/validate-field';
import { findLine } from '../../model/diagnostics';
import { readText } from '../../site/read-text';
import { findKeyLine } from '../../site/validate';
import { lazy } from '../../util/lazy';
import type { PageWithBuild } from '../compile-pages';
import type { CheckContext } from '.';

function checkFields({ page, source }: PageWithBuild, { site, diagnostics }: CheckContext): void {
  const record = toDocRecord(page, site.settings.fields);
  for (const [name, definition] of Object.entries(site.settings.fields)) {
    const problem = validateFieldValue(fieldValue(record, name), definition);
    if (!problem) continue;
    const line = findKeyLine(readText(source.path), name.split('.').at(-1) ?? name) ?? 1;
    diagnostics.error(
      { file: page.source, line },
      `The field "${name}" ${problem}`,
      'Correct it, or change the field in the config.',
    );
  }
}

function checkSlots({ page, source, built }: PageWithBuild, { site, diagnostics }: CheckContext): void {
  const listDocs = lazy(() =>
    site.pages.flatMap(({ page: { doc } }) =>
      doc && doc.instance === (page.doc?.instance ?? doc.instance) ? [doc] : [],
    ),
  );
  const at = (written: string) => {
    const line = findLine(source.content, `"${written}"`) ?? findLine(source.content, written);
    return { file: page.source, line: line ? line + source.lineOffset : 1 };
  };
  for (const slot of built.slots) {
    const from = slot.kind === 'table' ? slot.query.from : undefined;
    if (from && !listDocs().some((doc) => isInFolder(doc, from))) {
      diagnostics.error(
        at(from),
        `<DocTable> takes its rows from "${from}", which is not a folder of the docs`,
        `Did you mean "${closest(from, [...new Set(listDocs().map(({ folder }) => folder))])}"?`,
      );
    }
    const named = slot.kind === 'see-also' ? slot.ids : ['id' in slot ? slot.id : undefined];
    for (const id of named) {
      if (id && !listDocs().some((doc) => doc.id === id))
        diagnostics.error(
          at(id),
          `"${id}" is not the id of any doc`,
          `Did you mean "${closest(
            id,
            listDocs().map((doc) => doc.id),
          )}"?`,
        );
    }
  }
}

/** Checks the values of typed fields, and that the folders and ids named by tables and references exist. */
export function checkMetadata(checkContext: CheckContext): void {
  for (const compiled of checkContext.pages) {
    if (compiled.page.doc) checkFields(compiled, checkContext);
    checkSlots(compiled, checkContext);
  }
}
