'use client';

import { type InputHTMLAttributes, type ReactNode, useContext, useId } from 'react';
import { FieldErrorContext } from './form';

export interface FieldProps {
  name: string;
  label: string;
  hint?: string;
}

/** The attributes that tie a control to its label, hint and error, and the wrapper that shows those. */
export function useField({ name, label, hint }: FieldProps) {
  const id = useId();
  const failure = useContext(FieldErrorContext);
  const error = failure?.field === name ? failure.error : undefined;
  const noteId = error || hint ? `${id}-note` : undefined;
  const note = noteId && (
    <p key={error} id={noteId} className={error ? 'ui-error' : 'ui-hint'} role={error ? 'alert' : undefined}>
      {error ?? hint}
    </p>
  );
  const wrap = (control: ReactNode) => (
    <div className="ui-field" data-field={name}>
      <label className="ui-label" htmlFor={id}>
        {label}
      </label>
      {control}
      {note}
    </div>
  );
  return { control: { id, name, 'aria-invalid': error ? true : undefined, 'aria-describedby': noteId }, note, wrap };
}

type InputProps = FieldProps & InputHTMLAttributes<HTMLInputElement> & { suggestions?: string[] };

export function Field({ name, label, hint, suggestions, ...attributes }: InputProps) {
  const { control, wrap } = useField({ name, label, hint });
  const list = suggestions && `${control.id}-list`;
  return wrap(
    <>
      <input className="ui-input" autoComplete="off" list={list} {...control} {...attributes} />
      {list && (
        <datalist id={list}>
          {suggestions.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
    </>,
  );
}

export function UntilField({ label = 'Until' }: { label?: string }) {
  return <Field name="until" label={label} type="date" hint="Optional. The last day, in UTC." />;
}

export function TextArea({ placeholder, ...labelled }: FieldProps & { placeholder?: string }) {
  const { control, wrap } = useField(labelled);
  return wrap(<textarea className="ui-input" rows={3} placeholder={placeholder} {...control} />);
}

export function Select({
  options,
  defaultValue,
  ...labelled
}: FieldProps & { options: [string, string][]; defaultValue?: string }) {
  const { control, wrap } = useField(labelled);
  return wrap(
    <select className="ui-input" defaultValue={defaultValue} {...control}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>,
  );
}

const LIFETIMES: [string, string][] = [
  ['1', 'A day'],
  ['7', 'A week'],
  ['30', '30 days'],
  ['90', '90 days'],
  ['365', 'A year'],
];

export function LifetimeSelect({ days }: { days: number }) {
  return <Select name="days" label="Expires after" options={LIFETIMES} defaultValue={String(days)} />;
}

export function Checkbox({ defaultChecked, ...labelled }: FieldProps & { defaultChecked?: boolean }) {
  const { control, note } = useField(labelled);
  return (
    <div className="ui-option" data-field={labelled.name}>
      <input type="checkbox" defaultChecked={defaultChecked} {...control} />
      <label htmlFor={control.id}>{labelled.label}</label>
      {note}
    </div>
  );
}
