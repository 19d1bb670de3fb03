import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { imageSize } from 'image-size';
import type { Image, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { VFile } from 'vfile';
import type { BrokenUrlHook, Severity } from '../../site/config/site-schema';
import { hasProtocol, safeDecode, splitHref } from '../../site/urls';
import { contextOf, type FileContext } from '../file-context';
import { isJsx } from '../jsx-nodes';

const NOT_AN_ATTACHMENT = /(^|\/)[^/.]*$|\.(mdx?|html?)$/i;
const NAMES_A_FILE = /^(\.\.?|@site)\//;

function locate(url: string, context: FileContext): { path: string; url: string } | undefined {
  const { path: written, rest } = splitHref(url);
  const name = safeDecode(written);
  if (name === '' || hasProtocol(name) || /\.mdx?$/i.test(name)) return undefined;
  let places = [join(dirname(context.path), name)];
  if (name.startsWith('@site/')) places = [join(context.siteFolder, name.slice('@site/'.length))];
  else if (name.startsWith('/')) places = context.staticFolders.map((folder) => join(folder, name));
  else {
    // A translated page may use a picture that lies beside its original.
    const [translated, original] = context.roots;
    if (translated && original && context.path.startsWith(translated))
      places.push(places[0]?.replace(translated, original) ?? '');
  }
  const path = places.flatMap((place) => [place, place.normalize('NFC'), place.normalize('NFD')]).find(context.exists);
  return path ? { path, url: context.assetUrl(path) + rest } : undefined;
}

/** A known size keeps the text from jumping while the picture loads. */
function addSize(image: Image, path: string): void {
  try {
    const { width, height, orientation = 1 } = imageSize(readFileSync(path));
    const size = orientation > 4 ? { width: height, height: width } : { width, height };
    image.data = { ...image.data, hProperties: { ...size, ...image.data?.hProperties } };
  } catch {
    // A format with no known size is shown all the same.
  }
}

/** Gives the images and attachments that a page names the addresses at which they are served. */
export function localFiles(onBrokenImage: Severity | BrokenUrlHook): (tree: Root, file: VFile) => void {
  return (tree, file) => {
    const context = contextOf(file);

    function image(node: Image): void {
      if (node.url.startsWith('pathname://')) node.url = node.url.slice('pathname://'.length);
      else if (!hasProtocol(node.url)) {
        const found = locate(node.url, context);
        if (found) {
          node.url = found.url;
          addSize(node, found.path);
        } else if (typeof onBrokenImage === 'function') {
          node.url = onBrokenImage({ sourceFilePath: context.path, url: node.url, node }) ?? node.url;
        } else if (onBrokenImage !== 'ignore') {
          const level = onBrokenImage === 'throw' ? 'error' : 'warning';
          context.report({
            level,
            line: node.position?.start.line,
            cause: `The image "${node.url}" does not exist`,
            remedy: 'Add the file, or correct the path.',
          });
        }
      }
    }

    const { image: cover } = file.data.frontMatter as { image?: unknown };
    if (typeof cover === 'string' && NAMES_A_FILE.test(cover)) {
      context.found.image = locate(cover, context)?.url;
      if (!context.found.image) {
        const cause = `The image "${cover}" in the front matter does not exist`;
        context.report({ level: 'warning', cause, remedy: 'Add the file, or correct the path.' });
      }
    }

    const attachment = (url: string): string | undefined =>
      NOT_AN_ATTACHMENT.test(splitHref(url).path) && !url.startsWith('@site/') ? undefined : locate(url, context)?.url;

    visit(tree, (node) => {
      if (node.type === 'image') image(node);
      else if (node.type === 'link' || node.type === 'definition') {
        const url = attachment(node.url);
        if (url) node.url = `${node.type === 'link' ? 'pathname://' : ''}${url}`;
      } else if (isJsx(node) && /^[a-z]/.test(node.name ?? '')) {
        for (const attribute of node.attributes) {
          const { value } = attribute;
          if (attribute.type !== 'mdxJsxAttribute' || typeof value !== 'string' || value.startsWith('/')) continue;
          if (['src', 'href', 'poster', 'data'].includes(attribute.name)) attribute.value = attachment(value) ?? value;
        }
      }
    });
  };
}
