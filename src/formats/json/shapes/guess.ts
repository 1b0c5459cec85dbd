/** Which shapes a container may have, judged from its first elements. */
import { quote } from '../../../base/wording';
import { fits, SUPPORT } from '../../../model/reading';
import { isBlank } from '../../../model/terms';
import { foldLabel } from '../../columns';
import { guessEngineRecords } from '../engines/recognise';
import { isSketch, type Sketch, type Sketched } from '../syntax/sketch';
import { type Evidence, type Guess, propose, textsIn } from './evidence';
import { guessRecords } from './guess-records';
import { isMetadata } from './metadata';
import { ALIASES, GROUPS, type ListSchema, NAMES, ownRecords, SOLR_LINES } from './schema';
import { guessDivided, UNDIVIDED, withDivided } from './separators';
import { areTerms } from './signs';

/** With nothing else to go by, fewer pairs of strings than this are more likely settings. */
const FEWEST_UNEXPECTED_ALIASES = 8;
const NAMES_OF_TEXTS: ListSchema = { ...NAMES, takesText: true };

type Guesser = (sketch: Sketch, evidence: Evidence) => Guess[];

/** Among guesses with equal support, the earlier wins. */
const GUESSERS: readonly Guesser[] = [guessMap, guessGroups, guessSolrLines, guessObjects];

/** Every way in which the container might be read. An engine's records are read in no other. */
export function guessShapes(sketch: Sketch, evidence: Evidence): Guess[] {
  const { shape } = evidence.options;
  const known = guessEngineRecords(sketch, evidence);
  if (known && (shape ?? known.schema.shape) === known.schema.shape) return [known];
  const guesses = GUESSERS.flatMap((guesser) => guesser(sketch, evidence));
  // Every shape fits a container with nothing in it, and none has anything to say against the first.
  const isEmpty = sketch.values.every((value, at) => isMetadata(sketch.keys[at] ?? '', value, NAMES));
  return isEmpty && shape === undefined ? guesses.slice(0, 1) : guesses;
}

function membersOf({ keys, values }: Sketch, schema: ListSchema): { key: string; value: Sketched }[] {
  return keys
    .map((key, at) => ({ key, value: values[at]! }))
    .filter(({ key, value }) => !isMetadata(key, value, schema));
}

function isTermArray(value: Sketched): value is Sketch {
  return isSketch(value, '[') && 2 * textsIn(value).length >= value.values.length;
}

/** No name is an array, so arrays settle which side of a map has the synonyms. */
function guessMap(sketch: Sketch, evidence: Evidence): Guess[] {
  if (sketch.bracket !== '{') return [];
  const names = evidence.options.shape === 'aliases' ? [] : guessNames(sketch, evidence);
  return names.length > 0 ? names : guessTexts(sketch, evidence);
}

/** An object whose values are mostly arrays. */
function guessNames(sketch: Sketch, { options, isDeclared, isRoot, mayBeEmpty }: Evidence): Guess[] {
  const values = membersOf(sketch, NAMES_OF_TEXTS).map(({ value }) => value);
  const texts = textsIn({ values });
  const arrays = values.filter(isTermArray);
  const terms = arrays.flatMap(textsIn);
  if (!isDeclared && !areTerms([...terms, ...texts])) return [];
  const divided = guessDivided(NAMES, texts, options.separator);
  if (options.separator) return [divided!];

  const strict = membersOf(sketch, NAMES);
  const isAsked = isDeclared && options.shape !== undefined;
  if (terms.length + texts.length === 0)
    // Detaching the last synonym of a list leaves two names that have none.
    return (mayBeEmpty || (isRoot && strict.length > 1)) && arrays.length === strict.length
      ? [propose(NAMES)]
      : [];
  // One string among arrays is a slip. Several are the file's way with a single synonym.
  const takesText =
    (texts.length > 1 && 5 * texts.length >= values.length && arrays.length > 1) ||
    (options.shape === 'names' && texts.length > 0);
  if (takesText && fits(arrays.length + texts.length, values.length))
    return withDivided(propose(NAMES_OF_TEXTS, { mayBeDivided: true }), divided, UNDIVIDED.name);
  return fits(arrays.length, strict.length) || isAsked ? [propose(NAMES)] : [];
}

/** An object whose values are mostly texts: each is the name of its key, or the synonyms of it. */
function guessTexts(sketch: Sketch, evidence: Evidence): Guess[] {
  const { options, isDeclared } = evidence;
  if (options.shape === 'names' || options.separator) return [];
  const members = membersOf(sketch, ALIASES);
  if (options.shape && (members.length === 0 ? evidence.mayBeEmpty : isDeclared)) return [propose(ALIASES)];
  const all = membersOf(sketch, NAMES_OF_TEXTS).map(({ value }) => value);
  const texts = textsIn({ values: all }).filter((text) => !isBlank(text));
  const names = textsIn({ values: members.map(({ value }) => value) });
  if (!isDeclared && !areTerms(texts)) return [];
  const fitsNames = fits(textsIn({ values: all }).length + all.filter(isTermArray).length, all.length);
  const divided =
    fitsNames && !fits(all.filter(isTermArray).length, all.length)
      ? guessDivided(NAMES, texts, options.separator)
      : undefined;

  const keys = new Set(members.map(({ key }) => key));
  const shared = names.find((name, at) => keys.has(name) || names.indexOf(name) < at);
  const isLikely =
    shared !== undefined ||
    evidence.expectsList ||
    (evidence.isRoot && names.length >= FEWEST_UNEXPECTED_ALIASES);
  if (!fits(names.length, members.length) || !isLikely || (!isDeclared && areIdentifiers(members)))
    return divided?.support === SUPPORT.certain ? [divided] : [];
  const target = texts.find((name, at) => keys.has(name) || texts.indexOf(name) < at);
  if (target === undefined)
    return withDivided(propose(ALIASES, { mayBeDivided: true }), divided, UNDIVIDED.name);
  const aliases = propose(ALIASES, { evidence: `${quote(target)} stands in several entries` });
  return !divided ? [aliases] : divided.schema.separator === ',' ? [aliases, divided] : [divided, aliases];
}

/** Keys of a program, each with the module that it stands for, or with the label that it is shown by. */
function areIdentifiers(members: readonly { key: string; value: Sketched }[]): boolean {
  const pairs = members.flatMap(({ key, value }) => (typeof value === 'string' ? { key, value } : []));
  const modules = pairs.filter(({ key, value }) => /^[_@~#$]/.test(key) && key.slice(1) === value);
  const labels = pairs.filter(
    ({ key, value }) => /^\p{Lu}/u.test(value) && foldLabel(key) === foldLabel(value),
  );
  const spellsOut = labels.some(({ key, value }) => /^[a-z]+[_A-Z]\w*$/.test(key) && value.includes(' '));
  const areDistinct = new Set(pairs.map(({ value }) => value)).size === pairs.length;
  return (
    fits(modules.length, members.length) || (spellsOut && areDistinct && fits(labels.length, members.length))
  );
}

function guessGroups(sketch: Sketch, { options, isDeclared, mayBeEmpty }: Evidence): Guess[] {
  if (sketch.bracket !== '[') return [];
  if (sketch.values.length === 0) return mayBeEmpty ? [propose(GROUPS)] : [];
  const groups = sketch.values.filter(isTermArray);
  const terms = groups.flatMap(textsIn);
  const isFit =
    fits(groups.length, sketch.values.length) && terms.length > 0 && (isDeclared || areTerms(terms));
  return isFit || (isDeclared && options.shape) ? [propose(GROUPS)] : [];
}

function guessSolrLines(
  sketch: Sketch,
  { options, isDeclared, hasSynonymKey, isRoot, expectsList, mayBeEmpty }: Evidence,
): Guess[] {
  if (sketch.bracket !== '[') return [];
  if (sketch.values.length === 0) return mayBeEmpty ? [propose(SOLR_LINES)] : [];
  const texts = textsIn(sketch);
  if (!fits(texts.length, sketch.values.length)) return [];
  const lines = texts.filter((text) => text.trim() !== '' && !text.startsWith('#'));
  const withSeparator = lines.filter((line) => /,|=>/.test(line) && !/[.!?]$/.test(line));
  // Where a list is expected, the lines with one term do not speak against it.
  const isFit =
    hasSynonymKey || (isRoot && expectsList)
      ? withSeparator.length > 0
      : fits(withSeparator.length, lines.length);
  return isFit || (isDeclared && options.shape) ? [propose(SOLR_LINES)] : [];
}

function guessObjects(sketch: Sketch, evidence: Evidence): Guess[] {
  const isKeyed = sketch.bracket === '{';
  const values = isKeyed ? membersOf(sketch, ownRecords('')).map(({ value }) => value) : sketch.values;
  const records = values.filter((value) => isSketch(value, '{'));
  const isFit = values.length === 0 ? evidence.mayBeEmpty : fits(records.length, values.length);
  return isFit ? guessRecords(records, isKeyed ? sketch.keys : undefined, evidence) : [];
}
