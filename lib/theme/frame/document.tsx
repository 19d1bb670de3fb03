import type { ReactNode } from 'react';
import { withNonce } from '../../http/nonce';
import type { Shell } from '../../reading/shell';
import { Html } from '../client/html';
import { Navigation } from '../client/navigation';
import { colorModeScript } from '../color-mode';
import { DISMISSED_KEY, SIDEBAR_KEY } from '../storage';
import { HeadTags } from './head-tags';

/** Applies the reader's choices before the first paint. */
function choicesScript({ colorMode, announcementId }: Shell): string {
  const id = JSON.stringify(announcementId ?? null).replaceAll('<', '\\u003c');
  const flags = `h.toggleAttribute("data-dismissed",s.getItem("${DISMISSED_KEY}")===${id});h.toggleAttribute("data-no-sidebar",!!s.getItem("${SIDEBAR_KEY}"))`;
  return `${colorModeScript(colorMode)}try{const h=document.documentElement,s=localStorage;${flags}}catch{}`;
}

function injected(html: string): ReactNode {
  return html && <div className="carrel-run" suppressHydrationWarning dangerouslySetInnerHTML={{ __html: html }} />;
}

export function SiteDocument({
  shell,
  nonce,
  children,
}: {
  shell: Shell;
  nonce?: string;
  children: ReactNode;
}): ReactNode {
  const { brand, title, titleDelimiter, languages, colorMode, bodyHtml, build } = shell;
  return (
    <Html site={{ brand, title, titleDelimiter }} languages={languages} colorMode={colorMode}>
      <head>
        <script nonce={nonce} dangerouslySetInnerHTML={{ __html: choicesScript(shell) }} />
        <HeadTags tags={shell.tags} stylesheets={shell.stylesheets} nonce={nonce} />
      </head>
      <body>
        {injected(withNonce(bodyHtml.before, nonce))}
        {children}
        {injected(withNonce(bodyHtml.after, nonce))}
        <Navigation build={build} />
      </body>
    </Html>
  );
}
