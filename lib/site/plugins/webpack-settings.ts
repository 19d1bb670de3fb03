import { resolve } from 'node:path';
import type { BundlerSettings, BundlerTarget } from '../../model/bundler-settings';
import type { Props } from '../../model/site';
import { isRecord } from '../../util/is-record';
import { errorMessage } from '../../util/user-error';
import type { Plugin } from './types';
import { applyToSettings, describePlugin, RECORDING_WEBPACK, RecordedPlugin } from './webpack-plugins';
import { toModuleRules } from './webpack-rules';

/** These tune webpack itself, and change nothing that a reader sees. */
const TUNING_KEYS =
  /^(mergeStrategy|optimization|devtool|devServer|cache|stats|performance|ignoreWarnings|watchOptions|experiments|infrastructureLogging|snapshot|name|mode|resolveLoader)$/;
const TUNING_RESOLVE_KEYS = /^(symlinks|extensions|extensionAlias|fullySpecified|cache|unsafeCache)$/;

const HOOK_UTILITIES = {
  currentBundler: { name: 'webpack', instance: RECORDING_WEBPACK },
  getStyleLoaders: () => [{ loader: 'carrel-built-in' }],
  getJSLoader: () => ({ loader: 'carrel-built-in' }),
};

function emptyWebpackConfig() {
  return {
    resolve: { alias: {}, fallback: {}, modules: [] },
    module: { rules: [] },
    plugins: [] as unknown[],
    optimization: { minimizer: [] },
  };
}

/** An object is defined key by key, so that code which reads one key of `process.env` is not given all the others. */
function addDefinition(define: BundlerSettings['define'], name: string, value: unknown): void {
  const inner = typeof value === 'string' && /^\{"/.test(value) ? parseJsonObject(value) : value;
  if (isRecord(inner)) for (const [key, one] of Object.entries(inner)) addDefinition(define, `${name}.${key}`, one);
  else if (/^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i.test(name))
    define[name] = Array.isArray(value) ? `[${value.join(',')}]` : String(value);
  if (isRecord(inner) && !name.startsWith('process')) define[name] = codeOfObject(inner);
}

function codeOfObject(value: unknown): string {
  if (!isRecord(value)) return String(value);
  return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}:${codeOfObject(inner)}`)}}`;
}

function parseJsonObject(text: string): unknown {
  try {
    return Object.fromEntries(Object.entries(JSON.parse(text)).map(([key, value]) => [key, JSON.stringify(value)]));
  } catch {
    return text;
  }
}

/** Reads one hook's result into the settings, and collects a phrase for each part that has no meaning here. */
class ConfigReader {
  readonly leftOver: string[] = [];

  constructor(
    readonly settings: BundlerSettings,
    readonly siteFolder: string,
  ) {}

  read(config: unknown): void {
    for (const [key, value] of Object.entries(isRecord(config) ? config : {})) {
      if (key === 'resolve' && isRecord(value)) this.#readResolve(value);
      else if (key === 'module' && isRecord(value)) for (const rule of [value.rules ?? []].flat()) this.#readRule(rule);
      else if (key === 'plugins') for (const plugin of [value].flat()) plugin && this.#readPlugin(plugin);
      else if (key === 'externals') for (const externals of [value].flat()) this.#readExternals(externals);
      else if (value !== undefined && !TUNING_KEYS.test(key)) this.leftOver.push(`"${key}"`);
    }
  }

  #readResolve(written: Props): void {
    for (const [key, value] of Object.entries(written)) {
      if ((key === 'alias' || key === 'fallback') && isRecord(value))
        for (const [name, target] of Object.entries(value)) {
          const [first] = [target].flat();
          if (typeof first === 'string' || first === false) this.settings[key][name] = first;
        }
      else if (key === 'modules' && Array.isArray(value))
        this.settings.modules.push(...value.map((folder) => resolve(this.siteFolder, folder)));
      else if (!TUNING_RESOLVE_KEYS.test(key)) this.leftOver.push(`"resolve.${key}"`);
    }
  }

  #readRule(rule: unknown): void {
    try {
      this.settings.rules.push(...toModuleRules(rule));
    } catch (error) {
      this.leftOver.push(errorMessage(error));
    }
  }

  #readExternals(written: unknown): void {
    const externals = typeof written === 'string' ? { [written]: written } : written;
    if (!isRecord(externals) || externals instanceof RegExp)
      return void this.leftOver.push('"externals" that are not a list of names');
    for (const [name, target] of Object.entries(externals)) {
      const [, kind, rest = name] = /^(?:(\w+) )?(.*)$/.exec(typeof target === 'string' ? target : name) ?? [];
      this.settings.externals[name] = kind?.startsWith('commonjs')
        ? `(0, require)(${JSON.stringify(rest)})`
        : `globalThis${rest
            .split('.')
            .map((key) => `?.[${JSON.stringify(key)}]`)
            .join('')}`;
    }
  }

  #readPlugin(plugin: object): void {
    const { name, args } = describePlugin(plugin);
    const [first, second] = args;
    const { define, provide, contextFilters } = this.settings;
    if (name === 'DefinePlugin' && isRecord(first))
      for (const [key, value] of Object.entries(first)) addDefinition(define, key, value);
    else if (name === 'ProvidePlugin' && isRecord(first))
      for (const [key, value] of Object.entries(first)) provide[key] = [value].flat().map(String);
    else if (name === 'EnvironmentPlugin')
      for (const [key, value] of isRecord(first) ? Object.entries(first) : args.flat().map((key) => [String(key)]))
        addDefinition(define, `process.env.${key}`, JSON.stringify(process.env[String(key)] ?? value));
    else if (name === 'ContextReplacementPlugin' && first instanceof RegExp && second instanceof RegExp)
      contextFilters.push({
        folder: { source: first.source, flags: first.flags },
        files: { source: second.source, flags: second.flags },
      });
    else if (name === 'NormalModuleReplacementPlugin' && first instanceof RegExp && typeof second === 'string')
      this.settings.replacements.push({ request: { source: first.source, flags: first.flags }, module: second });
    else this.#readPresetPlugin(plugin, name);
  }

  /** Some plugins only add settings, such as polyfills. One that needs a real compiler throws here. */
  #readPresetPlugin(plugin: object, name: string): void {
    const options = emptyWebpackConfig();
    try {
      if (plugin instanceof RecordedPlugin) throw new Error('unknown');
      applyToSettings(plugin, options, this.siteFolder);
      this.read(options);
    } catch {
      this.leftOver.push(`the webpack plugin ${name}`);
    }
  }
}

/** Calls a plugin's `configureWebpack` for the browser and the server. Returns a phrase for each part that is left over. */
export function applyWebpackHook(
  plugin: Plugin,
  content: unknown,
  settings: Record<BundlerTarget, BundlerSettings>,
  siteFolder: string,
): string[] {
  const leftOver = (['browser', 'server'] as const).flatMap((target) => {
    const reader = new ConfigReader(settings[target], siteFolder);
    const given = emptyWebpackConfig();
    try {
      const returned = plugin.configureWebpack?.(given, target === 'server', HOOK_UTILITIES, content);
      reader.read(given);
      if (returned !== given) reader.read(returned);
    } catch (error) {
      return `all of it, since it fails without webpack (${errorMessage(error).split('\n')[0]})`;
    }
    return reader.leftOver;
  });
  return [...new Set(leftOver)];
}
