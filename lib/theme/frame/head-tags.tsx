import { find, hastToReact, html } from 'property-information';
import { createElement, type ReactNode } from 'react';
import type { HtmlTag } from '../../site/model';

function propsOf({ attributes, innerHTML }: HtmlTag): object {
  const props = Object.entries(attributes).map(([name, value]) => {
    const { property, attribute, space } = find(html, name);
    return [space ? (hastToReact[property] ?? property) : attribute, value];
  });
  // React takes no handlers as text, and a tag's attributes are all text.
  return {
    ...Object.fromEntries(props.filter(([name]) => !/^on[A-Z]|^style$/.test(String(name)))),
    dangerouslySetInnerHTML: innerHTML ? { __html: innerHTML } : undefined,
  };
}

export function HeadTags({ tags, stylesheets }: { tags: HtmlTag[]; stylesheets: string[] }): ReactNode {
  return (
    <>
      {stylesheets.map((href) => (
        <link key={href} rel="stylesheet" href={href} precedence="site" />
      ))}
      {tags.map((tag, key) => createElement(tag.tagName, { ...propsOf(tag), key }))}
    </>
  );
}
