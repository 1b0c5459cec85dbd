/** What speaks for and against some JSON being a synonym list, apart from its structure. */
import { baseName, parentPath } from '../../../base/paths';
import { LONGEST_TERM } from '../../../model/terms';
import { isSketch, type Sketch, valueAt } from '../syntax/sketch';

const SYNONYM_NAME = /s[yi]n[oó]n[yi]m|aliases|(?<![a-z])alias(?![a-z])|th?esaur|同义词|синоним/i;
const LIST_KEY =
  /(?:s[yi]nonym[se]?|synonymes|sin[oó]nimos|aliases|thesaurus|(?:synonym|alias)s?[ _-]?(?:(?:map|mapping|group|set|list|dict|rule|table|cluster|pair)s?|(?:dictionar|famil|entr)(?:y|ies))|^managedMap)$/i;
const SYNONYM_KEY = /synonym|^managedMap$/i;
const OTHER_FILE =
  /^(?:\..*|package(?:-lock)?|[jt]sconfig.*|composer|bower|manifest|synlist|.*\.(?:schema|nls(?:\.\w+)?))\.(?:jsonc?|ya?ml)$/i;
const TRANSLATIONS = /\/(?:locales?|_locales|i18n|l10n|lang|translations?)\/(?:[^/]*\/)?[^/]*$/i;
const LOCALE_FILE = /^(?:[a-z]{2}(?:[_-][A-Za-z]{2,4})?|messages|strings|translations?)\.(?:jsonc?|ya?ml)$/;

const NO_TERM = new RegExp(
  [
    String.raw`^(?:\.{1,2}|[@~#])?/[\w.*@]|^\.{1,2}/?$|^[@~]/|^(?:https?|file|node|npm):|^<rootDir>`,
    String.raw`^@[\w.-]+/|^[a-z][\w.-]{2,}/[a-z][\w.-]{2,}(?:/\S*)?$|\S/\*$|/[\w.-]+\.[a-z]{2,4}$`,
    String.raw`^[\^~]\d|^\d+\.\d+\.\d+|\{\{?\w+\}|%[sd]\b|^.{200}`,
    String.raw`^(?:git|npm|yarn|docker|kubectl|sudo) [a-z]|^[a-z][\w .-]* --?[a-z]`,
  ].join('|'),
);

/** Whether the name of a file, or of its folder, says that it holds synonyms. */
export function isSynonymPath(path: string): boolean {
  const name = baseName(path);
  return !OTHER_FILE.test(name) && (SYNONYM_NAME.test(name) || SYNONYM_NAME.test(baseName(parentPath(path))));
}

/** Whether its name says that a file is a manifest or a schema, however well it fits a shape. */
export function isOtherFile(path: string): boolean {
  return OTHER_FILE.test(baseName(path));
}

/** Whether a map of strings at this path would be a translation. */
export function isTranslationPath(path: string): boolean {
  return !isSynonymPath(path) && (TRANSLATIONS.test(path) || LOCALE_FILE.test(baseName(path)));
}

/** Whether a key says that its value is a list of synonyms. */
export function isListKey(key: string): boolean {
  return LIST_KEY.test(key);
}

/** The same, for the keys that no other kind of file has: `aliases` are also those of modules, hosts and indexes. */
export function isSynonymKey(key: string): boolean {
  return SYNONYM_KEY.test(key) && LIST_KEY.test(key);
}

/** Paths, addresses, versions, commands and message templates are no terms. Text past the limit does not count, so that it is reported. */
export function areTerms(all: readonly string[]): boolean {
  const texts = all.filter(({ length }) => length <= LONGEST_TERM);
  return 2 * texts.filter((text) => NO_TERM.test(text)).length <= texts.length - 1 || texts.length === 0;
}

/** A token filter of Elasticsearch or OpenSearch. Algolia's records have the same `type`. */
export function isSynonymFilter(sketch: Sketch): boolean {
  const type = valueAt(sketch, 'type');
  return (type === 'synonym' || type === 'synonym_graph') && !sketch.keys.includes('objectID');
}

/** A manifest, a schema, or the settings of a search engine. It may hold a list, but is none. */
export function isSettings(sketch: Sketch): boolean {
  const hasAny = (bracket: '[' | '{', ...keys: string[]): boolean =>
    keys.some((key) => isSketch(valueAt(sketch, key), bracket));
  return (
    isSynonymFilter(sketch) ||
    hasAny('{', 'devDependencies', 'peerDependencies', 'compilerOptions', 'initArgs') ||
    hasAny('[', 'rankingRules', 'searchableAttributes', 'filterableAttributes', 'displayedAttributes') ||
    (hasAny('{', 'dependencies', 'scripts') && typeof valueAt(sketch, 'name') === 'string') ||
    (hasAny('{', 'properties') &&
      ['type', '$schema'].some((key) => typeof valueAt(sketch, key) === 'string')) ||
    (hasAny('[', 'filter') && typeof valueAt(sketch, 'tokenizer') === 'string')
  );
}
