const section = (label, items) => ({ type: 'category', label, collapsed: false, items });
const page = (id, label) => ({ type: 'doc', id, label });

export default {
  manual: [
    page('README', 'Overview'),
    'getting-started',
    section('Guides', [
      'moving-from-docusaurus',
      'guides/public-site',
      'guides/contractor',
      'managers',
      page('providers', 'Okta, Entra, Google and others'),
      'scim',
      'assistants',
      'guides/audit-in-ci',
    ]),
    section('Deploying', [
      page('deploy/package', 'Install as a package'),
      page('deploy/vercel', 'Vercel'),
      page('deploy/servers', 'Your own servers'),
      page('deploy/workers', 'Cloudflare Workers'),
      'upgrading',
      'troubleshooting',
    ]),
    section('Reference', [
      'settings',
      'reference',
      'writing',
      'metadata',
      'customising',
      'search',
      'access',
      'admin',
      'sign-in',
      'database',
      'operating',
      'glossary',
    ]),
    section('How it works', ['security', 'performance', 'architecture']),
  ],
};
