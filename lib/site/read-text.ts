import { readFileSync } from 'node:fs';
import { decodeText } from '../decode-text';

/** A file's text however an editor saved it, with plain line ends. */
export function readText(file: string): string {
  return decodeText(readFileSync(file))
    .replace(/^(\ufeff|ï»¿)+/, '')
    .replace(/\r+\n?/g, '\n');
}
