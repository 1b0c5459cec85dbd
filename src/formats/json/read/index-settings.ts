/** Finds the synonym filters in the settings of an Elasticsearch or OpenSearch index, and what stands before each. */
import { ensure } from '../../../base/collections';
import { isObject, type JsonValue } from '../../../base/json-value';
import type { AnalysisStep, Chain, SynonymFilter, Tokenizer, WordLists } from '../../../model/analysis';
import { Parser } from '../syntax/parser';

/** Settings as the engines take them: `{"a.b": 1}` is `{"a": {"b": 1}}`. */
type Section = Map<string, Section | JsonValue>;

const NAMED_FILE = /[".](synonyms|stopwords|mappings)_path"\s*:\s*("(?:[^"\\\n]|\\.){1,500}")/g;

/** The paths that a text names, as they are written. It need not be the whole file. */
export function pathsNamedIn(text: string): { rules: string[]; wordLists: string[] } {
  const [rules, wordLists] = [new Set<string>(), new Set<string>()];
  for (const [, kind, literal] of text.matchAll(NAMED_FILE))
    (kind === 'synonyms' ? rules : wordLists).add(new Parser(literal!, 0).string());
  return { rules: [...rules], wordLists: [...wordLists] };
}

/** The settings may stand anywhere in the text, as in a template. It makes the best of a half-typed one. */
export function synonymFiltersIn(text: string, wordLists: WordLists = []): SynonymFilter[] {
  const found: SynonymFilter[] = [];
  const visit = (section: Section, keys: readonly string[], above: readonly Section[]): void => {
    for (const [name, filter] of sectionsIn(section.get('filter'))) {
      if (!isSynonymType(filter.get('type'))) continue;
      const index = above.findLast((outer) => outer.has('mappings'));
      const place = [...keys, 'filter', name].join('.');
      found.push({
        name,
        place,
        ...new Analysis(section, wordLists, index?.get('mappings')).read(name, filter),
      });
    }
    for (const [key, inner] of sectionsIn(section)) visit(inner, [...keys, key], [...above, section]);
  };
  visit(toSection(new Parser(text, 0).readValue(0) ?? null), [], []);
  return found;
}

/** In the form of `SynonymFilter.place`, for the list of rules at a JSON Pointer. `undefined` if no filter could hold it. */
export function placeOfFilterWith(pointer: string): string | undefined {
  const keys = pointer.slice(1).replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~');
  return /^((?:.*\.)?filter\.[^.]+)\.synonyms$/.exec(keys)?.[1];
}

/** Lucene's list, which is also the default of a stop filter. */
const ENGLISH_STOP_WORDS =
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with'.split(
    ' ',
  );

const TOKENIZERS: readonly Tokenizer[] = ['standard', 'whitespace', 'keyword', 'letter'];
const PLAIN_FILTERS = ['lowercase', 'uppercase', 'asciifolding', 'trim'] as const;
/** They change no word. Rules are not read through an earlier synonym filter either. */
const IDLE_FILTERS = ['synonym', 'synonym_graph', 'keyword_marker', 'flatten_graph', 'standard'];
const RESPELLING_FILTER =
  /stem|snowball|normaliz|folding|lowercase|elision|apostrophe|cjk_width|decimal_digit/;

/** They put several words in one place, or one word in several. */
const REFUSED_FILTER = /^(?:word_delimiter(?:_graph)?|shingle|(?:edge_)?ngram|fingerprint|keyword_repeat)$/;

/** The analyzers that need no defining, as the tokenizer and the filters that they stand for. */
const BUILT_IN_ANALYZERS = new Map([
  ['standard', ['standard', 'lowercase']],
  ['simple', ['lowercase']],
  ['stop', ['lowercase', 'stop']],
  ['whitespace', ['whitespace']],
  ['keyword', ['keyword']],
]);

/** The `analysis` of one index. */
class Analysis {
  constructor(
    private readonly section: Section,
    private readonly wordLists: WordLists,
    private readonly mappings: Section | JsonValue | undefined,
  ) {}

  read(name: string, filter: Section): Omit<SynonymFilter, 'name' | 'place'> {
    // OpenSearch 3.5 may pass over an analyzer that the same settings define. We follow its documentation, and use it.
    const ownAnalyzer = textOf(filter.get('synonym_analyzer'));
    const isOpenSearch = ownAnalyzer !== undefined;
    // Elasticsearch makes an updateable filter lenient, and OpenSearch does not.
    const lenient =
      flagOf(filter.get('lenient')) ??
      (flagOf(filter.get('updateable')) && !isOpenSearch ? 'in Elasticsearch' : false);
    const chains = sectionsIn(this.section.get('analyzer')).flatMap(([user, analyzer]): Chain[] => {
      const filters = listOf(analyzer.get('filter'));
      if (!filters.includes(name)) return [];
      const steps = isOpenSearch
        ? this.wholeAnalyzer(ownAnalyzer)
        : this.customAnalyzer(analyzer, filters.slice(0, filters.indexOf(name)));
      return [{ steps, lenient, actsOnDocuments: this.isOnlyForIndexing(user) }];
    });
    return {
      // Where a filter has both, the engines take the rules that stand in it.
      path: filter.has('synonyms') ? undefined : textOf(filter.get('synonyms_path')),
      isWordNet: textOf(filter.get('format'))?.toLowerCase() === 'wordnet',
      expand: flagOf(filter.get('expand')) ?? true,
      isOpenSearch,
      chains,
    };
  }

  private wholeAnalyzer(name: string): AnalysisStep[] {
    const analyzer = this.definitionOf('analyzer', name);
    if (analyzer.has('tokenizer')) return this.customAnalyzer(analyzer, listOf(analyzer.get('filter')));
    const [tokenizer, ...filters] = BUILT_IN_ANALYZERS.get(textOf(analyzer.get('type')) ?? '') ?? [];
    if (tokenizer === undefined) return tokenizerSteps(name, new Map());
    const hasStopWords =
      filters.includes('stop') || analyzer.has('stopwords') || analyzer.has('stopwords_path');
    return [
      ...tokenizerSteps(name, new Map([...analyzer, ['type', tokenizer]])),
      ...(filters.includes('lowercase') ? [{ type: 'lowercase' } as const] : []),
      ...(hasStopWords ? [this.stopFilter(name, analyzer)] : []),
    ];
  }

  private customAnalyzer(analyzer: Section, filters: readonly string[]): AnalysisStep[] {
    const tokenizer = textOf(analyzer.get('tokenizer')) ?? 'tokenizer';
    return [
      ...listOf(analyzer.get('char_filter')).map((name) => this.characterFilter(name)),
      ...tokenizerSteps(tokenizer, this.definitionOf('tokenizer', tokenizer)),
      ...filters.flatMap((name) => this.tokenFilter(name)),
    ];
  }

  private characterFilter(name: string): AnalysisStep {
    const filter = this.definitionOf('char_filter', name);
    const rules = filter.get('type') === 'mapping' ? this.wordsOf(filter, 'mappings') : undefined;
    const mappings = rules?.map(parseMapping);
    return mappings?.every((pair) => pair !== undefined)
      ? { type: 'mapping', mappings }
      : { type: 'unknown', name };
  }

  private tokenFilter(name: string): AnalysisStep[] {
    const filter = this.definitionOf('filter', name);
    const type = textOf(filter.get('type')) ?? '';
    const plain = filter.has('language') ? undefined : PLAIN_FILTERS.find((known) => known === type);
    if (plain) return [{ type: plain }];
    if (type === 'stop') return [this.stopFilter(name, filter)];
    return IDLE_FILTERS.includes(type)
      ? []
      : [
          {
            type: 'unknown',
            name,
            keepsWords: RESPELLING_FILTER.test(type),
            isRefused: REFUSED_FILTER.test(type),
          },
        ];
  }

  private stopFilter(name: string, filter: Section): AnalysisStep {
    const isDefault = !filter.has('stopwords') && !filter.has('stopwords_path');
    const words = (isDefault ? ['_english_'] : this.wordsOf(filter, 'stopwords'))?.flatMap((word) =>
      word === '_english_' ? ENGLISH_STOP_WORDS : word === '_none_' ? [] : word,
    );
    const isKnown =
      words?.every((word) => !/^_[a-z]+_$/.test(word)) && flagOf(filter.get('remove_trailing')) !== false;
    return words && isKnown
      ? { type: 'stop', words, ignoreCase: flagOf(filter.get('ignore_case')) ?? false }
      : { type: 'unknown', name };
  }

  /** A list that stands in the settings, or else in the file that they name. `undefined` if that was not found. */
  private wordsOf(filter: Section, key: string): string[] | undefined {
    if (!filter.has(`${key}_path`)) return listOf(filter.get(key));
    const lines = this.wordLists
      .find(({ path }) => path === filter.get(`${key}_path`))
      ?.text?.split(/\r\n?|\n/);
    return lines?.filter((line) => line.trim() !== '' && !line.startsWith('#')).map((line) => line.trim());
  }

  /** A name that the settings do not define is that of a built-in type. */
  private definitionOf(kind: string, name: string): Section {
    return new Map(sectionsIn(this.section.get(kind))).get(name) ?? new Map([['type', name]]);
  }

  /** Whether fields are indexed with the analyzer, and each of them is searched with another. */
  private isOnlyForIndexing(name: string): boolean {
    const fields = descendantsOf(this.mappings);
    const searchesWithIt = (field: Section): boolean =>
      (field.get('search_analyzer') ?? field.get('analyzer')) === name ||
      field.get('search_quote_analyzer') === name;
    const isIndexedWithIt =
      name === 'default'
        ? sectionsIn(this.section.get('analyzer')).some(([other]) => other === 'default_search')
        : name !== 'default_search' && fields.some((field) => field.get('analyzer') === name);
    return isIndexedWithIt && !fields.some(searchesWithIt);
  }
}

/** One that is unknown is followed by the nearest that is known, for lookups to go by. */
function tokenizerSteps(name: string, tokenizer: Section): AnalysisStep[] {
  const type = textOf(tokenizer.get('type')) ?? '';
  if (type === 'lowercase') return [{ type: 'tokenizer', name: 'letter' }, { type }];
  const known = TOKENIZERS.find((other) => other === type);
  const step = { type: 'tokenizer', name: known ?? 'whitespace' } as const;
  return known && !tokenizer.has('max_token_length') ? [step] : [{ type: 'unknown', name }, step];
}

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' }));

/** `from => to`, with the escapes of Java. The last arrow divides the two. */
function parseMapping(rule: string): [from: string, to: string] | undefined {
  const arrow = rule.lastIndexOf('=>');
  const unescaped = (side: string): string =>
    side
      .replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, '')
      .replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES.get(code) ?? code),
      );
  const from = unescaped(rule.slice(0, Math.max(arrow, 0)));
  return from === '' ? undefined : [from, unescaped(rule.slice(arrow + 2))];
}

/** No key of real settings has more parts, and each part is a level of recursion. */
const MOST_KEY_PARTS = 12;

function toSection(value: JsonValue, section: Section = new Map()): Section {
  for (const [key, inner] of typeof value === 'object' && value ? Object.entries<JsonValue>(value) : []) {
    const parts = key.split('.', MOST_KEY_PARTS);
    const holdsSections = isObject(inner) || (Array.isArray(inner) && inner.some(isObject));
    const last = holdsSections ? undefined : parts.pop();
    const holder = parts.reduce((outer, part) => {
      const known = ensure(outer, part, (): Section => new Map());
      return known instanceof Map ? known : new Map<string, Section | JsonValue>();
    }, section);
    if (last === undefined) toSection(inner, holder);
    else holder.set(last, inner);
  }
  return section;
}

function sectionsIn(section: Section | JsonValue | undefined): [string, Section][] {
  if (!(section instanceof Map)) return [];
  return [...section].filter((member): member is [string, Section] => member[1] instanceof Map);
}

function descendantsOf(section: Section | JsonValue | undefined): Section[] {
  return sectionsIn(section).flatMap(([, inner]) => [inner, ...descendantsOf(inner)]);
}

function isSynonymType(type: unknown): boolean {
  return type === 'synonym' || type === 'synonym_graph';
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** The engines give settings back with every value as text. */
function flagOf(value: unknown): boolean | undefined {
  return value === true || value === 'true' ? true : value === false || value === 'false' ? false : undefined;
}

/** A list may also be written as one text, with commas. */
function listOf(value: unknown): string[] {
  const values: unknown[] =
    typeof value === 'string' ? value.split(',').map((one) => one.trim()) : Array.isArray(value) ? value : [];
  return values.map(String).filter(Boolean);
}
