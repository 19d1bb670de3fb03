import { useEffect, useState } from 'react';
import { withBase } from '../../routing/app-routes';
import type { Hit } from '../search-hit';

interface Answer {
  query: string;
  /** Missing where the search failed. */
  hits?: Hit[];
}

/** The answer to the latest query that has one. The last stays on show while the next is on its way. */
export function useSearch(query: string, from: string): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    if (!query) return undefined;
    const stop = new AbortController();
    const timer = setTimeout(async () => {
      try {
        const response = await fetch(withBase(`/api/search?${new URLSearchParams({ q: query, from })}`), {
          signal: stop.signal,
        });
        setAnswer({ query, hits: response.ok ? (await response.json()).results : undefined });
      } catch {
        if (!stop.signal.aborted) setAnswer({ query });
      }
    }, 60);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [query, from]);
  return query ? answer : undefined;
}
