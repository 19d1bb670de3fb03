import { Component, type ReactNode } from 'react';

interface Props {
  fallback?: (failure: { error: Error; tryAgain(): void }) => ReactNode;
  /** When this changes, the children are tried again. */
  resetKey?: string;
  children?: ReactNode;
}

export function ErrorFallback(): ReactNode {
  return (
    <p className="carrel-spoilt" role="note">
      This part of the page could not be shown.
    </p>
  );
}

/**
 * Next implements redirects and 404s by throwing. Catching those errors would cancel them, so they must be rethrown.
 */
export function isNextControlFlowError(error: unknown): boolean {
  return String((error as { digest?: unknown } | null)?.digest).startsWith('NEXT_');
}

/** Shows a fallback for a component that throws, so the rest of the page still renders. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    if (isNextControlFlowError(error)) throw error;
    return { error };
  }

  override componentDidUpdate({ resetKey }: Props): void {
    if (this.state.error && resetKey !== this.props.resetKey) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return this.props.fallback ? (
      this.props.fallback({ error, tryAgain: () => this.setState({ error: undefined }) })
    ) : (
      <ErrorFallback />
    );
  }
}
