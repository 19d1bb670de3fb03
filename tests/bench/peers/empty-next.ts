import { makeSite } from '../../support/site';
import { served } from '../commands';
import { install, NEXT, NEXT_START, nextBuild } from './common';

/** An empty dynamic page on Carrel's own version of Next: the ceiling. */
export async function buildEmptyNext() {
  const folder = makeSite({
    'package.json': {},
    'app/layout.js': 'export default ({ children }) => <html lang="en"><body>{children}</body></html>;',
    'app/page.js': "export const dynamic = 'force-dynamic';\nexport default () => <p>Empty</p>;",
  });
  await install(folder, NEXT);
  await nextBuild(folder);
  return { serve: () => served(NEXT_START, folder) };
}
