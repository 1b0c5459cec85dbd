/** Finds the lists of a file, one container at a time: each is a list, a section with lists inside, or neither. */
import type { ReadOptions } from '../../../model/config';
import { SYNONYMS } from '../../../model/item';
import { chooseReading } from '../../../model/reading';
import { meaningOf } from '../../columns';
import { engineAt, entityKindOf } from '../engines/recognise';
import { kindResembling, resembles } from '../read/dialects';
import { leadsInto, pointerTo } from '../syntax/pointer';
import { type Bracket, isSketch, type Sketch, valueAt } from '../syntax/sketch';
import { type Evidence, type Guess, propose, textsIn } from './evidence';
import { guessShapes } from './guess';
import { isMetadataSection } from './metadata';
import { type ListSchema, ownRecords, SOLR_LINES } from './schema';
import {
  isListKey,
  isOtherFile,
  isSettings,
  isSynonymFilter,
  isSynonymKey,
  isSynonymPath,
  isTranslationPath,
} from './signs';

/** A container that is read a block at a time. It is plain data, and part of the reader's state. */
export interface Scope {
  readonly bracket: Bracket;
  readonly pointer: string;
  /** Present for a list. */
  readonly schema?: ListSchema;
  /**
   * Why it is taken for a list: by its content or key it is `certain`, by a weaker key `likely`, or it merely `fits`.
   * Without this, it is one only if it turns out to be in one of the dialects, whose case flag may come last.
   */
  readonly grounds?: 'certain' | 'likely' | 'fits';
  /** It is read as the dialects have it. */
  readonly isOwn?: boolean;
  /** For a section: what it says of the containers in it. */
  readonly holds?: 'lists' | 'dialect' | 'filter' | 'data';
  readonly ignoreCase?: boolean;
  /** For a section that is an entity type of Dialogflow. */
  readonly entityKind?: string;
}

export interface Finding {
  readonly scope: Scope;
  /** For a list in a plain shape. They change with its first entries, so they are kept out of the reader's state. */
  readonly guesses?: readonly Guess[];
  /** Those that the look ahead has seen: itself, or those inside it, each with the number of its elements. */
  readonly lists: readonly { readonly scope: Scope; readonly size: number }[];
}

/** Further down than this, only a key or unmistakable content makes a list. */
const DEEPEST_PLAIN_SECTION = 3;
/** More arrays than this, of strings with commas, are the synonyms of as many names. */
const MOST_SOLR_SECTIONS = 8;

const MOST_RECORD_KEYS = 8;

export class Survey {
  /** The lists that the user has pointed at. With any, no other is looked for. */
  private readonly declared: readonly ReadOptions[];
  readonly expectsList: boolean;
  private readonly isOther: boolean;
  private readonly isTranslation: boolean;

  constructor(
    private readonly path: string,
    private readonly nameKey: string,
    private readonly options: ReadOptions,
  ) {
    this.declared = declaredLists(options);
    this.expectsList = options.isDeclared === true || isSynonymPath(path);
    this.isOther = !options.isDeclared && isOtherFile(path);
    this.isTranslation = !options.isDeclared && isTranslationPath(path);
  }

  /** `key` is the container's key or index within `parent`. */
  find(sketch: Sketch, parent?: Scope, key = ''): Finding {
    const pointer = parent ? pointerTo(parent.pointer, key) : '';
    const found =
      this.declared.length > 0
        ? this.asDeclared(sketch, pointer, parent, key)
        : this.guess(sketch, pointer, parent, key);
    const isOwnPlace = parent?.pointer === '' && parent.bracket === '{' && sketch.bracket === '[';
    if (!isOwnPlace || !this.mayBeOwn(found, parent, key)) return found;
    const { schema, grounds } = found.scope;
    const fits = schema?.nameKeys[0] === this.nameKey;
    const scope: Scope = {
      bracket: '[',
      pointer,
      schema: ownRecords(this.nameKey),
      isOwn: true,
      grounds: fits ? grounds : undefined,
    };
    return {
      scope,
      guesses: fits ? found.guesses : undefined,
      lists: fits ? [{ scope, size: sketch.values.length }] : [],
    };
  }

  /** A root that begins with a kind's records is in a dialect, whatever follows. */
  isSettledBy({ keys, values }: Sketch): boolean {
    const holdsKind = (key: string, at: number): boolean => {
      const value = values[at];
      return isSketch(value, '[') && isSketch(value.values[0], '{') && kindResembling(key) !== undefined;
    };
    return this.declared.length === 0 && keys.some(holdsKind);
  }

  /** Whether the container has to be read a block at a time, although no list was seen in it. */
  mayHideList({ pointer }: Scope, sketch: Sketch): boolean {
    if (this.declared.length > 0) return this.declared.some(({ at }) => leadsInto(at!, pointer));
    return sketch.bracket === '{' && !sketch.isWhole;
  }

  private mayBeOwn({ scope, lists }: Finding, root: Scope, key: string): boolean {
    const options = optionsAt(this.options, scope.pointer);
    const chosen = [options.nameColumn, options.synonymsColumn, options.casColumn, options.separator];
    if (chosen.some((option) => option !== undefined) || (options.shape ?? 'records') !== 'records')
      return false;
    if (this.declared.some(({ at }) => leadsInto(at!, scope.pointer))) return false;
    const { schema } = scope;
    const isRecords = (schema?.shape ?? 'records') === 'records';
    if (kindResembling(key) === key || (isRecords && root.holds === 'dialect') || lists.length === 0)
      return true;
    return (
      schema?.nameKeys[0] === this.nameKey && schema.synonymsKeys.includes(SYNONYMS) && !schema.takesText
    );
  }

  private asDeclared(sketch: Sketch, pointer: string, parent: Scope | undefined, key: string): Finding {
    const { bracket } = sketch;
    const options = this.declared.find(({ at }) => at === pointer);
    const evidence = {
      nameKey: this.nameKey,
      isDeclared: true,
      expectsList: true,
      isRoot: false,
      hasSynonymKey: true,
      mayBeEmpty: true,
      likelyEngine: engineAt(this.path, pointer, parent?.entityKind),
    };
    const isSolr = isSynonymKey(key) && bracket === '[' && textsIn(sketch).length > 0;
    const guesses = options ? guessShapes(sketch, { ...evidence, options }) : [];
    if (options && isSolr && guesses.length === 0) guesses.push(propose(SOLR_LINES));
    const guess = options && choose(guesses, options)?.winner;
    return guess
      ? listOf(sketch, pointer, ofEntityType(guess, parent), guesses, 'certain')
      : {
          scope: { bracket, pointer, ignoreCase: ignoresCase(sketch), entityKind: entityKindOf(sketch) },
          lists: [],
        };
  }

  private guess(sketch: Sketch, pointer: string, parent: Scope | undefined, key: string): Finding {
    const { bracket } = sketch;
    const hasListKey = isListKey(key) && parent?.holds !== 'data';
    if (hasListKey && parent?.holds === 'filter' && bracket === '[')
      return listOf(sketch, pointer, SOLR_LINES, [propose(SOLR_LINES)], 'certain');
    const mayHoldList = parent
      ? hasListKey || (parent.holds === 'lists' && !isMetadataSection(key, sketch))
      : !this.isOther;
    const role = bracket === '{' ? this.roleOf(sketch, pointer) : undefined;
    const holdsLists = mayHoldList && bracket === '{' && this.vouchesForSections(sketch, pointer, hasListKey);
    const scope: Scope = {
      bracket,
      pointer,
      holds: role === 'settings' ? undefined : (role ?? (holdsLists ? 'lists' : undefined)),
      ignoreCase: ignoresCase(sketch),
      entityKind: entityKindOf(sketch),
    };

    const guesses =
      role === undefined ? guessShapes(sketch, this.evidenceFor(sketch, parent, key, mayHoldList)) : [];
    const own = choose(guesses, this.options)?.winner;
    const isText =
      this.isTranslation &&
      bracket === '{' &&
      (own?.schema.takesText === true || own?.schema.languages === 'keys');
    const guess = own && !isText && (mayHoldList || own.isCertainByContent) ? own : undefined;
    const isCertain =
      guess?.isCertainByContent === true ||
      (hasListKey && isSynonymKey(key) && guess?.schema.shape !== 'aliases');
    const list =
      guess &&
      listOf(
        sketch,
        pointer,
        ofEntityType(guess, parent),
        guesses,
        isCertain ? 'certain' : hasListKey ? 'likely' : 'fits',
      );
    if (list && (bracket === '[' || guess.schema.shape === 'records')) return this.withCase(list, parent);

    const lists = sketch.values.flatMap((value, at) =>
      isSketch(value) ? this.find(value, scope, sketch.keys[at] ?? String(at)).lists : [],
    );
    return list && !outweigh(lists, sketch) ? this.withCase(list, parent) : { scope, lists };
  }

  private evidenceFor(
    { keys, values }: Sketch,
    parent: Scope | undefined,
    key: string,
    mayHoldList: boolean,
  ): Evidence {
    const { options, nameKey } = this;
    const expectsList = this.expectsList && mayHoldList;
    const isBlank = keys.every((own, at) => /^[_$/#]/.test(own) || isSketch(values[at], '['));
    const mayBeEmpty = parent ? isSynonymKey(key) && parent.holds !== 'data' : expectsList && isBlank;
    return {
      options,
      nameKey,
      isDeclared: false,
      expectsList,
      isRoot: !parent,
      hasSynonymKey: isSynonymKey(key),
      mayBeEmpty,
      likelyEngine: engineAt(this.path, parent ? pointerTo(parent.pointer, key) : '', parent?.entityKind),
    };
  }

  /** What an object is, if that rules out its being a list. */
  private roleOf(sketch: Sketch, pointer: string): Scope['holds'] | 'settings' {
    if (pointer === '' && sketch.keys.some((key, at) => isOfDialect(key, sketch, at))) return 'dialect';
    if (isSynonymFilter(sketch)) return 'filter';
    // In a schema or a mapping, `synonyms` describes a field.
    if (pointer.endsWith('/properties') && sketch.values.every((value) => isSketch(value, '{')))
      return 'data';
    if (isSettings(sketch)) return 'settings';
    return this.isOneItem(sketch, pointer) ? 'data' : undefined;
  }

  /** As a directory has in each file. */
  private isOneItem(sketch: Sketch, pointer: string): boolean {
    const synonyms = valueAt(sketch, SYNONYMS);
    if (!isSketch(synonyms, '[') || synonyms.values.some((value) => isSketch(value))) return false;
    const terms = textsIn(synonyms);
    if (this.expectsList && pointer === '' && terms.length > 1 && terms.every((term) => /, |=>/.test(term)))
      return false;
    return sketch.keys.some(
      (key, at) =>
        typeof sketch.values[at] === 'string' &&
        (key === this.nameKey || ['term', 'caption', 'preferred'].includes(meaningOf(key) ?? '')),
    );
  }

  private vouchesForSections({ keys, values }: Sketch, pointer: string, hasListKey: boolean): boolean {
    if (areRecords(values)) return false;
    if (hasListKey) return true;
    if (pointer.split('/').length > DEEPEST_PLAIN_SECTION) return false;
    return (
      this.expectsList || values.every((value, at) => isSketch(value) || isMetadataSection(keys[at]!, value))
    );
  }

  private withCase(found: Finding, parent: Scope | undefined): Finding {
    return parent?.ignoreCase ? { ...found, scope: { ...found.scope, ignoreCase: true } } : found;
  }
}

/** Each with its `at`. */
export function declaredLists(options: ReadOptions): readonly ReadOptions[] {
  return options.lists ?? (options.at === undefined ? [] : [options]);
}

export function optionsAt(options: ReadOptions, pointer: string): ReadOptions {
  return options.lists?.find(({ at }) => at === pointer) ?? options;
}

/** A list that is not for the engine that the user has named is found all the same, so that they can be told. */
export function choose(
  guesses: readonly Guess[],
  options: ReadOptions,
): ReturnType<typeof chooseReading<Guess>> {
  return chooseReading(guesses, options) ?? chooseReading(guesses, { ...options, engine: undefined });
}

function listOf(
  { bracket, values }: Sketch,
  pointer: string,
  schema: ListSchema,
  guesses: readonly Guess[],
  grounds: Scope['grounds'],
): Finding {
  const scope = { bracket, pointer, schema, grounds };
  return { scope, guesses, lists: [{ scope, size: values.length }] };
}

function ofEntityType({ schema }: Guess, parent: Scope | undefined): ListSchema {
  const entityKind = parent?.entityKind;
  return entityKind === undefined ? schema : { ...schema, entityKind };
}

/** Whether an object that fits a shape is rather a section, for the lists in it. */
function outweigh(lists: Finding['lists'], { values }: Sketch): boolean {
  const others = lists.filter(({ scope }) => scope.schema?.shape !== 'rules');
  const solrLists = lists.filter(({ scope, size }) => scope.schema?.shape === 'rules' && size > 2);
  const arrays = values.filter((value) => isSketch(value, '[')).length;
  return (
    lists.some(
      ({ scope, size }) => scope.grounds === 'certain' && (size > 0 || scope.bracket === '{' || arrays === 1),
    ) ||
    others.reduce((sum, { size }) => sum + size, 0) >= Math.max(values.length, 1) ||
    (solrLists.length > 0 && solrLists.length === arrays && arrays <= MOST_SOLR_SECTIONS)
  );
}

/** Small objects that all begin with text under one key describe things, and are no maps of aliases. */
function areRecords(values: Sketch['values']): boolean {
  const objects = values.filter((value) => isSketch(value, '{'));
  const isAlike = ({ keys, values: [first] }: Sketch): boolean =>
    keys[0] === objects[0]!.keys[0] && keys.length <= MOST_RECORD_KEYS && !isSketch(first);
  const mapsToOwnKey = (object: Sketch): boolean =>
    textsIn(object).some((text) => object.keys.includes(text));
  return objects.length > 1 && objects.every(isAlike) && !objects.every(mapsToOwnKey);
}

function isOfDialect(key: string, { values }: Sketch, at: number): boolean {
  const value = values[at]!;
  if (!isSketch(value, '[')) return !isSketch(value) && resembles(key, 'ignoreCase');
  const kind = kindResembling(key);
  return (
    kind !== undefined &&
    (value.values.length === 0 ? kind === key : textsIn(value).length < value.values.length)
  );
}

/** Solr's managed synonyms say so beside their map. */
function ignoresCase(sketch: Sketch): true | undefined {
  const settings = valueAt(sketch, 'initArgs');
  const flag = isSketch(settings) ? valueAt(settings, 'ignoreCase') : undefined;
  return flag === true || flag === 'true' || undefined;
}
