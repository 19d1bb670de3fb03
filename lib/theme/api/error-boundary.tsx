import { Component, type ReactNode } from 'react';

interface Props {
  fallback?: (failure: { error: Error; tryAgain(): void }) => ReactNode;
  children?: ReactNode;
}

export function SpoiltSpot(): ReactNode {
  return (
    <p className="carrel-spoilt" role="note">
      This part of the page could not be shown.
    </p>
  );
}

/** Next throws to redirect or to answer 404, and those must pass. */
export function isNextSignal(error: unknown): boolean {
  return String((error as { digest?: unknown } | null)?.digest).startsWith('NEXT_');
}

/** Keeps a component that throws from taking the page with it. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    if (isNextSignal(error)) throw error;
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return this.props.fallback ? (
      this.props.fallback({ error, tryAgain: () => this.setState({ error: undefined }) })
    ) : (
      <SpoiltSpot />
    );
  }
}
