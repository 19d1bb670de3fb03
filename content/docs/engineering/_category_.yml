label: Engineering
position: 3
collapsed: false
link:
  type: generated-index
  slug: /engineering
  description: How we build, ship and run our services.
