import { join, posix, resolve } from 'node:path';
import { staticPlace } from '../../access/place';
import { lineOf } from '../../site/faults';
import { findFiles, posixRelative } from '../../site/files';
import { readText } from '../../site/read-text';
import type { Checking } from '.';

const PAGES = '**/*.[mM][dD]{,[xX]}';
const CATEGORY_FILES = '**/_category_.*';
const FRONT_MATTER = /^\s*---[ \t]*\n[\s\S]*?\n---/;
const IN_FRONT_MATTER = /^access\s*:(?!\s*public\s*$)/m;
const IN_CATEGORY_FILE = /\baccess["']?\s*:(?!\s*["']?public\b)/;

/** A static file is sent as it is, so a rule written among them would protect nothing. */
export function checkStaticRules({ site, faults }: Checking): void {
  for (const folder of site.config.staticDirectories.map((name) => resolve(site.folder, name))) {
    for (const name of findFiles(folder, [PAGES, CATEGORY_FILES], [], true)) {
      const text = readText(join(folder, name));
      const isPage = /\.mdx?$/i.test(name);
      const line = isPage
        ? lineOf(FRONT_MATTER.exec(text)?.[0] ?? '', IN_FRONT_MATTER)
        : lineOf(text, IN_CATEGORY_FILE);
      if (!line) continue;
      faults.error(
        { file: posixRelative(site.folder, join(folder, name)), line },
        'A rule among the static files would restrict nothing',
        `Move the file among the pages, or drop the line and use "carrel restrict ${staticPlace(isPage ? name : posix.dirname(name))}".`,
      );
    }
  }
}
