export type Messages = (id: string, english: string, values?: Record<string, string | number>) => string;

/** Looks interface strings up by id, and fills their `{name}` gaps. */
export function messagesFrom(messages: Record<string, string>): Messages {
  return (id, english, values = {}) =>
    (messages[id] ?? english).replace(/\{(\w+)\}/g, (gap, name: string) => String(values[name] ?? gap));
}

/** Chooses among forms that are written with a bar between them, such as `One post|{count} posts`. */
export function pluralForm(count: number, forms: string, locale: string): string {
  const written = forms.split('|');
  const rules = new Intl.PluralRules(Intl.PluralRules.supportedLocalesOf([locale.replaceAll('_', '-')]));
  const used = (['zero', 'one', 'two', 'few', 'many', 'other'] as const).filter((form) =>
    rules.resolvedOptions().pluralCategories.includes(form),
  );
  return written[Math.min(used.indexOf(rules.select(count)), written.length - 1)] ?? forms;
}
