import { readFileSync } from 'node:fs';
import { decodeText, misreadLine } from '../decode-text';
import type { Faults } from './faults';

function plainText(bytes: Uint8Array): string {
  return decodeText(bytes)
    .replace(/^(\ufeff|ï»¿)+/, '')
    .replace(/\r+\n?/g, '\n');
}

/** A file's text however an editor saved it, with plain line ends. */
export function readText(path: string): string {
  return plainText(readFileSync(path));
}

/** The same, with a warning where the encoding cannot be told. */
export function readAuthored(path: string, file: string, faults: Faults): string {
  const bytes = readFileSync(path);
  const line = misreadLine(bytes);
  if (line)
    faults.warn(
      { file, line },
      'This line is neither UTF-8 nor Windows-1252, and may be shown garbled',
      'Save the file as UTF-8.',
    );
  return plainText(bytes);
}
