/** Which shape a container has, judged from its first elements. */
import { quote } from '../../../base/wording';
import { guessEngineRecords } from '../engines/recognise';
import { isSketch, type Sketch, type Sketched } from '../syntax/sketch';
import { type Evidence, type Guess, isMost, separatorIn, textsIn } from './evidence';
import { guessRecords } from './guess-records';
import { isMetadata } from './metadata';
import { ALIASES, GROUPS, type ListSchema, NAMES, ownRecords, type Shape, SOLR_LINES } from './schema';
import { areTerms } from './signs';

/** With nothing else to go by, fewer pairs of strings than this are more likely settings. */
const FEWEST_UNEXPECTED_ALIASES = 8;

type Guesser = (sketch: Sketch, evidence: Evidence) => Guess | undefined;

/** In the order in which they are tried. */
const GUESSERS: readonly [Shape, Guesser][] = [
  ['names', guessNames],
  ['aliases', guessAliases],
  ['groups', guessGroups],
  ['rules', guessSolrLines],
  ['records', guessObjects],
];

export function guessShape(sketch: Sketch, evidence: Evidence): Guess | undefined {
  const { shape } = evidence.options;
  const known = guessEngineRecords(sketch, evidence);
  if (known && (shape ?? known.schema.shape) === known.schema.shape) return known;
  for (const [name, guesser] of GUESSERS) {
    // A Solr line may also stand in an object.
    const isWanted = (shape ?? name) === name || (shape === 'rules' && name === 'records');
    const guess = isWanted ? guesser(sketch, evidence) : undefined;
    if (guess && (shape ?? guess.schema.shape) === guess.schema.shape) return guess;
  }
  return undefined;
}

function membersOf({ keys, values }: Sketch, schema: ListSchema): { key: string; value: Sketched }[] {
  return keys
    .map((key, at) => ({ key, value: values[at]! }))
    .filter(({ key, value }) => !isMetadata(key, value, schema));
}

function isTermArray(value: Sketched): value is Sketch {
  return isSketch(value, '[') && 2 * textsIn(value).length >= value.values.length;
}

function guessNames(
  sketch: Sketch,
  { options, isDeclared, isRoot, mayBeEmpty }: Evidence,
): Guess | undefined {
  if (sketch.bracket !== '{') return undefined;
  const values = membersOf(sketch, { ...NAMES, takesText: true }).map(({ value }) => value);
  const texts = values.filter((value) => typeof value === 'string');
  const arrays = values.filter(isTermArray);
  const terms = arrays.flatMap(textsIn);
  if (!isDeclared && !areTerms([...terms, ...texts])) return undefined;

  const repeats = new Set(texts).size < texts.length && !options.shape;
  const separator = options.separator ?? (repeats || texts.length < 3 ? undefined : separatorIn(texts, 0.6));
  if (separator !== undefined) {
    const note = options.separator ? undefined : `synonyms are divided by ${quote(separator)}`;
    return { schema: { ...NAMES, takesText: true, separator }, note };
  }
  const strict = membersOf(sketch, NAMES);
  const isEmpty = strict.length === 0 && texts.length === 0;
  if (isEmpty || terms.length + texts.length === 0)
    // Detaching the last synonym of a list leaves two names that have none.
    return (mayBeEmpty || (isRoot && strict.length > 1)) && arrays.length === strict.length
      ? { schema: NAMES }
      : undefined;
  // One string among arrays is a slip. Several are the file's way with a single synonym.
  const takesText = options.shape
    ? texts.length > 0
    : texts.length > 1 && 5 * texts.length >= values.length && arrays.length > 1;
  if (takesText && isMost(arrays.length + texts.length, values)) return { schema: { ...NAMES, takesText } };
  return isMost(arrays.length, strict) || (isDeclared && options.shape) ? { schema: NAMES } : undefined;
}

function guessAliases(sketch: Sketch, evidence: Evidence): Guess | undefined {
  if (sketch.bracket !== '{') return undefined;
  const members = membersOf(sketch, ALIASES);
  const names = textsIn({ values: members.map(({ value }) => value) });
  if (evidence.options.shape && (members.length === 0 ? evidence.mayBeEmpty : evidence.isDeclared))
    return { schema: ALIASES };
  if (!isMost(names.length, members) || !(evidence.isDeclared || areTerms(names))) return undefined;
  const modules = members.filter(({ key, value }) => /^[_@~#$]/.test(key) && key.slice(1) === value);
  if (!evidence.isDeclared && isMost(modules.length, members)) return undefined;
  const keys = new Set(members.map(({ key }) => key));
  const converges = new Set(names).size < names.length || names.some((name) => keys.has(name));
  const isLikely =
    converges || evidence.expectsList || (evidence.isRoot && names.length >= FEWEST_UNEXPECTED_ALIASES);
  return isLikely ? { schema: ALIASES } : undefined;
}

function guessGroups(sketch: Sketch, { options, isDeclared, mayBeEmpty }: Evidence): Guess | undefined {
  if (sketch.bracket !== '[') return undefined;
  if (sketch.values.length === 0) return mayBeEmpty ? { schema: GROUPS } : undefined;
  const groups = sketch.values.filter(isTermArray);
  const terms = groups.flatMap(textsIn);
  const fits = isMost(groups.length, sketch.values) && terms.length > 0 && (isDeclared || areTerms(terms));
  return fits || (isDeclared && options.shape) ? { schema: GROUPS } : undefined;
}

function guessSolrLines(
  sketch: Sketch,
  { options, isDeclared, hasSynonymKey, isRoot, expectsList, mayBeEmpty }: Evidence,
): Guess | undefined {
  if (sketch.bracket !== '[') return undefined;
  if (sketch.values.length === 0) return mayBeEmpty ? { schema: SOLR_LINES } : undefined;
  const texts = textsIn(sketch);
  if (!isMost(texts.length, sketch.values)) return undefined;
  const lines = texts.filter((text) => text.trim() !== '' && !text.startsWith('#'));
  const withSeparator = lines.filter((line) => /,|=>/.test(line) && !/[.!?]$/.test(line));
  // Where a list is expected, the lines with one term do not speak against it.
  const fits =
    hasSynonymKey || (isRoot && expectsList) ? withSeparator.length > 0 : isMost(withSeparator.length, lines);
  return fits || (isDeclared && options.shape) ? { schema: SOLR_LINES } : undefined;
}

function guessObjects(sketch: Sketch, evidence: Evidence): Guess | undefined {
  const isKeyed = sketch.bracket === '{';
  const values = isKeyed ? membersOf(sketch, ownRecords('')).map(({ value }) => value) : sketch.values;
  const records = values.filter((value) => isSketch(value, '{'));
  const fits = values.length === 0 ? evidence.mayBeEmpty : isMost(records.length, values);
  return fits ? guessRecords(records, isKeyed ? sketch.keys : undefined, evidence) : undefined;
}
