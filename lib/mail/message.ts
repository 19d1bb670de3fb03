/** A mail as plain data. Every text in it is escaped when it is rendered. */
export interface MailMessage {
  to: string;
  subject: string;
  paragraphs: string[];
  code?: string;
  button?: { label: string; href: string };
  footnote?: string;
}

function escapeText(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll('\n', '<br>');
}

export function renderSubject({ subject }: MailMessage): string {
  return subject.replace(/\p{Cc}+/gu, ' ');
}

export function renderText({ paragraphs, code, button, footnote }: MailMessage): string {
  return [...paragraphs, code, button && `${button.label}: ${button.href}`, footnote].filter(Boolean).join('\n\n');
}

const BODY_STYLE = 'max-width:480px;margin:32px auto;padding:0 16px;font:15px/1.6 system-ui,sans-serif;color:#2c313a';
const CODE_STYLE = 'font:600 30px ui-monospace,monospace;letter-spacing:6px';
const BUTTON_STYLE =
  'display:inline-block;padding:9px 16px;border-radius:8px;background:#14171c;color:#fff;text-decoration:none';

function renderHtml({ paragraphs, code, button, footnote }: MailMessage): string {
  const parts = [
    ...paragraphs.map((text) => `<p>${escapeText(text)}</p>`),
    code && `<p style="${CODE_STYLE}">${escapeText(code)}</p>`,
    button && `<p><a style="${BUTTON_STYLE}" href="${escapeText(button.href)}">${escapeText(button.label)}</a></p>`,
    footnote && `<p style="font-size:13px;color:#5b6370">${escapeText(footnote)}</p>`,
  ];
  return `<!doctype html><meta charset="utf-8"><div style="${BODY_STYLE}">${parts.filter(Boolean).join('')}</div>`;
}

/** A message in the form that both Resend and nodemailer take. */
export function renderMail(
  from: string,
  message: MailMessage,
): Record<'from' | 'to' | 'subject' | 'text' | 'html', string> {
  return {
    from,
    to: message.to,
    subject: renderSubject(message),
    text: renderText(message),
    html: renderHtml(message),
  };
}
