import { appHref, loginHref, withBase } from '../routing/app-routes';
import { absoluteHref } from '../settings/origin';
import { encodePath } from '../site/urls';
import { currentStore } from '../store/open';
import type { Message } from './message';

function site(): string {
  return currentStore().manifest.site.title;
}

export function codeMail(to: string, code: string): Message {
  return {
    to,
    subject: `Your sign-in code for ${site()}`,
    paragraphs: ['Enter this code in the window where you asked for it:'],
    code,
    footnote: 'It works once, for ten minutes. If you did not ask for it, there is nothing to do.',
  };
}

export function singleSignOnMail(to: string): Message {
  return {
    to,
    subject: `How to sign in to ${site()}`,
    paragraphs: ['Addresses at your domain use single sign-on, so no code was sent.'],
    button: { label: 'Sign in', href: absoluteHref(appHref('login')) },
  };
}

export function invitationMail(to: string, by: string): Message {
  return {
    to,
    subject: `You are invited to ${site()}`,
    paragraphs: [`${by} invited you to ${site()}. Sign in with this address. You need no password.`],
    button: { label: 'Sign in', href: absoluteHref(loginHref(withBase('/'))) },
  };
}

export function requestMail(to: string, { email, path, note }: { email: string; path: string; note: string }): Message {
  return {
    to,
    subject: `${email} asks for access in ${site()}`,
    paragraphs: [`${email} asks to read ${path}.`, ...(note ? [`Their note: ${note}`] : [])],
    button: { label: 'Review the request', href: absoluteHref(appHref('admin', '/requests')) },
  };
}

/** It names only the address that the person asked for, since a title may be theirs to read no more than the page. */
export function answerMail(to: string, path: string, approved: boolean, note: string): Message {
  const answer = approved ? 'approved' : 'declined';
  return {
    to,
    subject: `Your request in ${site()} was ${answer}`,
    paragraphs: [`Your request to read ${path} was ${answer}.`, ...(note ? [`The admin's note: ${note}`] : [])],
    ...(approved && { button: { label: 'Open the page', href: absoluteHref(encodePath(path)) } }),
  };
}
