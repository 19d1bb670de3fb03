import { isCleared } from '../admin/actor';
import { currentVisit } from '../auth/current-visit';
import type { Visit } from '../auth/visit';
import type { View } from '../theme/views';
import { LazyAccessPanel, LazyRequestAccess, LazyViewAsBanner } from './lazy';

/** These are also drawn around the sign-in and error pages, which must work without the database. */
function visitIfAny() {
  return currentVisit().catch(() => undefined);
}

export async function ViewAsNotice() {
  const viewingAs = (await visitIfAny())?.viewingAs;
  return viewingAs && <LazyViewAsBanner label={viewingAs.label} />;
}

export async function RequestAccess() {
  const visit = await visitIfAny();
  return visit && isCleared(visit, 'person') && <LazyRequestAccess email={visit.email} />;
}

export function accessControl(visit: Visit, { screen }: View) {
  const article = 'article' in screen ? screen.article : screen.kind === 'post' && screen.post;
  return article && isCleared(visit, 'admin') && <LazyAccessPanel key={article.place} place={article.place} />;
}
