import { join, resolve } from 'node:path';
import type { EditionContext } from '../site/context';
import { lineOf } from '../site/faults';
import type { Props } from '../site/model';
import { readMessages } from '../site/translations';
import { messageOf } from '../user-error';
import { actionsFor } from './actions';
import type { Started } from './contract';
import { headTagsOf, markupOf } from './html-tags';
import { emptyOutput, type PluginOutput } from './output';
import { loadContext, startPlugin } from './start';

async function translated(
  { plugin, id, content }: Started,
  output: PluginOutput,
  site: EditionContext,
): Promise<unknown> {
  const folder = join(site.translations, id === 'default' ? plugin.name : `${plugin.name}-${id}`);
  const translationFiles = ((await plugin.getTranslationFiles?.({ content })) ?? []).map(
    ({ path, content: defaults }) => {
      const written = Object.entries(readMessages(join(folder, `${path}.json`), site)).map(([key, message]) => [
        key,
        { message },
      ]);
      return { path, content: { ...defaults, ...Object.fromEntries(written) } };
    },
  );
  Object.assign(
    output.themeConfig,
    plugin.translateThemeConfig?.({ themeConfig: site.config.themeConfig, translationFiles }),
  );
  return plugin.translateContent ? plugin.translateContent({ content, translationFiles }) : content;
}

async function gather(started: Started, context: Props, output: PluginOutput, site: EditionContext): Promise<void> {
  const { plugin, content, folder } = started;
  const { headTags, preBodyTags, postBodyTags } = plugin.injectHtmlTags?.({ content }) ?? {};
  output.headTags.push(...(await headTagsOf(headTags)));
  output.bodyHtml.before += await markupOf(preBodyTags);
  output.bodyHtml.after += await markupOf(postBodyTags);
  const themeFolder = plugin.getThemePath?.();
  if (themeFolder) output.themeFolders.push(resolve(folder, themeFolder));
  output.clientModules.push(
    ...(plugin.getClientModules?.() ?? [])
      .filter(Boolean)
      .map((path) => (path.startsWith('.') ? resolve(folder, path) : path)),
  );
  output.watched.push(...(plugin.getPathsToWatch?.() ?? []).map((path) => resolve(site.folder, path)));
  Object.assign(output.messages, await plugin.getDefaultCodeTranslationMessages?.());
  if (plugin.extendCli) output.commands.push((program) => plugin.extendCli?.(program));
  if (plugin.postBuild) {
    const run = async (outDir: string, routesPaths: string[]): Promise<void> => {
      await plugin.postBuild?.({
        ...context,
        outDir,
        routesPaths,
        content,
        routes: [],
        plugins: [],
        routesBuildMetadata: {},
        head: {},
      });
    };
    output.afterBuild.push({ name: plugin.name, run });
  }
  for (const hook of (['configureWebpack', 'configurePostCss'] as const).filter((hook) => plugin[hook])) {
    site.faults.note(
      { file: site.config.file, line: lineOf(site.config.text, plugin.name) },
      `"${hook}" of the plugin "${plugin.name}" is not applied: Carrel does not use webpack`,
    );
  }
}

/** Takes the site's own plugins through their lifecycle, for one language. */
export async function runPlugins(
  site: EditionContext,
  scratch: string,
  builtIn: () => Record<string, Props>,
): Promise<PluginOutput> {
  const output = emptyOutput();
  const context = loadContext(site, scratch);

  /** Runs one stage for each plugin, and leaves out of the later ones a plugin that fails. */
  async function stage<T, R>(
    hook: string,
    plugins: T[],
    nameOf: (plugin: T) => string,
    step: (plugin: T) => Promise<R | undefined>,
  ): Promise<R[]> {
    const results: R[] = [];
    for (const plugin of plugins) {
      try {
        const result = await step(plugin);
        if (result) results.push(result);
      } catch (error) {
        const name = nameOf(plugin);
        const cause = `The plugin "${name}" failed in ${hook}: ${messageOf(error).split('\n')[0]}`;
        site.faults.error(
          { file: site.config.file, line: lineOf(site.config.text, name) },
          cause,
          'Mend the plugin or its options, or remove it from the config.',
        );
      }
    }
    return results;
  }

  const each = (hook: string, plugins: Started[], step: (started: Started) => unknown): Promise<Started[]> =>
    stage(
      hook,
      plugins,
      ({ plugin }) => plugin.name,
      async (started) => {
        await step(started);
        return started;
      },
    );
  const actions = (started: Started) => actionsFor(started, output, site, scratch);

  let plugins = await stage(
    'its start',
    site.config.content.sitePlugins,
    ({ name }) => name,
    (entry) => startPlugin(entry, context, site),
  );
  plugins = await each('loadContent', plugins, async (started) => {
    started.content = await started.plugin.loadContent?.();
    started.content = await translated(started, output, site);
  });
  plugins = await each('contentLoaded', plugins, (started) =>
    started.plugin.contentLoaded?.({ content: started.content, actions: actions(started) }),
  );
  const allContent = plugins.some(({ plugin }) => plugin.allContentLoaded) ? builtIn() : {};
  for (const { plugin, id, content } of plugins)
    allContent[plugin.name] = { ...allContent[plugin.name], [id]: content };
  plugins = await each('allContentLoaded', plugins, (started) =>
    started.plugin.allContentLoaded?.({ allContent, actions: actions(started) }),
  );
  await each('one of its hooks', plugins, (started) => gather(started, context, output, site));
  return output;
}
