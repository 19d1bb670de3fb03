import type { MagicComment } from '../../site/config/theme-schema';

export interface CodeOptions {
  title?: string;
  /** The number of the first line, where lines are numbered. */
  firstLine?: number;
  /** Inclusive, and counted from one. */
  ranges?: [from: number, to: number][];
}

type Comment = [open: string, close: string];

const SLASHES: Comment[] = [
  ['//', ''],
  ['/*', '*/'],
];
const JSX: Comment = ['{/*', '*/}'];
const HTML: Comment = ['<!--', '-->'];
const HASH: Comment = ['#', ''];
const ML: Comment = ['(*', '*)'];

const COMMENTS: [languages: string, comments: Comment[]][] = [
  ['js javascript ts typescript', SLASHES],
  ['jsx tsx', [...SLASHES, JSX]],
  ['html', [...SLASHES, HTML]],
  ['python py bash', [HASH]],
  ['markdown md', [HTML, JSX, HASH]],
  ['tex latex matlab erlang', [['%', '']]],
  ['lua haskell', [['--', '']]],
  [
    'sql',
    [
      ['--', ''],
      ['/*', '*/'],
    ],
  ],
  ['wasm', [[';;', '']]],
  [
    'vb vba visual-basic vbnet',
    [
      ["'", ''],
      ['rem', ''],
    ],
  ],
  [
    'batch basic',
    [
      ['rem', ''],
      ['REM', ''],
    ],
  ],
  ['fsharp', [['//', ''], ML]],
  ['ocaml sml', [ML]],
  ['fortran', [['!', '']]],
  ['cobol', [['*>', '']]],
];

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}

export function plainLines(code: string): string[] {
  return code.split('\n').map(escapeHtml);
}

/** A short name for some code, under which its coloured lines travel with a live block. */
export function codeKey(code: string, language: string): string {
  let hash = 0;
  for (let at = 0; at < code.length; at += 1) hash = (Math.imul(hash, 31) + code.charCodeAt(at)) | 0;
  return `${language} ${code.length} ${hash}`;
}

/** Reads the words after a fence's language. Unknown ones are passed over. */
export function codeOptions(meta = ''): CodeOptions {
  const title = /title=(["'])(.*?)\1/.exec(meta);
  const rest = meta.replace(title?.[0] ?? '', '');
  const numbering = /(?:^|\s)showLineNumbers(?:=(\d{1,9}))?(?:\s|$)/.exec(rest);
  const ranges = /\{([\d,-]+)\}/.exec(rest)?.[1]?.split(',').filter(Boolean);
  return {
    title: title?.[2],
    firstLine: numbering ? Number(numbering[1] ?? 1) : undefined,
    ranges: ranges?.map((range) => {
      const ends = range.split('-').filter(Boolean).map(Number);
      return [Math.min(...ends), Math.max(...ends)];
    }),
  };
}

function commentIn(line: string, comments: Comment[]): string | undefined {
  const text = line
    .trim()
    .replace(/^\{\s+\/\*/, '{/*')
    .replace(/\*\/\s+\}$/, '*/}');
  const [open = '', close = ''] = comments.find(([open, close]) => text.startsWith(open) && text.endsWith(close)) ?? [];
  return open ? text.slice(open.length, text.length - close.length).trim() : undefined;
}

/** The code without its magic comments, and the classes of each line. Ranges, where given, take their place. */
export function markLines(
  code: string,
  language: string,
  { ranges }: CodeOptions,
  magic: MagicComment[],
): { code: string; classes: string[][] } {
  const written = code.replace(/\r?\n$/, '').split(/\r?\n/);
  if (ranges) {
    const isMarked = (line: number): boolean => ranges.some(([from, to]) => from <= line && line <= to);
    return {
      code: written.join('\n'),
      classes: written.map((_, at) => (magic[0] && isMarked(at + 1) ? [magic[0].className] : [])),
    };
  }
  const comments = COMMENTS.find(([languages]) => languages.split(' ').includes(language))?.[1] ?? [
    ...SLASHES,
    JSX,
    HASH,
    HTML,
  ];
  const open = new Set<string>();
  const lines: string[] = [];
  const classes: string[][] = [];
  let next: string[] = [];
  for (const line of written) {
    const word = commentIn(line, comments);
    const rule = word ? magic.find(({ line, block }) => [line, block?.start, block?.end].includes(word)) : undefined;
    if (!rule) {
      lines.push(line);
      classes.push([...new Set([...open, ...next])]);
      next = [];
    } else if (word === rule.line) next.push(rule.className);
    else if (word === rule.block?.start) open.add(rule.className);
    else open.delete(rule.className);
  }
  return { code: lines.join('\n'), classes };
}
