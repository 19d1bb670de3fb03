import * as z from 'zod';

const text = z.string().optional().catch(undefined);
const errorSchema = z.object({ message: text, error: text, error_description: text, cause: z.unknown().optional() });
const wrapperSchema = z.object({ err: z.unknown() });

/**
 * The messages of an error and its causes, outermost first. next-auth wraps a cause as `{err}`, and the provider's
 * response is the innermost.
 */
function errorMessages(thrown: unknown, depth = 0): string[] {
  const { data } = errorSchema.safeParse(wrapperSchema.safeParse(thrown).data?.err ?? thrown);
  if (!data || depth > 4) return [];
  const own = [data.message?.replace(/(\. )?Read more at \S+$/, ''), data.error, data.error_description];
  return [...own.flatMap((words) => words || []), ...errorMessages(data.cause, depth + 1)];
}

/**
 * What to log for a next-auth error. It prefers `type` because the production build minifies the class name in `name`,
 * and reads the callback's query because next-auth drops the refusal that the provider gave there.
 */
export function describeSsoError(
  error: Error & { type?: string },
  query?: URLSearchParams,
): { kind: string; reason: string } {
  const refusal = error.type === 'OAuthCallbackError' ? errorMessages(Object.fromEntries(query ?? [])) : [];
  const reason = [...new Set([...errorMessages(error), ...refusal])].join(': ').slice(0, 500);
  return { kind: error.type ?? error.name, reason };
}
