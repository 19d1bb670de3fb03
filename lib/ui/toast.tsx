'use client';

import { useEffect, useState } from 'react';
import { CHANGED_EVENT } from './send-operation';

const SHOWN_FOR_MS = 7_000;

/** Says what was saved. The region is always there, because screen readers announce only changes to one. */
export function Toast() {
  const [message, setMessage] = useState<string>();

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    function show(event: Event) {
      clearTimeout(timer);
      setMessage((event as CustomEvent<string | undefined>).detail);
      timer = setTimeout(() => setMessage(undefined), SHOWN_FOR_MS);
    }
    addEventListener(CHANGED_EVENT, show);
    return () => removeEventListener(CHANGED_EVENT, show);
  }, []);

  return (
    <div className="ui-toast" role="status">
      {message && <p>{message}</p>}
    </div>
  );
}
