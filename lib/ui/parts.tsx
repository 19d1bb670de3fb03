import type { ReactNode } from 'react';
import type { Paged } from '../admin/paging';
import './controls.css';
import './forms.css';
import './parts.css';

export function Badge({ tone, children }: { tone?: 'good' | 'warn' | 'bad' | 'accent'; children: ReactNode }) {
  return (
    <span className="ui-badge" data-tone={tone}>
      {children}
    </span>
  );
}

interface HeadingProps {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
}

export function PageHeading({ title, lead, actions, back }: HeadingProps & { back?: ReactNode }) {
  return (
    <div className="ui-heading">
      <div>
        {back && <p className="ui-back">{back}</p>}
        <h1>{title}</h1>
        {lead && <p className="ui-lead">{lead}</p>}
      </div>
      {actions && <div className="ui-buttons">{actions}</div>}
    </div>
  );
}

export function Section({ title, lead, actions, children }: HeadingProps & { children?: ReactNode }) {
  return (
    <section className="ui-section" aria-label={title}>
      <div className="ui-section-head">
        <div>
          <h2>{title}</h2>
          {lead && <p className="ui-hint">{lead}</p>}
        </div>
        {actions && <div className="ui-buttons">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function Rows({ empty, children }: { empty?: string; children: ReactNode[] }) {
  const hasRows = children.flat().some(Boolean);
  return hasRows ? <ul className="ui-rows">{children}</ul> : <p className="ui-empty">{empty}</p>;
}

/** One thing in a list: what it is, a line about it, and facts or buttons at the end. */
export function Row({ title, detail, children }: { title: ReactNode; detail?: ReactNode; children?: ReactNode }) {
  return (
    <li className="ui-row">
      <div className="ui-row-main">
        <div className="ui-row-title">{title}</div>
        {detail && <div className="ui-hint">{detail}</div>}
      </div>
      {children && <div className="ui-row-end">{children}</div>}
    </li>
  );
}

export function Pager({
  page,
  pages,
  hrefOf,
}: Pick<Paged<unknown>, 'page' | 'pages'> & { hrefOf(page: string): string }) {
  if (pages === 1) return null;
  return (
    <div className="ui-pager">
      <span className="ui-hint">
        Page {page} of {pages.toLocaleString('en')}
      </span>
      {page > 1 && (
        <a className="ui-button" rel="prev" href={hrefOf(String(page - 1))}>
          Previous
        </a>
      )}
      {page < pages && (
        <a className="ui-button" rel="next" href={hrefOf(String(page + 1))}>
          Next
        </a>
      )}
    </div>
  );
}
