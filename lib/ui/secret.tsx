'use client';

import { useEffect, useRef, useState } from 'react';

export function Secret({ message, secret, onDone }: { message: string; secret: string; onDone?: () => void }) {
  const input = useRef<HTMLInputElement>(null);
  const [label, setLabel] = useState('Copy');

  useEffect(() => input.current?.select(), []);

  async function copy() {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(secret);
      setLabel('Copied');
    } catch {
      setLabel('Selected: copy it by hand');
    }
  }

  return (
    <div className="ui-form">
      <p className="ui-text" role="status">
        {message}
      </p>
      <input ref={input} className="ui-input ui-mono" aria-label="Secret" value={secret} readOnly />
      <div className="ui-actions">
        <button type="button" className="ui-button" onClick={onDone}>
          Done
        </button>
        <button type="button" className="ui-button" data-tone="primary" onClick={copy}>
          {label}
        </button>
      </div>
    </div>
  );
}
