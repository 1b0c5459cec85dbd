/** Which column of a table, or key of a record, holds what. It is told from labels and values together. */
import { type Content, contentOf, type FieldValue } from './content';
import { foldLabel, type Meaning, meaningOf } from './labels';

export { type Content, contentOf, type FieldValue, isPlaceholder } from './content';
export { describesTerm, foldLabel, meaningOf } from './labels';

/** A column or a key. */
export interface Field {
  /** Its header or key. Empty for a field that is to get no role. */
  readonly label: string;
  /** Those of the first rows or records. */
  readonly values: readonly FieldValue[];
}

/** Fields are given by their index. */
export interface Roles {
  /** Missing if no field is plainly the name's. */
  readonly name: number | undefined;
  readonly cas: number | undefined;
  readonly synonyms: readonly number[];
  /** The synonyms' one field is labelled as a single term, so an item may have a record for each. */
  readonly hasOneSynonym: boolean;
  /** The name is a mapping's target, and the synonym its source. */
  readonly isMapping: boolean;
  /** In a mapping, what says whether source and target are the same. */
  readonly condition: number | undefined;
  /** A field says where an item occurs, so it may have a record for each place. */
  readonly hasContext: boolean;
  /** Labels say that this is a list: there is a name, and synonyms, a CAS number or a source. */
  readonly isPlain: boolean;
}

/** What the user has said. `cas: null` is for none. */
export interface ChosenRoles {
  readonly name?: number;
  readonly cas?: number | null;
  readonly synonyms?: readonly number[];
}

interface Judged {
  readonly at: number;
  readonly meaning: Meaning | undefined;
  readonly content: Content;
  /** The label is one word, like `source`, which may mean much else. */
  readonly isBare: boolean;
}

/** Alone in a row, such a label is more likely a term. */
const EVERYDAY_WORD =
  /^(?:value|key|keyword|root|entity|concept|phrase|new|current|replacement|mapped|normali[sz]ed|variation|alternatives?|spelling|raw|aka|fluss|flux|compose|mot|wort|palabra|ziel|cible)$/i;

const NEVER_NAMES = new Set<Meaning | undefined>(['id', 'context', 'condition', 'property']);

export function guessRoles(fields: readonly Field[], chosen: ChosenRoles = {}): Roles {
  const meanings = withSides(fields.map(({ label }) => label));
  const all = fields.flatMap(({ label, values }, at): Judged | [] =>
    label === ''
      ? []
      : {
          at,
          meaning: meanings[at],
          content: contentOf(values),
          isBare: /^\s*\p{L}\p{Ll}*\s*$/u.test(label),
        },
  );
  const taken = new Set([chosen.name, chosen.cas, ...(chosen.synonyms ?? [])]);
  const free = all.filter(({ at }) => !taken.has(at));
  const labelled = chosen.name ?? labelledName(free)?.at;
  const named = all.find(({ at }) => at === labelled);
  const others = free.filter(({ at }) => at !== labelled);
  // The sources of one target may well have different numbers.
  const isOfSource = (at: number): boolean =>
    named?.meaning === 'target' && /^(?:source|src)/i.test(fields[at]!.label);
  const cas =
    chosen.cas === undefined
      ? casAmong(others.filter(({ at }) => !isOfSource(at)))?.at
      : (chosen.cas ?? undefined);
  const rest = others.filter(({ at }) => at !== cas);
  const known = chosen.synonyms ? fieldsAt(all, chosen.synonyms) : synonymsAmong(rest, named);
  const synonyms = chosen.synonyms ?? (known.length > 0 ? known : soleList(rest)).map(({ at }) => at);
  const isSynonyms = new Set(synonyms);
  const isMapping = named?.meaning === 'target' && known.length === 1 && known[0]!.meaning === 'source';
  return {
    name: labelled ?? soleText(rest.filter(({ at }) => !isSynonyms.has(at))),
    cas,
    synonyms,
    hasOneSynonym: known.length === 1 && known[0]!.meaning !== 'synonyms' && known[0]!.content !== 'lists',
    isMapping,
    condition: isMapping ? withMeaning(rest, 'condition')[0]?.at : undefined,
    hasContext: withMeaning(rest, 'context').length > 0,
    isPlain: labelled !== undefined && (cas !== undefined || known.length > 0),
  };
}

/** How many of name, CAS number and synonyms some labels name, for telling a header from a row of data. */
export function countKnownLabels(labels: readonly string[]): number {
  const { name, cas, synonyms } = guessRoles(labels.map((label) => ({ label, values: [] })));
  const known = [name, cas, synonyms[0]].filter((at) => at !== undefined);
  return known.length === 1 && isEveryday(labels[known[0]!]!.trim()) ? 0 : known.length;
}

/** The meaning of each label. Where none names anything, `SourceContext` and `TargetContext` are the sides of a mapping, as `subject` and `object` are. */
function withSides(labels: readonly string[]): (Meaning | undefined)[] {
  const meanings = labels.map(meaningOf);
  const namesNothing = meanings.every((meaning) => meaning === undefined || NEVER_NAMES.has(meaning));
  for (const ending of ['id', '', 'label']) {
    const [subject = -1, object = -1] = ['subject', 'object'].map((side) =>
      labels.findIndex((label) => label.toLowerCase().replace('_', '') === side + ending),
    );
    const isTriple = ending === 'id' ? meanings.includes('condition') : namesNothing;
    if (subject >= 0 && object >= 0 && isTriple)
      return meanings.with(subject, 'source').with(object, 'target');
  }
  if (!namesNothing) return meanings;
  const folded = labels.map((label, at) => (meanings[at] === 'id' ? '' : foldLabel(label)));
  const source = folded.findIndex(
    (label) => label.startsWith('source') && folded.includes(label.replace('source', 'target')),
  );
  if (source < 0) return meanings;
  return meanings
    .with(source, 'source')
    .with(folded.indexOf(folded[source]!.replace('source', 'target')), 'target');
}

/** So is "pen name", though not "Drug Name" or "drug_name". */
function isEveryday(label: string): boolean {
  return EVERYDAY_WORD.test(label) || (meaningOf(label) === 'caption' && label.endsWith(' name'));
}

function fieldsAt(fields: readonly Judged[], places: readonly number[]): Judged[] {
  const wanted = new Set(places);
  return fields.filter(({ at }) => wanted.has(at));
}

/** In the order of the meanings. */
function withMeaning(fields: readonly Judged[], ...meanings: Meaning[]): Judged[] {
  return meanings.flatMap((wanted) => fields.filter(({ meaning }) => meaning === wanted));
}

function holdsWords({ content }: Judged): boolean {
  return content === 'text' || content === 'categories';
}

/** Of "Source" and "SourceFlowName", the first is more likely where the row came from. */
function sides(fields: readonly Judged[], side: 'source' | 'target'): Judged[] {
  return withMeaning(fields, side).sort((a, b) => Number(a.isBare) - Number(b.isBare));
}

function labelledName(fields: readonly Judged[]): Judged | undefined {
  const mapsNames = sides(fields, 'source').length > 0 && withMeaning(fields, 'synonyms').length === 0;
  const targets = sides(fields, 'target');
  const sure = [
    // A bare "Standard" or "Preferred" with a few values over and over is a class.
    ...withMeaning(fields, 'preferred').filter(
      ({ isBare, content }) =>
        !(isBare && content === 'categories' && withMeaning(fields, 'name', 'subject').length > 0),
    ),
    ...withMeaning(fields, 'name'),
    ...(mapsNames ? targets : []),
    ...withMeaning(fields, 'subject'),
  ];
  const likely = [
    ...sure,
    ...targets.filter(({ isBare }) => isBare),
    ...withMeaning(fields, 'term', 'caption'),
    ...targets,
  ];
  if (fields.every(({ content }) => content === 'blank')) return likely[0];
  // Where nothing else will do, a field that is called the name is one, even of numbers.
  const [called] = withMeaning(fields, 'name');
  return (
    sure.find(holdsWords) ??
    (called?.content === 'blank' ? undefined : called) ??
    sure.find(({ content }) => content === 'cas') ??
    likely.find(holdsWords) ??
    sure.find(({ meaning, isBare }) => meaning === 'target' && !isBare) ??
    called ??
    likely.find(({ content }) => content === 'cas') ??
    (fields.some((field) => holdsWords(field) && !field.meaning) ? undefined : likely[0])
  );
}

function casAmong(fields: readonly Judged[]): Judged | undefined {
  const labelled = withMeaning(fields, 'cas');
  return (
    labelled.find(({ content }) => content === 'cas') ??
    labelled[0] ??
    fields.find(({ meaning, content }) => content === 'cas' && (meaning === undefined || meaning === 'id'))
  );
}

function synonymsAmong(fields: readonly Judged[], name: Judged | undefined): Judged[] {
  if (name?.meaning === 'target') {
    const sources = sides(fields, 'source');
    const source = sources.find(holdsWords) ?? sources[0];
    if (source) return [source];
  }
  const isOutranked = name !== undefined && name.meaning !== 'term';
  const known = fields.filter(
    ({ meaning }) => meaning === 'synonyms' || meaning === 'synonym' || (meaning === 'term' && isOutranked),
  );
  if (known.length > 0 || name?.meaning !== 'preferred') return known;
  return withMeaning(fields, 'name', 'source').filter(holdsWords).slice(0, 1);
}

function soleList(fields: readonly Judged[]): Judged[] {
  const lists = fields.filter(({ content }) => content === 'lists');
  return lists.length === 1 ? lists : [];
}

/** A field with an unknown label is taken for the name's only where it has no rival. */
function soleText(fields: readonly Judged[]): number | undefined {
  const texts = fields.filter(({ content, meaning }) => content === 'text' && !NEVER_NAMES.has(meaning));
  return texts.length === 1 ? texts[0]!.at : undefined;
}
