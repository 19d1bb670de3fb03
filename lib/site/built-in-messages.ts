import { INTERFACE_STRINGS } from './interface-strings';

/** Carrel's own interface strings in a language, or none where it has only English. */
export function builtInMessages(locale: string): Record<string, string> {
  const column = INTERFACE_STRINGS.languages.indexOf(locale.toLowerCase().split(/[-_]/)[0] ?? '');
  if (column < 0) return {};
  return Object.fromEntries(Object.entries(INTERFACE_STRINGS.rows).map(([id, row]) => [id, row[column] ?? id]));
}
