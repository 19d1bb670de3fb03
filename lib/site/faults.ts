import { posix } from 'node:path';

/** An error stops the build, a warning does not, and a note says what Carrel does differently. */
export type Level = 'error' | 'warning' | 'note';

export interface Fault {
  level: Level;
  /** From the site folder. */
  file: string;
  line?: number;
  cause: string;
  remedy?: string;
}

export type Spot = Pick<Fault, 'file' | 'line'>;

/** Gathers faults, so that one run reports all of them, each once. */
export class Faults {
  readonly #found = new Map<string, Fault>();

  add(fault: Fault): void {
    this.#found.set(formatFault(fault), fault);
  }

  error(at: Spot, cause: string, remedy: string): void {
    this.add({ level: 'error', file: at.file, line: at.line, cause, remedy });
  }

  warn(at: Spot, cause: string, remedy: string): void {
    this.add({ level: 'warning', file: at.file, line: at.line, cause, remedy });
  }

  note(at: Spot, cause: string): void {
    this.add({ level: 'note', file: at.file, line: at.line, cause });
  }

  get list(): Fault[] {
    return [...this.#found.values()];
  }

  get hasErrors(): boolean {
    return this.list.some(({ level }) => level === 'error');
  }
}

export function formatFault({ level, file, line, cause, remedy }: Fault, folder = ''): string {
  const sentence = cause.replace(/[.\s]*$/, '.');
  return `${posix.normalize(folder + file)}${line ? `:${line}` : ''}: ${level}: ${sentence}${remedy ? ` ${remedy}` : ''}`;
}

/** The first line of a text that matches, counted from one. */
export function lineOf(text: string, wanted: string | RegExp): number | undefined {
  const at = typeof wanted === 'string' ? text.indexOf(wanted) : text.search(wanted);
  return at < 0 ? undefined : text.slice(0, at).split('\n').length;
}
