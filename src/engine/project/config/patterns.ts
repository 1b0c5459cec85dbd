/** What a configuration says of one path. */
import { withoutUndefined } from '../../../base/collections';
import { baseName } from '../../../base/paths';
import {
  type Config,
  CONFIG_FILE,
  type Declaration,
  type ReadOptions,
  selecting,
  withSettings,
} from '../../../model/config';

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
  const naming = new Set(paths.flatMap((path) => declarationsOf(config, path)));
  const declarations = config.datasets.filter((declaration) => naming.has(declaration));
  const places = paths.length === 1 ? placesIn(declarations) : [];
  const isOfOneList = ({ reading }: Declaration): boolean => places.length > 1 && reading.at !== undefined;
  const general = declarations.filter((declaration) => !isOfOneList(declaration));
  const ofLists = declarations.filter(isOfOneList);
  return general.reduce(withSettings, ofLists.length > 0 ? { ...config, ofLists } : config);
}

/** `given` is what flags say, which counts for more. Declarations with different `at` are of different lists. */
export function readingFor(config: Config, path: string, given: ReadOptions = {}): ReadOptions {
  const declarations = declarationsOf(config, path);
  const isDeclared = given.isDeclared === true || declarations.length > 0 || matches(config, 'include', path);
  const readingAt = (place: string | undefined): ReadOptions => ({
    ...declarations
      .filter(({ reading }) => (reading.at ?? place) === place)
      .reduce<ReadOptions>((options, { reading }) => ({ ...options, ...reading }), {}),
    ...withoutUndefined(given),
    isDeclared,
  });
  const places = given.at === undefined ? placesIn(declarations) : [given.at];
  return places.length > 1 ? { ...readingAt(undefined), lists: places.map(readingAt) } : readingAt(places[0]);
}

function placesIn(declarations: readonly Declaration[]): string[] {
  return [...new Set(declarations.flatMap(({ reading }) => reading.at ?? []))];
}
