// This file takes the keys of docusaurus.config.js, and Carrel's own.
export default {
  title: 'Our docs',
  docs: { routeBasePath: '/' },
  // With 'public', a page that has no rule is open to everyone.
  access: { default: 'members' },
};
