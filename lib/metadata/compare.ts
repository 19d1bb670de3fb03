import type { FieldDefinition } from '../site/config/carrel-schema';
import { textOfValue } from './record';

const VERSION = /^v?(\d+(?:\.\d+)*)(?:-([\w.-]+))?$/i;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:|$)/;
const natural = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

export function isEmpty(value: unknown): boolean {
  return textOfValue(value) === '';
}

/** A release comes after its own previews, and 1.10 after 1.9. */
function compareVersions(a: RegExpExecArray, b: RegExpExecArray): number {
  const [partsA = [], partsB = []] = [a, b].map(([, numbers = '']) => numbers.split('.').map(Number));
  for (let at = 0; at < Math.max(partsA.length, partsB.length); at += 1) {
    const difference = (partsA[at] ?? 0) - (partsB[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return a[2] && b[2] ? natural.compare(a[2], b[2]) : Number(!a[2]) - Number(!b[2]);
}

/** Orders two values by the field's type, or by what they look like where it has none. */
export function compareValues(a: unknown, b: unknown, definition?: FieldDefinition): number {
  const [textA, textB] = [textOfValue(a), textOfValue(b)];
  const { type, choices = {} } = definition ?? {};
  if (type === 'number' || (!type && typeof a === 'number' && typeof b === 'number')) return Number(a) - Number(b) || 0;
  if (type === 'choice')
    return Object.keys(choices).indexOf(textA) - Object.keys(choices).indexOf(textB) || natural.compare(textA, textB);
  if (type === 'date' || (ISO_DATE.test(textA) && ISO_DATE.test(textB)))
    return Date.parse(textA) - Date.parse(textB) || 0;
  const [versionA, versionB] = [VERSION.exec(textA), VERSION.exec(textB)];
  return versionA && versionB ? compareVersions(versionA, versionB) : natural.compare(textA, textB);
}
