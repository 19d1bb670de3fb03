import { Children, createElement, isValidElement, type ReactNode } from 'react';
import { usePage } from '../api/page-context';
import { MARK_TAG } from './marks';

/** Tags for the head of the page. React lifts them there itself where the page is live. */
export function Head({ children }: { children?: ReactNode }): ReactNode {
  const { live } = usePage();
  const tags = Children.toArray(children).flatMap((child) => {
    if (!isValidElement<{ children?: ReactNode }>(child) || child.type === 'html' || child.type === 'body') return [];
    if (child.type === 'p') return Children.toArray(child.props.children);
    return child.type === 'title' ? (
      <title key="title">{Children.toArray(child.props.children).join('')}</title>
    ) : (
      child
    );
  });
  return live ? tags : createElement(MARK_TAG, { mark: { kind: 'head' } }, tags);
}
