import { findLine } from '../../model/diagnostics';
import type { Props } from '../../model/site';
import { errorMessage } from '../../util/user-error';
import { CLASSIC_THEME, type SitePlugin } from '../config/plugin-list';
import type { LocaleContext } from '../context';
import { readText } from '../read-text';
import { createPluginActions } from './actions';
import { collectPluginOutput, translatePluginContent } from './collect-output';
import { createLoadContext, initPlugin } from './init';
import { emptyPluginOutput, type PluginOutput } from './output';
import type { PluginInstance } from './types';
import { adoptWrappedContent, withoutRestrictedPages, wrapperActions } from './wrapped-content';

/** A plugin of the site's own that speaks of access may be what writes a rule, or takes secret text out of a page. */
function mayGuardContent({ module }: SitePlugin): boolean {
  if (typeof module === 'string' && module.includes('node_modules')) return false;
  return /\baccess\b|Restricted/.test(typeof module === 'string' ? readText(module) : String(module));
}

/** Takes the site's own plugins through their lifecycle, for one language. */
export class PluginRun {
  readonly #output = emptyPluginOutput();
  readonly #site: LocaleContext;
  readonly #scratchDir: string;
  readonly #context: Props;
  #instances: PluginInstance[] = [];

  constructor(site: LocaleContext, scratchDir: string) {
    this.#site = site;
    this.#scratchDir = scratchDir;
    this.#context = createLoadContext(site, scratchDir);
  }

  /** A plugin that fails costs its own routes. It stops the build only if going on could expose something. */
  #report(entry: SitePlugin, name: string, hook: string, error: unknown): void {
    const { config, diagnostics } = this.#site;
    const isFatal = entry.name === CLASSIC_THEME || mayGuardContent(entry);
    const from = name === entry.name || typeof entry.module !== 'string' ? '' : ` from ${entry.name}`;
    config.content.skipped.push(name);
    diagnostics.add({
      level: isFatal ? 'error' : 'warning',
      file: config.file,
      line: findLine(config.text, name) ?? findLine(config.text, entry.name),
      cause: `The plugin "${name}"${from} failed in ${hook}: ${errorMessage(error).split('\n')[0]}`,
      remedy: `${isFatal ? '' : 'The site is served without it. '}Fix the plugin or its options, or remove it from the config.`,
    });
  }

  async #runHook(hook: string, step: (instance: PluginInstance) => unknown): Promise<void> {
    const output = this.#output;
    for (const instance of this.#instances) {
      try {
        await step(instance);
      } catch (error) {
        const { entry, plugin, id, routes } = instance;
        this.#report(entry, plugin.name, hook, error);
        this.#instances = this.#instances.filter((other) => other !== instance);
        output.pages = output.pages.filter(({ page }) => !routes.some(({ place }) => place === page.place));
        output.globalData = output.globalData.filter((data) => data.name !== plugin.name || data.id !== id);
      }
    }
  }

  /** Runs before the site's content is read, because a plugin may generate docs or a sidebar. */
  async start(): Promise<void> {
    for (const entry of this.#site.config.content.sitePlugins) {
      try {
        const instance = await initPlugin(entry, this.#context, this.#site);
        if (instance) this.#instances.push(instance);
      } catch (error) {
        this.#report(entry, entry.name, 'its start', error);
      }
    }
    await this.#runHook('loadContent', async (instance) => {
      instance.content = await instance.plugin.loadContent?.();
      adoptWrappedContent(instance, this.#site);
      instance.content = await translatePluginContent(instance, this.#output, this.#site);
    });
  }

  async finish(builtIn: () => Record<string, Props>): Promise<PluginOutput> {
    const actions = (instance: PluginInstance) =>
      wrapperActions(createPluginActions(instance, this.#output, this.#site, this.#scratchDir), instance);
    for (const instance of this.#instances.filter(({ wraps }) => wraps))
      instance.content = withoutRestrictedPages(instance.content, builtIn());
    await this.#runHook('contentLoaded', (instance) =>
      instance.plugin.contentLoaded?.({ content: instance.content, actions: actions(instance) }),
    );
    const allContent = this.#instances.some(({ plugin }) => plugin.allContentLoaded) ? builtIn() : {};
    for (const { plugin, id, content } of this.#instances)
      allContent[plugin.name] = { ...allContent[plugin.name], [id]: content };
    await this.#runHook('allContentLoaded', (instance) =>
      instance.plugin.allContentLoaded?.({ allContent, actions: actions(instance) }),
    );
    await this.#runHook('one of its hooks', (instance) =>
      collectPluginOutput(instance, this.#context, this.#output, this.#site),
    );
    return this.#output;
  }
}
