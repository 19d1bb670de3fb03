/** @type {import('carrel').Config} */
export default {
  title: 'Team Handbook',
  tagline: 'How we work, and what we run',
  favicon: 'img/logo.svg',
  docs: { routeBasePath: '/' },
  markdown: { mermaid: true },
  fields: {
    status: { type: 'choice', choices: { planned: 'blue', beta: 'yellow', stable: 'green', retiring: 'red' } },
    since: { type: 'version' },
    owner: { type: 'person' },
    review: { type: 'date', label: 'Review by' },
  },
  themeConfig: {
    navbar: {
      logo: { src: 'img/logo.svg' },
      title: 'Team Handbook',
      items: [
        { type: 'docSidebar', sidebarId: 'defaultSidebar', label: 'Handbook' },
        { to: '/engineering/services', label: 'Services', activeBaseRegex: '^$' },
      ],
    },
  },
};
