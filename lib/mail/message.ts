/** A mail as plain data. Every text in it is escaped when it is rendered. */
export interface Message {
  to: string;
  subject: string;
  paragraphs: string[];
  code?: string;
  button?: { label: string; href: string };
  footnote?: string;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replaceAll('\n', '<br>');
}

export function subjectOf({ subject }: Message): string {
  return subject.replace(/\p{Cc}+/gu, ' ');
}

export function textOf({ paragraphs, code, button, footnote }: Message): string {
  return [...paragraphs, code, button && `${button.label}: ${button.href}`, footnote].filter(Boolean).join('\n\n');
}

const BODY = 'max-width:480px;margin:32px auto;padding:0 16px;font:15px/1.6 system-ui,sans-serif;color:#2c313a';
const CODE = 'font:600 30px ui-monospace,monospace;letter-spacing:6px';
const BUTTON =
  'display:inline-block;padding:9px 16px;border-radius:8px;background:#14171c;color:#fff;text-decoration:none';

export function htmlOf({ paragraphs, code, button, footnote }: Message): string {
  const parts = [
    ...paragraphs.map((text) => `<p>${escaped(text)}</p>`),
    code && `<p style="${CODE}">${escaped(code)}</p>`,
    button && `<p><a style="${BUTTON}" href="${escaped(button.href)}">${escaped(button.label)}</a></p>`,
    footnote && `<p style="font-size:13px;color:#5b6370">${escaped(footnote)}</p>`,
  ];
  return `<!doctype html><meta charset="utf-8"><div style="${BODY}">${parts.filter(Boolean).join('')}</div>`;
}
