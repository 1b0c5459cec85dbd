/** What a configuration says of one path. */
import { selectingPattern } from '../../base/globs';
import { baseName, parentPath, pathWithin } from '../../base/paths';
import { type Config, CONFIG_FILE, type Declaration, type ReadOptions } from '../../model/config';

/** Whether a pattern, relative to the configuration's folder, selects the path or a folder above it. */
export function matches(config: Config, patterns: 'include' | 'exclude', path: string): boolean {
  return selecting(config, config[patterns], path) !== undefined;
}

/** Those that name the path, in their order. Where they disagree, the later one counts. */
export function declarationsOf(config: Config, path: string): Declaration[] {
  if (baseName(path) === CONFIG_FILE) return [];
  return config.datasets.filter(({ files }) => selecting(config, files, path) !== undefined);
}

/** The pattern by which the configuration says that a file is a dataset. */
export function claimingPattern(config: Config, path: string): string | undefined {
  if (baseName(path) === CONFIG_FILE) return undefined;
  const declaration = declarationsOf(config, path).at(-1);
  return selecting(config, declaration?.files ?? config.include, path);
}

/** The configuration with the settings that are declared for any of the paths. Rules and accepted terms add up. */
export function configFor(config: Config, paths: readonly string[]): Config {
  const declared = new Set(paths.flatMap((path) => declarationsOf(config, path)));
  return config.datasets.filter((declaration) => declared.has(declaration)).reduce(withSettings, config);
}

export function readingFor(config: Config, path: string): ReadOptions {
  const declarations = declarationsOf(config, path);
  const isDeclared = declarations.length > 0 || matches(config, 'include', path);
  return declarations.reduce<ReadOptions>((options, { reading }) => ({ ...options, ...reading }), {
    isDeclared,
  });
}

function withSettings(config: Config, { settings }: Declaration): Config {
  const accept = new Map(config.accept);
  for (const [rule, terms] of settings.accept ?? [])
    accept.set(rule, [...(accept.get(rule) ?? []), ...terms]);
  return { ...config, ...settings, rules: new Map([...config.rules, ...(settings.rules ?? [])]), accept };
}

function selecting({ file }: Config, patterns: readonly string[], path: string): string | undefined {
  const relative = file && pathWithin(parentPath(file.path), path);
  return relative === undefined ? undefined : selectingPattern(patterns, relative);
}
