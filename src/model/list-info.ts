import { sameValue } from '../base/json-value';
import type { Analysis } from './analysis';
import type { Block } from './block';
import type { Direction } from './direction';
import type { EngineName } from './engines';
import type { Level } from './problem';
import type { Verdict } from './reading';

/** What a file says about a list as a whole. It is plain data: when it changes, the list is indexed anew. */
export interface ListInfo {
  /** Matches `Block.list` of the list's records. */
  readonly list: string;
  /** What the user calls it among the other lists of its file, where its kind does not tell. */
  readonly title?: string;
  /** The name that the file itself gives it, which a user may give instead of the title. */
  readonly name?: string;
  readonly kind: string;
  readonly ignoreCase: boolean;
  /** The program that it is written for. Such a list has effects. */
  readonly engine?: EngineName;
  /** That of the records which state none, where those are not two-way. */
  readonly direction?: Direction;
  /** Present for a search engine's list: what its format makes the analyzer from. */
  readonly analysis?: Analysis;
  /** Whose conventions the file follows, in a format that has several. */
  readonly dialect?: string;
  /** How it is read, and how else it might be. This alone may change without the list being indexed anew. */
  readonly verdict?: Verdict;
  /** Its program expands a term to those of its entry, so entries may mirror each other, or make a thesaurus. `false` rules a thesaurus out. */
  readonly mayOverlap?: boolean;
  /** Its engine skips an entry that has only a name. */
  readonly needsSynonyms?: boolean;
  /** Its file calls the synonyms related terms or expansions, which items may well share. */
  readonly hasRelatedTerms?: boolean;
  /** Present if its records are the rows of a mapping. */
  readonly mapping?: {
    readonly hasFactors: boolean;
    /** Its rows say more than two names and a condition: a factor, an id, a context or a unit. */
    readonly describesFlows: boolean;
  };
  /** What suits this list, unless the configuration says otherwise. */
  readonly defaults?: {
    readonly rules?: Readonly<Record<string, Level>> | 'off';
    readonly casAsName?: boolean;
  };
  /** For files that are read together, what each of them says. */
  readonly parts?: readonly Part[];
}

export interface Part {
  readonly path: string;
  readonly info: ListInfo;
}

/** Whether an index that was made for the one serves for the other. */
export function indexesAlike(a: ListInfo, b: ListInfo): boolean {
  const essence = (info: ListInfo): unknown => ({
    ...info,
    verdict: undefined,
    parts: info.parts?.map((part) => [part.path, essence(part.info)]),
  });
  return sameValue(essence(a), essence(b));
}

/** What was guessed in reading a list, since a wrong guess must not go unseen. */
export function guessOf({ verdict }: ListInfo): string | undefined {
  return verdict && !verdict.isEvident ? verdict.description : undefined;
}

/** Whether it is an engine's map, where each key leads to its values, so that only mirrored keys are two-way. */
export function isKeyed({ direction }: ListInfo): boolean {
  return direction?.first === 'inputs';
}

/** Whether its records are one item where they have the same terms. */
export function joinsMirrors(info: ListInfo): boolean {
  return isKeyed(info) || (info.mayOverlap === true && info.engine === undefined);
}

export function isIn({ list, parts }: ListInfo, block: Block): boolean {
  if (!parts) return block.list === list;
  return parts.some(({ path, info }) => path === block.file.path && info.list === block.list);
}

/** `path` is that of the header's source. */
export function partsOf(info: ListInfo, path: string): readonly Part[] {
  return info.parts ?? [{ path, info }];
}

/** What tells a list from the others of its file. */
export function titleOf({ title, kind }: ListInfo): string {
  return title ?? kind;
}

/** Whether a user means this list, by its kind, its name or its place in the file. */
export function isCalled({ kind, list, title, name }: ListInfo, given: string): boolean {
  return [kind, title, name, list].includes(given) || `/${given}` === list;
}
