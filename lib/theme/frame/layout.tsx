import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import type { FrameView } from '../views';
import { renderFooter } from './footer';
import { DRAWER_ID, renderNavbar, renderNavbarEntries } from './navbar';
import { PartRenderer } from './part-renderer';

function renderAnnouncementBar({ frame }: PartRenderer): ReactNode {
  if (!frame.theme.announcementBar) return null;
  const { id, content, backgroundColor, textColor: color, isCloseable } = frame.theme.announcementBar;
  return (
    <section
      className="theme-announcement-bar"
      aria-label="Announcement"
      style={{ backgroundColor, color: color ?? (backgroundColor && '#14171c') }}
    >
      <div dangerouslySetInnerHTML={{ __html: content }} />
      {isCloseable && (
        <button
          type="button"
          className="carrel-icon-button"
          data-action="dismiss"
          data-id={id}
          aria-label="Close the announcement"
        />
      )}
    </section>
  );
}

/** On a wide screen this is the sidebar. On a narrow one it is the drawer, with the navbar's links on top. */
function renderSidePanel(parts: PartRenderer, sidebar: ReactNode): ReactNode {
  const { frame, t } = parts;
  return (
    <aside
      id={DRAWER_ID}
      popover="auto"
      aria-label={t('carrel.menu', 'Menu')}
      className={clsx('carrel-side', sidebar && 'theme-doc-sidebar-container')}
    >
      <div className="carrel-drawer__head">
        <b>{frame.brand.title}</b>
        <button
          type="button"
          className="carrel-icon-button"
          data-icon="close"
          popoverTarget={DRAWER_ID}
          popoverTargetAction="hide"
          aria-label={t('carrel.closeMenu', 'Close the menu')}
        />
      </div>
      {frame.navbar.length > 0 && <div className="carrel-drawer__links">{renderNavbarEntries(parts)}</div>}
      {sidebar}
      {sidebar && frame.theme.docs.sidebar.hideable && (
        <button
          type="button"
          className="carrel-icon-button"
          data-action="hide-sidebar"
          aria-label={t('carrel.hideSidebar', 'Hide or show the sidebar')}
        />
      )}
    </aside>
  );
}

interface LayoutContent {
  sidebar?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function renderLayout(parts: PartRenderer, { sidebar, className, children }: LayoutContent): ReactNode {
  // The frame stays mounted between pages. What is keyed by the URL starts afresh on each.
  const { currentUrl } = parts.frame;
  const hasDrawer = Boolean(sidebar) || parts.frame.navbar.length > 0;
  const top = (
    <>
      <a href="#carrel-main" className="carrel-skip">
        {parts.t('theme.common.skipToMainContent', 'Skip to the content')}
      </a>
      {parts.render('AnnouncementBar', renderAnnouncementBar(parts))}
      {parts.render('Navbar', renderNavbar(parts, hasDrawer))}
    </>
  );
  const bottom = parts.render('Footer', renderFooter(parts));
  const frame = (inner: ReactNode): ReactNode => (
    <div className={clsx('carrel-page', className)}>
      {top}
      <div className="carrel-columns">
        {hasDrawer && renderSidePanel(parts, sidebar)}
        <div key={currentUrl} id="carrel-main" tabIndex={-1} className="theme-layout-main main-wrapper">
          {inner}
        </div>
      </div>
      {bottom}
    </div>
  );
  return parts.renderWithChildren('Layout', frame, <Fragment key={currentUrl}>{parts.wrapMain(children)}</Fragment>);
}

/** The site's navbar and footer around one of Carrel's own pages. None of the site's own code runs there. */
export function AppFrame({ frame, children }: { frame: FrameView; children: ReactNode }): ReactNode {
  return renderLayout(new PartRenderer(frame, false), { children });
}
