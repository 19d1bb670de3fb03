export type Level = 'info' | 'warn' | 'error';

/** Only plain values, so that no request, with its cookies, is logged by accident. */
type Fields = Record<string, string | number | boolean | null | undefined>;

// A library's error may quote what it was given: a URL's password, a header, a link or one of Carrel's own secrets.
const SECRETS = [
  /(?<=:\/\/[^\s/:@]*:)[^\s/]+(?=@)/g,
  /(?<=\bBearer )[\w.~+/=-]+/gi,
  /(?<=\b(?:token|code|otp|secret|password|carrel\.[\w-]+)=)[^\s&;"']+/gi,
  /\beyJ[\w-]+(?:\.[\w-]*){2,4}/g,
  /[\w-]{43,}/g,
];

function withoutSecrets(text: string): string {
  return SECRETS.reduce((rest, pattern) => rest.replace(pattern, '[hidden]'), text);
}

export function logLine(level: Level, event: string, fields: Fields = {}): string {
  return JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }, (_, value) =>
    typeof value === 'string' ? withoutSecrets(value) : value,
  );
}

/** Writes one line of JSON to standard error, which keeps standard output for a command's result. */
export function log(level: Level, event: string, fields: Fields = {}): void {
  console.error(logLine(level, event, fields));
}
