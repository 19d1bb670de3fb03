import type { AccessDetails } from '../../admin/content/access-details';
import { pluralize } from '../../util/pluralize';
import { AudienceBadge } from './audience-badge';
import { GrantsSection } from './grants-section';
import { LinksSection } from './links-section';
import { ManagersSection } from './managers-section';
import { RulesSection } from './rules-section';

export function AudienceSummary({ details: { audience, readers, links } }: { details: AccessDetails }) {
  const people = `${pluralize(readers.total, 'person', 'people')} can read this`;
  return (
    <>
      <AudienceBadge audience={audience} /> {audience.kind === 'public' ? 'Anyone can read this' : people}
      {links.length > 0 && `, and it has ${pluralize(links.length, 'share link')}`}.
    </>
  );
}

export function AccessEditor({ details }: { details: AccessDetails }) {
  return (
    <>
      <RulesSection details={details} />
      <GrantsSection details={details} />
      <LinksSection details={details} />
      <ManagersSection details={details} />
    </>
  );
}
