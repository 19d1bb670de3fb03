'use client';

import { type ChangeEvent, type FormEvent, useRef } from 'react';
import { describedBy, Problem } from './problem';

/** Sends itself at the sixth digit, whether typed, pasted or filled in. Without scripts it is a plain form. */
export function CodeForm({ action, next, problem }: { action: string; next: string; problem?: string }) {
  const sentAt = useRef(Number.NEGATIVE_INFINITY);

  function tidy({ currentTarget: input }: ChangeEvent<HTMLInputElement>) {
    input.value = input.value.normalize('NFKC').replace(/\D/g, '').slice(0, 6);
    if (input.value.length === 6) input.form?.requestSubmit();
  }

  // Enter after the sixth digit would spend the code twice, and the second answer would replace the first.
  function sendOnce(event: FormEvent) {
    if (event.timeStamp - sentAt.current < 5_000) event.preventDefault();
    else sentAt.current = event.timeStamp;
  }

  return (
    <form method="post" action={action} onSubmit={sendOnce}>
      <input type="hidden" name="next" value={next} />
      <div className="ui-field">
        <label className="ui-label" htmlFor="otp">
          Six-digit code
        </label>
        <input
          className="ui-input sign-in-code"
          id="otp"
          name="otp"
          inputMode="numeric"
          autoComplete="one-time-code"
          required
          // biome-ignore lint/a11y/noAutofocus: The page exists for this one field.
          autoFocus
          onChange={tidy}
          {...describedBy(problem)}
        />
        <Problem text={problem} />
      </div>
      <button type="submit" className="ui-button" data-tone="primary">
        Sign in
      </button>
    </form>
  );
}
