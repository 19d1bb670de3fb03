import { apiHref } from '../admin/hrefs';
import type { OperationName } from '../admin/operations';
import type { Outcome } from '../admin/outcome';

export type Answer = ({ success: true } & Outcome) | { success: false; error: string; field?: string };

/** Fired on `window` after a change, with its message, for whatever shows data that it fetched itself. */
export const CHANGED_EVENT = 'carrel:changed';

export async function sendOperation(name: OperationName, body: FormData): Promise<Answer> {
  try {
    const response = await fetch(apiHref(name), { method: 'POST', body, headers: { accept: 'application/json' } });
    return await response.json();
  } catch {
    return { success: false, error: 'The server did not answer. What you typed is still here, so try again.' };
  }
}
