import type { ComponentProps, ComponentType, ReactNode } from 'react';
import { Admonition, type AdmonitionProps, withTitleProp } from '../content/admonition';
import { Details, Heading, type HeadingProps, Image, Mermaid } from '../content/basics';
import { CodeBlock } from '../content/code-block';
import { Head } from '../content/head';
import { Link } from '../content/link';
import { DocCardList, DocMeta, DocRef, DocTable, Restricted, SeeAlso } from '../content/per-reader-components';
import { TabItem, Tabs } from '../content/tabs';
import { usePage } from './page-context';

/** Renders the site's override of this name if there is one, and the original otherwise. */
function overridable<P extends object>(name: string, original: ComponentType<P>): (props: P) => ReactNode {
  return function Overridable(props) {
    const Chosen = (usePage().overrides[name] as ComponentType<P> | undefined) ?? original;
    return <Chosen {...props} />;
  };
}

const OverridableCodeBlock = overridable('CodeBlock', CodeBlock);
const OverridableHeading = overridable('Heading', Heading);
const OverridableAdmonition = overridable('Admonition', Admonition);

export function Code({
  'data-fence': isFence,
  ...props
}: ComponentProps<'code'> & { 'data-fence'?: unknown }): ReactNode {
  // A site's `code` override may drop `data-fence`, so a trailing newline also counts: inline code never has one.
  return isFence === undefined && !(typeof props.children === 'string' && props.children.endsWith('\n')) ? (
    <code {...props} />
  ) : (
    <OverridableCodeBlock {...props} />
  );
}

/** A fenced code block renders its own `pre`, so it must not be wrapped in a second one. */
function Pre(props: ComponentProps<'pre'>): ReactNode {
  const inner = (props.children as { props?: object } | undefined)?.props;
  return inner && 'data-fence' in inner ? props.children : <pre {...props} />;
}

function Table(props: ComponentProps<'table'>): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard
  return <table tabIndex={0} {...props} />;
}

function Input(props: ComponentProps<'input'>): ReactNode {
  return <input aria-label={props.type === 'checkbox' ? 'Done' : undefined} {...props} />;
}

function Placeholder({ at }: { at: string }): ReactNode {
  return usePage().placeholders?.[Number(at)];
}

const headings = (['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const).map((as) => [
  as,
  (props: Omit<HeadingProps, 'as'>) => <OverridableHeading as={as} {...props} />,
]);

export const STANDARD_COMPONENTS = {
  ...Object.fromEntries(headings),
  a: overridable('MDXComponents/A', Link),
  img: overridable('MDXComponents/Img', Image),
  code: overridable('MDXComponents/Code', Code),
  pre: Pre,
  table: Table,
  input: Input,
  admonition: (props: AdmonitionProps) => <OverridableAdmonition {...withTitleProp(props)} />,
  mermaid: overridable('Mermaid', Mermaid),
  details: overridable('Details', Details),
  Details: overridable('Details', Details),
  Head,
  Tabs: overridable('Tabs', Tabs),
  TabItem: overridable('TabItem', TabItem),
  DocCardList: overridable('DocCardList', DocCardList),
  DocTable,
  DocRef,
  DocMeta,
  SeeAlso,
};

/**
 * The components that a page may use without importing them. `Restricted` and the placeholder come last so that a site
 * cannot override them, since they protect restricted content.
 */
export function mdxComponents(): Record<string, unknown> {
  const own = usePage().overrides.MDXComponents as object | undefined;
  return { ...STANDARD_COMPONENTS, ...own, Restricted, CarrelPlaceholder: Placeholder };
}
