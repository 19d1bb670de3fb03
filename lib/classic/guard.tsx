import { Component, type ReactNode, Suspense, useContext } from 'react';
import { PageContext } from './page-context';

interface GuardProps {
  fallback: ReactNode;
  children: ReactNode;
}

type BoundaryProps = GuardProps & { resetKey: unknown };

class Boundary extends Component<BoundaryProps, { hasFailed: boolean; resetKey: unknown }> {
  override state = { hasFailed: false, resetKey: this.props.resetKey };

  static getDerivedStateFromError(): object {
    return { hasFailed: true };
  }

  static getDerivedStateFromProps({ resetKey }: BoundaryProps, state: { resetKey: unknown }): object | null {
    return resetKey === state.resetKey ? null : { hasFailed: false, resetKey };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? this.props.fallback : this.props.children;
  }
}

/** Keeps an error from breaking the rest of the page. On the server only a `Suspense` boundary can do that. */
export function Guard({ fallback, children }: GuardProps): ReactNode {
  const loaded = useContext(PageContext);
  if (loaded?.isolatesErrors) return <Suspense fallback={fallback}>{children}</Suspense>;
  return (
    <Boundary fallback={fallback} resetKey={loaded?.page}>
      {children}
    </Boundary>
  );
}

export const FAILED_NOTICE = (
  <p className="alert alert--warning" role="alert" data-chrome="">
    This part of the page could not be shown.
  </p>
);

/** Wraps one of the site's own theme components. If it throws, what it was given to show takes its place. */
export function guardPart(part: unknown): unknown {
  if (typeof part !== 'function') return part;
  const Part = part as ThemePart;
  function GuardedPart(props: { children?: ReactNode; content?: unknown; route?: unknown }): ReactNode {
    const fallback =
      typeof props.children === 'function' ? null : (props.children ?? (props.route ? FAILED_NOTICE : null));
    return (
      <Guard fallback={fallback}>
        <Part {...props} />
      </Guard>
    );
  }
  return Object.assign(GuardedPart, part);
}
