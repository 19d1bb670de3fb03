import { z } from 'zod';

const text = z.string().optional().catch(undefined);
const saidSchema = z.object({ message: text, error: text, error_description: text, cause: z.unknown().optional() });
const wrapperSchema = z.object({ err: z.unknown() });

/** Each layer's words, from the outside in. next-auth wraps a cause as `{err}`, and a provider's answer lies deepest. */
function wordsIn(fault: unknown, depth = 0): string[] {
  const { data } = saidSchema.safeParse(wrapperSchema.safeParse(fault).data?.err ?? fault);
  if (!data || depth > 4) return [];
  const own = [data.message?.replace(/(\. )?Read more at \S+$/, ''), data.error, data.error_description];
  return [...own.flatMap((words) => words || []), ...wordsIn(data.cause, depth + 1)];
}

/**
 * What to log of one of next-auth's errors. Its `name` is that of a class, which the production build shortens, and it
 * drops a refusal that the provider gave in the callback's query.
 */
export function ssoFault(error: Error & { type?: string }, query?: URLSearchParams): { kind: string; reason: string } {
  const refusal = error.type === 'OAuthCallbackError' ? wordsIn(Object.fromEntries(query ?? [])) : [];
  const reason = [...new Set([...wordsIn(error), ...refusal])].join(': ').slice(0, 500);
  return { kind: error.type ?? error.name, reason };
}
