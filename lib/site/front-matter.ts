import { isRecord, parseData } from './data-file';
import { Faults, lineOf } from './faults';

export interface Split {
  frontMatter: Record<string, unknown>;
  /** The text below the front matter. */
  content: string;
  /** How many lines of the file come before `content`. */
  lineOffset: number;
}

const FENCED = /^(\s*)---[ \t]*(?:ya?ml)?[ \t]*\n(?:([\s\S]*?)\n)??[ \t]{0,3}---[ \t]*(?:\n|$)/;
// A formatter that knows no front matter turns its one line into a heading.
const STRAY_RULE = /^[ \t]*(?:## )?ac+es+[ \t]*[:=]/im;

const LEAD = /^(?:\s*<!--[\s\S]*?-->)?\s*/;
const NEAR_FENCE = /^(?:[-–—]+|\+\+\+)[ \t]*\n/;
const KEY_OR_ITEM = /^[ \t]*(?:[\w-]+[ \t]*[:=]|- )/;
const OTHER_YAML = /^(?:[ \t#]|$)/;

/** The line of an `access` key among the lines at the top of a file that look like front matter, and are none. */
function strayRuleLine(text: string): number | undefined {
  const [lead = ''] = LEAD.exec(text) ?? [];
  const [fence = ''] = NEAR_FENCE.exec(text.slice(lead.length)) ?? [];
  const lines = text.slice(lead.length + fence.length).split('\n');
  // Without a fence, a line that starts with `#` is the page's heading.
  const end = lines.findIndex((line) => !KEY_OR_ITEM.test(line) && !(fence && OTHER_YAML.test(line)));
  return lineOf(lead + fence + lines.slice(0, end < 0 ? undefined : end).join('\n'), STRAY_RULE);
}

/** Splits a page into front matter and content, or gives nothing if the front matter cannot be trusted. */
export function splitFrontMatter(text: string, file: string, faults: Faults): Split | undefined {
  const [fenced, before = '', yaml = ''] = FENCED.exec(text) ?? [];
  const whole = { frontMatter: {}, content: text, lineOffset: 0 };
  if (fenced === undefined) {
    const line = text.startsWith('---\n') ? lineOf(text, STRAY_RULE) : strayRuleLine(text);
    // A page may well open with a sentence such as "Access: ask at the desk".
    if (!line || /^\s*Access: \S+ \S+ /.test(text)) return whole;
    faults.error(
      { file, line },
      'This "access" line is not in front matter',
      'Put it between two "---" lines at the very top.',
    );
    return undefined;
  }

  // After a blank line, the fences may just as well be two horizontal rules.
  const mayBeRules = before !== '' && !STRAY_RULE.test(yaml);
  const parsed = parseData(yaml, { file, line: before.split('\n').length + 1 }, mayBeRules ? new Faults() : faults);
  const frontMatter = parsed && (parsed.value ?? {});
  if (isRecord(frontMatter))
    return { frontMatter, content: text.slice(fenced.length), lineOffset: fenced.split('\n').length - 1 };
  if (mayBeRules) return whole;
  if (parsed)
    faults.error(
      { file, line: 2 },
      'The front matter is not a list of keys',
      'Write each line as "key: value", with a space after the colon.',
    );
  return undefined;
}
