/** A filter for typed text. Prisma passes `%` and `_` on as wildcards, so they are escaped. */
export function containing(typed: string) {
  return { contains: typed.trim().replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const;
}
