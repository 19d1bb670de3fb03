import { extname } from 'node:path';
import { parse } from 'yaml';
import { readText } from '../../site/read-text';
import { propsOfSvg } from './svg';

export const IS_SCRIPT = /\.[cm]?[jt]sx?$/i;
export const IS_MARKDOWN = /\.mdx?$/i;

const exporting = (value: unknown): string => `export default ${JSON.stringify(value)};`;

function svgModule(path: string): string {
  const { props, inner } = propsOfSvg(readText(path));
  return `import { jsx } from 'react/jsx-runtime';
const escape = (text) => String(text).replace(/[&<]/g, (char) => '&#' + char.charCodeAt(0) + ';');
export default function Svg({ title, titleId, children, ...props }) {
  const __html = (title ? '<title>' + escape(title) + '</title>' : '') + ${JSON.stringify(inner)};
  return jsx('svg', { ...${JSON.stringify(props)}, ...props, dangerouslySetInnerHTML: { __html } });
}`;
}

/** The module for a file that is neither code, Markdown nor a stylesheet: its data, a component or its address. */
export function dataModule(path: string, as: 'text' | 'url' | undefined, assetUrl: (path: string) => string): string {
  const ending = as ?? extname(path).toLowerCase();
  if (ending === 'text') return exporting(readText(path));
  if (ending === '.json') return `module.exports = ${JSON.stringify(JSON.parse(readText(path)))};`;
  if (ending === '.yml' || ending === '.yaml') return exporting(parse(readText(path)));
  return ending === '.svg' ? svgModule(path) : exporting(assetUrl(path));
}
