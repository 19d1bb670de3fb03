import type { ReactNode } from 'react';
import { Dialog } from './dialog';
import { Form, type FormProps } from './form';

interface Props extends Pick<FormProps, 'operation' | 'values' | 'ariaLabel' | 'review'> {
  label: string;
  title: string;
  tone?: 'danger' | 'quiet';
  /** What will happen, and whether it can be undone. */
  children: ReactNode;
}

export function Confirm({ label, title, tone, ariaLabel, children, ...form }: Props) {
  return (
    <Dialog label={label} title={title} tone={tone} ariaLabel={ariaLabel}>
      <Form {...form} submit={label} tone="danger">
        <p className="ui-text">{children}</p>
      </Form>
    </Dialog>
  );
}
