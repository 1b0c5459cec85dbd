/** What the usual headers of a table, and keys of a record, say of their values. */

export type Meaning =
  /** The form to use: `Preferred name`, `canonical`, `normalized`. */
  | 'preferred'
  | 'name'
  /** What the list is of: `Flowable`, `Substance name`. */
  | 'subject'
  /** A name that may also be a synonym, beside a better one: `term`, `word`. */
  | 'term'
  /** A name where nothing better is: `title`, `value`, `Country name`. */
  | 'caption'
  | 'cas'
  /** Any number of synonyms. */
  | 'synonyms'
  /** One synonym, or for some writers several. */
  | 'synonym'
  /** The two sides of a mapping, and how they are related. */
  | 'source'
  | 'target'
  | 'condition'
  /** Where an item occurs, so that it may have a row for each place. */
  | 'context'
  | 'id'
  /** Something about an item, which never names it: `Unit`, `Formula`, `Comment`. */
  | 'property';

const NAME = '(?:name|term|label|form|value|word|spelling)';
const SUBJECT = `(?:${[
  'flowable|(?:elementary|elem)?flow|(?:elementary)?exchange|substance|chemical|compound|item|common|pollutant',
  'stoff|substanz|schadstoff|chemikalie|(?:elementar)?fluss',
  'substancechimique|produitchimique|compose|polluant|flux(?:elementaire)?',
  'sustancia(?:quimica)?|compuesto|contaminante|flujo',
].join('|')})`;
const FOREIGN_NAME = '(?:bezeichnung|benennung|nom|denomination|nombre|denominacion)';
const NUMBER = '(?:rn|no|nos|nr|n|num|number|nummer|numero|id|code)';
const OTHER = '(?:alt|alternat(?:e|ive)|other|former|trade|hidden)';
const SIDE = `(?:${SUBJECT}|${NAME}|${SUBJECT}${NAME})?`;
/** Any word but those for the place that an item is in. */
const OF_ITEM =
  '(?!list|file|data|db|system|method|(?:flow)?(?:context|compartment|category|unit|propert))[a-z]+';

const PROPERTY = `(?:${[
  'unit|einheit|unite|unidad|(?:molecular|chemical)?formula|(?:summen)?formel|formule|smiles|inchi(?:key)?',
  'note|comment|remark|description|definition|(?:external)?reference|bemerkung|kommentar|commentaire|nota',
  'category|class|type|group|status|language|parent|kategorie|categorie|categoria',
].join('|')})s?`;

/** The first that fits counts. */
const PATTERNS = (
  [
    [
      'cas',
      `(?:${NUMBER}(?:de)?|${SUBJECT}|target)?cas(?:reg|registry|registrier|registration)?${NUMBER}?s?`,
    ],
    ['cas', `chemicalabstracts?(?:service)?(?:registry)?${NUMBER}`],
    ['preferred', `(?:preferred|canonical|standard(?:i[sz]ed)?|normali[sz]ed)(?:${SUBJECT}?${NAME})?`],
    ['preferred', `(?:pref|primary|main|official|accepted|correct)${NAME}`],
    [
      'preferred',
      'vorzugs(?:benennung|bezeichnung|begriff|name)|(?:nom|terme)prefere|(?:nombre|termino)preferido',
    ],
    ['name', `names?|${FOREIGN_NAME}`],
    [
      'subject',
      `${SUBJECT}(?:name|bezeichnung)?|(?:name|${FOREIGN_NAME})(?:of(?:the)?|de[lsr]?|dela|du)?${SUBJECT}s?`,
    ],
    ['subject', 'nom(?:chimique|commun|usuel)|nombre(?:quimico|comun)|chemische(?:rname|bezeichnung)'],
    [
      'synonyms',
      `(?:${SUBJECT}|${OTHER}|all|exact)?(?:synonym[se]|synonymes|sinonimos|sinonimi|synoniemen|aliases)(?:list)?\\d*`,
    ],
    [
      'synonyms',
      `(?:${OTHER}(?:name|label|term|spelling)s?|variants|variations|terms|spellings|nicknames)\\d*`,
    ],
    [
      'synonyms',
      `(?:synonym|sinonimo|alias|variant)(?:\\d+|list)|alternat(?:iv)?es|replacements|equivalents`,
    ],
    ['synonyms', '(?:andere|weitere|alternative)(?:namen|bezeichnungen)|varianten'],
    ['synonyms', 'autres(?:noms|appellations|denominations)|otrosnombres|nombresalternativos|variantes'],
    [
      'synonym',
      '(?:synonym|alias|variant)(?:text|string|value)?|sinonimo|synoniem|variante|variation|spelling|misspelling|raw|alsoknownas|alsocalled|aka',
    ],
    [
      'source',
      `(?:source|src|from|old|original|former|input)${SIDE}|source${OF_ITEM}name|${NAME}(?:source|old)|quelle`,
    ],
    [
      'target',
      `(?:target|to|new|current|mapped|mapsto|mappedto|replacement)${SIDE}|target${OF_ITEM}name|${NAME}(?:target|new)|ziel|cible`,
    ],
    ['condition', 'match(?:ing)?(?:condition|type)|condition|relation|predicate(?:id)?'],
    [
      'context',
      `${SUBJECT}?(?:sub)?(?:contexts?|compartments?|kompartiment|compartiment|compartimento|kontext|contexte|contexto)|medium|media`,
    ],
    ['property', PROPERTY],
    ['term', 'term|word|begriff|wort|terme|mot|termino|palabra'],
    [
      'caption',
      'title|label|value|key|keyword|headword|lemma|root|entity|concept|phrase|libelle|(?:dwc)?scientificname',
    ],
  ] as const
).map(([meaning, pattern]) => [meaning, new RegExp(`^(?:${pattern})$`)] as const);

const LONGEST_LABEL = 60;
/** As a word of its own, also in camelCase. */
const ENDS_IN_NAME = /(?:[\s_.-][Nn]ame|[\s_.-]NAME|\p{Ll}Name)$/u;
const ENDS_IN_SYNONYMS = /(?:[\s_.-](?:[Ss]ynonyms|[Aa]liases)|\p{Ll}(?:Synonyms|Aliases))$/u;
const ENDS_IN_ID = /(?:^|[\s_.-])(?:[ug]u)?id$/i;
const ENDS_IN_CAMEL_ID = /\p{Ll}(?:Id|ID|UUID|Uuid)$/u;

/** Case, accents, spaces and punctuation do not count, so neither does camelCase or snake_case. */
export function foldLabel(label: string): string {
  return label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\(s\)|[^\p{L}\p{N}]/gu, '');
}

/** Beside a single term, such a value is about that term and not about its item, so a new term must not inherit it. */
export function describesTerm(label: string): boolean {
  return /^(?:term|synonym|alias)?(?:lang(?:uage)?(?:code|tag)?|locale|script|sprache|langue|idioma)$/.test(
    foldLabel(label),
  );
}

/** A table's header is sought again after each keystroke in its first rows, among much the same cells. */
const meanings = new Map<string, Meaning | undefined>([
  // Most JSON lists have no other keys, and so need not wait for the patterns to be compiled.
  ['name', 'name'],
  ['synonyms', 'synonyms'],
]);
const MOST_REMEMBERED = 2000;

export function meaningOf(label: string): Meaning | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  if (meanings.size >= MOST_REMEMBERED) meanings.clear();
  if (!meanings.has(label)) meanings.set(label, findMeaning(label));
  return meanings.get(label);
}

function findMeaning(label: string): Meaning | undefined {
  // A remark may follow, as in "Synonyms (separated by ;)".
  const bare = label.replace(/\((?:s|e|es)\)/i, 's').replace(/(?<=\S)\s+[([].*[)\]]\s*$/, '');
  const folded = foldLabel(bare);
  const known = PATTERNS.find(([, pattern]) => pattern.test(folded))?.[0];
  if (known) return known;
  const words = bare.trim();
  if (ENDS_IN_ID.test(words) || ENDS_IN_CAMEL_ID.test(words)) return 'id';
  if (ENDS_IN_SYNONYMS.test(words)) return 'synonyms';
  return ENDS_IN_NAME.test(words) ? 'caption' : undefined;
}
