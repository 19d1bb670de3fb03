import type { ComponentProps, ComponentType, ReactNode } from 'react';
import { Admonition, type AdmonitionProps, withTitleProp } from '../content/admonition';
import { Details, Heading, type HeadingProps, Image, Mermaid } from '../content/basics';
import { CodeBlock } from '../content/code-block';
import { Head } from '../content/head';
import { Link } from '../content/link';
import { DocCardList, DocMeta, DocRef, DocTable, Restricted, SeeAlso } from '../content/reader-parts';
import { TabItem, Tabs } from '../content/tabs';
import { usePage } from './page-context';

/** A component that gives way to the site's own of that name. */
function overridable<P extends object>(name: string, original: ComponentType<P>): (props: P) => ReactNode {
  return function Overridable(props) {
    const Chosen = (usePage().overrides[name] as ComponentType<P> | undefined) ?? original;
    return <Chosen {...props} />;
  };
}

const AnyCodeBlock = overridable('CodeBlock', CodeBlock);
const AnyHeading = overridable('Heading', Heading);
const AnyAdmonition = overridable('Admonition', Admonition);

export function Code({
  'data-fence': isFence,
  ...props
}: ComponentProps<'code'> & { 'data-fence'?: unknown }): ReactNode {
  // A site's own `code` may pass on only some props, and a fence is the only code that ends a line.
  return isFence === undefined && !(typeof props.children === 'string' && props.children.endsWith('\n')) ? (
    <code {...props} />
  ) : (
    <AnyCodeBlock {...props} />
  );
}

/** A fence draws its own `pre`. */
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

function Hole({ at }: { at: string }): ReactNode {
  return usePage().holes?.[Number(at)];
}

const headings = (['h1', 'h2', 'h3', 'h4', 'h5', 'h6'] as const).map((as) => [
  as,
  (props: Omit<HeadingProps, 'as'>) => <AnyHeading as={as} {...props} />,
]);

export const STANDARD_COMPONENTS = {
  ...Object.fromEntries(headings),
  a: overridable('MDXComponents/A', Link),
  img: overridable('MDXComponents/Img', Image),
  code: overridable('MDXComponents/Code', Code),
  pre: Pre,
  table: Table,
  input: Input,
  admonition: (props: AdmonitionProps) => <AnyAdmonition {...withTitleProp(props)} />,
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

/** The components that a page may use without importing them. A site can replace all but the two that guard content. */
export function mdxComponents(): Record<string, unknown> {
  const own = usePage().overrides.MDXComponents as object | undefined;
  return { ...STANDARD_COMPONENTS, ...own, Restricted, CarrelHole: Hole };
}
