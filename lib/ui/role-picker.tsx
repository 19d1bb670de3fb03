'use client';

import { useRef, useState } from 'react';
import { useField } from './field';

const MAX_SUGGESTIONS = 8;

interface Props {
  known: string[];
  initial?: string[];
  label?: string;
  hint?: string;
  mayCreate?: boolean;
}

/** Several roles, picked or typed. A name that is still in the box counts too, so nothing typed is lost on saving. */
export function RolePicker({ known, initial = [], label = 'Roles', hint, mayCreate = true }: Props) {
  const [chosen, setChosen] = useState(initial);
  const [typed, setTyped] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const { control, wrap } = useField({ name: 'roles', label, hint });
  const text = typed.trim().toLowerCase();
  const suggested = known.filter((role) => !chosen.includes(role) && role.includes(text)).slice(0, MAX_SUGGESTIONS);

  function choose(roles: string[]) {
    setChosen([...new Set(roles.map((role) => role.trim().toLowerCase()).filter(Boolean))]);
    setTyped('');
    input.current?.focus();
    // Setting state fires no input event, and without one the form would keep showing an outdated preview.
    input.current?.form?.dispatchEvent(new Event('input', { bubbles: true }));
  }

  return wrap(
    <>
      <div className="ui-tokens">
        {chosen.map((role) => (
          <button
            key={role}
            type="button"
            className="ui-badge"
            data-tone="accent"
            aria-label={`Remove ${role}`}
            onClick={() => choose(chosen.filter((other) => other !== role))}
          >
            {role} <span aria-hidden>✕</span>
          </button>
        ))}
        <input
          ref={input}
          className="ui-input"
          autoComplete="off"
          autoCapitalize="none"
          placeholder={chosen.length > 0 ? 'Add another' : `Type a role${mayCreate ? ', new or existing' : ''}`}
          value={typed}
          onChange={({ target: { value } }) =>
            value.includes(',') ? choose([...chosen, ...value.split(',')]) : setTyped(value)
          }
          {...control}
        />
        {chosen.map((role) => (
          <input key={role} type="hidden" name="roles" value={role} />
        ))}
      </div>
      {suggested.length > 0 && (
        <div className="ui-badges">
          {suggested.map((role) => (
            <button
              key={role}
              type="button"
              className="ui-badge"
              aria-label={`Add ${role}`}
              onClick={() => choose([...chosen, role])}
            >
              + {role}
            </button>
          ))}
        </div>
      )}
    </>,
  );
}
