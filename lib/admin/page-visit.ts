import { forbidden, redirect, unauthorized } from 'next/navigation';
import { after } from 'next/server';
import { currentVisit } from '../auth/current-visit';
import type { Visit } from '../auth/visit';
import { placeAt } from '../places/place-at';
import type { Reading } from '../reading/reading';
import { appHref, loginHref, withoutBase } from '../routing/app-routes';
import { encodePath } from '../site/urls';
import { type Clearance, isCleared } from './actor';
import { recordRefusal } from './refusals';

async function clearedVisit(clearance: Clearance, href: string): Promise<Visit> {
  const visit = await currentVisit();
  if (isCleared(visit, clearance)) return visit;
  if (visit.badCredential) unauthorized();
  if (visit.via === 'none' || visit.via === 'link') redirect(withoutBase(loginHref(href)));
  await recordRefusal(visit, 'admin.refused', href);
  forbidden();
}

/** Every admin page starts with this, because a layout protects nothing. */
export function adminVisit(section = ''): Promise<Visit> {
  return clearedVisit('admin', appHref('admin', section));
}

export function accountVisit(): Promise<Visit> {
  return clearedVisit('person', appHref('account'));
}

/** Runs after the response, so that its time does not tell a hidden page from a missing one. */
export function noteRefusedPage(reading: Reading, path: string): void {
  after(async () => {
    const found = placeAt(reading, encodePath(path));
    if (found && !found.allowed) await recordRefusal(reading.visit, 'page.refused', found.path);
  });
}
