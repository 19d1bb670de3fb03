import { createContext, type ReactNode, useContext } from 'react';
import { Link, type LinkProps } from '../content/link';
import { pageTitle } from '../title';
import { FRAME_OVERRIDES, PROVIDER_OVERRIDES } from './overrides';
import { NeedsReader, usePage } from './page-context';

interface Wrapping {
  children?: ReactNode;
}

/** The children of each part on the way down, the nearest first. They may hold an outlet of the part above. */
const Inner = createContext<ReactNode[]>([]);

/** Stands in a server-rendered part where the children that a site's wrapper hands it belong. */
export function Outlet(): ReactNode {
  const [children, ...above] = useContext(Inner);
  return <Inner value={above}>{children}</Inner>;
}

function original(name: string): (props: Wrapping) => ReactNode {
  return function Original({ children }) {
    const { originals } = usePage();
    if (!originals) throw new NeedsReader();
    const above = useContext(Inner);
    return name in originals ? <Inner value={[children, ...above]}>{originals[name]}</Inner> : children;
  };
}

const LayoutFrame = original('Layout');

function Layout({
  title,
  description,
  noFooter,
  wrapperClassName,
  children,
}: Wrapping & { title?: string; description?: string; noFooter?: boolean; wrapperClassName?: string }): ReactNode {
  const { site, route } = usePage();
  return (
    <LayoutFrame>
      {route && <title>{pageTitle(title, site.siteConfig)}</title>}
      {description && <meta name="description" content={description} />}
      {wrapperClassName || noFooter ? (
        <div className={wrapperClassName} data-no-footer={noFooter || undefined}>
          {children}
        </div>
      ) : (
        children
      )}
    </LayoutFrame>
  );
}

export function PassThrough({ children }: Wrapping): ReactNode {
  return children;
}

export function NavbarLink({
  label,
  html,
  mobile,
  position: _position,
  type: _type,
  className = '',
  ...props
}: LinkProps & { label?: string; html?: string; mobile?: boolean; position?: string }): ReactNode {
  const content = html ? { dangerouslySetInnerHTML: { __html: html } } : { children: label };
  return (
    <Link {...props} {...content} className={`${mobile ? 'menu__link' : 'navbar__item navbar__link'} ${className}`} />
  );
}

/** Carrel's parts of the page, as components that a site's own can wrap or rearrange. */
export const FRAME_ORIGINALS: Record<string, unknown> = {
  ...Object.fromEntries(FRAME_OVERRIDES.map((name) => [name, original(name)])),
  ...Object.fromEntries(PROVIDER_OVERRIDES.map((name) => [name, PassThrough])),
  Layout,
};
