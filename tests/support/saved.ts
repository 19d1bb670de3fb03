const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const IN_1252 = { '€': '\x80', '“': '\x93', '”': '\x94' };

/** The ways in which editors save one and the same text. */
export const SAVED: [how: string, save: (text: string) => string | Buffer][] = [
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['big-endian UTF-16', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 with no mark', utf16],
  [
    'Windows-1252',
    (text) =>
      Buffer.from(
        text.replace(/[€“”]/g, (char) => IN_1252[char]),
        'latin1',
      ),
  ],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['a blank first line', (text) => `\n${text}`],
];
