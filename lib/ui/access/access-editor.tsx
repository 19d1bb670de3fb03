import type { AccessSheet } from '../../admin/content/access-sheet';
import { counted } from '../../counted';
import { AudienceBadge } from './audience-badge';
import { GrantsSection } from './grants-section';
import { LinksSection } from './links-section';
import { RulesSection } from './rules-section';

export function AudienceSummary({ sheet: { audience, readers, links } }: { sheet: AccessSheet }) {
  const people = `${counted(readers.total, 'person', 'people')} can read this`;
  return (
    <>
      <AudienceBadge audience={audience} /> {audience.kind === 'public' ? 'Anyone can read this' : people}
      {links.length > 0 && `, and it has ${counted(links.length, 'share link')}`}.
    </>
  );
}

export function AccessEditor({ sheet }: { sheet: AccessSheet }) {
  return (
    <>
      <RulesSection sheet={sheet} />
      <GrantsSection sheet={sheet} />
      <LinksSection sheet={sheet} />
    </>
  );
}
