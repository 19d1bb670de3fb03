type Level = 'info' | 'warn' | 'error';

/** Only plain values, so that no request, with its cookies, is logged by accident. */
type Fields = Record<string, string | number | boolean | null | undefined>;

/** Writes one line of JSON to standard error, which keeps standard output for a command's result. */
export function log(level: Level, event: string, fields: Fields = {}): void {
  console.error(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));
}
