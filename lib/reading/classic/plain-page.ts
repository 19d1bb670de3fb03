import { appHref, withBasePath } from '../../model/app-routes';
import type { Translator } from '../../theme/api/messages';
import { escapeHtml } from '../../util/escape-html';
import { pageLanguage } from '../page-language';

const statusTexts = (t: Translator) => ({
  401: [
    t('carrel.status.token.title', 'This token is not valid'),
    t(
      'carrel.status.token.text',
      'It has expired, was revoked or is mistyped. You can make a new one on your account page.',
    ),
  ],
  403: [
    t('carrel.status.forbidden.title', 'You don’t have access to this page'),
    t('carrel.status.forbidden.text', 'It is open only to some people. An admin of this site can let you in.'),
  ],
  404: [
    t('carrel.status.notFound.title', 'Page not found'),
    t('carrel.status.notFound.text', 'There is no page at this URL. It may have moved, or the link may be mistyped.'),
  ],
  500: [
    t('carrel.status.error.title', 'This page cannot be shown right now'),
    t('carrel.status.error.text', 'The problem is on our side, and may be temporary.'),
  ],
});
const STYLE =
  'html{color-scheme:light dark;font:1rem/1.6 system-ui,sans-serif}main{max-width:34rem;margin:14vh auto;padding:0 1.25rem}button{font:inherit;padding:.3rem .9rem}';

/** Shows the answer in place of the form. A plain post would show it as JSON. */
const SEND_SCRIPT = `document.forms[0].onsubmit=async e=>{e.preventDefault();const f=e.target,a=await fetch(f.action,{method:"POST",body:new FormData(f),headers:{accept:"application/json"}}).then(r=>r.json()).catch(()=>({error:"The server did not answer. Try again."}));if(a.goTo)return location.assign(a.goTo);f.hidden=!!a.success;f.nextSibling.textContent=a.success&&f.dataset.done||(a.message??a.error)}`;

function requestForm(path: string, t: Translator): string {
  const fields = `<input type="hidden" name="path" value="${escapeHtml(path)}"><button>${escapeHtml(t('carrel.request.submit', 'Request access'))}</button>`;
  return `<form method="post" action="${withBasePath('/api/admin/requestAccess')}" data-done="${escapeHtml(t('carrel.request.sent', ''))}">${fields}</form><p role="status"></p><script>${SEND_SCRIPT}</script>`;
}

/** A status page for someone who is not sent the theme, because they may read no page. `requestPath` adds a request for access. */
export function plainStatusPage(status: 401 | 403 | 404 | 500, href: string, requestPath?: string): string {
  const { t, htmlLang, direction } = pageLanguage(href);
  const [title, text] = statusTexts(t)[status].map(escapeHtml);
  const form = requestPath ? requestForm(requestPath, t) : '';
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="robots" content="noindex"><title>${title}</title><style>${STYLE}</style>`;
  return `<!doctype html><html lang="${escapeHtml(htmlLang)}" dir="${direction}">${head}<main><h1>${title}</h1><p>${text}</p>${form}<p><a href="${appHref('account')}">${escapeHtml(t('carrel.account', 'Your account'))}</a></p></main></html>`;
}
