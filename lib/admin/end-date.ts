import { DAY, dayOf, minuteOf } from '../time';

type Read = { date: Date } | { problem: string };

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const INSTANT = /^(\d{4})-(\d\d)-(\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const MIDNIGHT = /[T ]0?0:00(:00(\.0+)?)?$| 12:00(:00)? AM$/i;

function endOfDay(year: number, month: number, day: number): Date | undefined {
  const start = new Date(Date.UTC(year, month - 1, day));
  const isReal = year >= 2000 && start.getUTCMonth() === month - 1 && start.getUTCDate() === day;
  return isReal ? new Date(start.getTime() + DAY - 1) : undefined;
}

/** Every day that three parts can mean. */
function daysIn(typed: string): (Date | undefined)[] {
  const parts = typed
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .split(/[\s,./-]+/)
    .filter(Boolean);
  if (parts.length !== 3) return [];
  const numbers = parts.map((part) => (/^\d+$/.test(part) ? Number(part) : Number.NaN));
  const [a = 0, b = 0, c = 0] = numbers;
  const month = MONTHS.findIndex((name) => parts.some((part) => part.length >= 3 && name.startsWith(part))) + 1;
  if (month === 0) return a > 999 ? [endOfDay(a, b, c)] : [endOfDay(c, b, a), endOfDay(c, a, b)];
  const [first = 0, second = 0] = numbers.filter((number) => !Number.isNaN(number));
  return [first > 999 ? endOfDay(first, month, second) : endOfDay(second, month, first)];
}

/** Reads a day, which lasts to its end in UTC, or an ISO time. A date that can be read in two ways is refused. */
export function readEndDate(written: string): Read {
  const typed = written.trim().replace(MIDNIGHT, '');
  const [instant, year, month, day, , , zone] = INSTANT.exec(typed) ?? [];
  if (instant && endOfDay(Number(year), Number(month), Number(day))) {
    const date = new Date(
      instant
        .replace(/(?<=^.{10}) /, 'T')
        .replace(/ ?UTC$/i, 'Z')
        .replace(' ', '') + (zone ? '' : 'Z'),
    );
    if (!Number.isNaN(date.getTime())) return { date };
  }
  const [date, other] = daysIn(typed).filter((reading) => reading !== undefined);
  if (!date) return { problem: `"${written}" is not a date with a four-digit year. Write it as 2030-12-31.` };
  if (!other || other.getTime() === date.getTime()) return { date };
  return {
    problem: `"${written}" could be ${dayOf(date)} or ${dayOf(other)}. Write it as ${writtenEndDate(date)} or ${writtenEndDate(other)}.`,
  };
}

/** The form that `readEndDate` reads back to the same moment. */
export function writtenEndDate(date: Date): string {
  return date.toISOString().replace('T23:59:59.999Z', '');
}

/** ` until 31 Dec 2030`, or nothing when there is no end. */
export function untilPhrase(date: Date | null | undefined): string {
  if (!date) return '';
  return ` until ${writtenEndDate(date).includes('T') ? minuteOf(date) : dayOf(date)}`;
}
