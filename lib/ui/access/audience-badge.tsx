import type { Audience } from '../../admin/content/audience';
import { Badge } from '../parts';

const TONES = { public: 'good', members: undefined, roles: 'accent', held: 'warn' } as const;

export function AudienceBadge({ audience: { kind, label } }: { audience: Audience }) {
  return <Badge tone={TONES[kind]}>{label}</Badge>;
}
