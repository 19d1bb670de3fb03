import { appHref, loginHref, withBasePath } from '../model/app-routes';
import { encodePath } from '../model/urls';
import { absoluteHref } from '../settings/origin';
import { currentStore } from '../store/open';
import type { MailMessage } from './message';

function siteTitle(): string {
  return currentStore().manifest.site.title;
}

export function signInCodeMail(to: string, code: string): MailMessage {
  return {
    to,
    subject: `Your sign-in code for ${siteTitle()}`,
    paragraphs: ['Enter this code in the window where you asked for it:'],
    code,
    footnote: 'It works once, for ten minutes. If you did not ask for it, there is nothing to do.',
  };
}

export function singleSignOnMail(to: string): MailMessage {
  return {
    to,
    subject: `How to sign in to ${siteTitle()}`,
    paragraphs: ['Your domain uses single sign-on, so no code was sent.'],
    button: { label: 'Sign in', href: absoluteHref(appHref('login')) },
  };
}

export function invitationMail(to: string, by: string): MailMessage {
  return {
    to,
    subject: `You are invited to ${siteTitle()}`,
    paragraphs: [`${by} invited you to ${siteTitle()}. Sign in with this email. You need no password.`],
    button: { label: 'Sign in', href: absoluteHref(loginHref(withBasePath('/'))) },
  };
}

export function accessRequestMail(
  to: string,
  { email, path, note }: { email: string; path: string; note: string },
): MailMessage {
  return {
    to,
    subject: `${email} asks for access in ${siteTitle()}`,
    paragraphs: [`${email} asks to read ${path}.`, ...(note ? [`Their note: ${note}`] : [])],
    button: { label: 'Review the request', href: absoluteHref(appHref('admin', '/requests')) },
  };
}

/** Names only the path that the person asked for, because they may not be allowed to see the page's title. */
export function accessDecisionMail(to: string, path: string, approved: boolean, note: string): MailMessage {
  const answer = approved ? 'approved' : 'declined';
  return {
    to,
    subject: `Your request in ${siteTitle()} was ${answer}`,
    paragraphs: [`Your request to read ${path} was ${answer}.`, ...(note ? [`The note with the answer: ${note}`] : [])],
    ...(approved && { button: { label: 'Open the page', href: absoluteHref(encodePath(path)) } }),
  };
}
