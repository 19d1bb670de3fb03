// This file takes the keys of docusaurus.config.js, and Carrel's own.
/** @type {import('carrel').Config} */
export default {
  title: 'Our docs',
  docs: { routeBasePath: '/' },
  // With 'public', a page that has no rule is open to everyone.
  access: { default: 'members' },
};
