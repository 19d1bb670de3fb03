import { withBase } from '../../routing/app-routes';
import { enterRelease } from '../runtime/release';

// A slim image has no curl, and only the release knows the site's base URL.
enterRelease(import.meta.url);
const { ok } = await fetch(`http://127.0.0.1:${process.env.PORT || 3000}${withBase('/api/health')}`);
process.exit(ok ? 0 : 1);
