import type { ReadOptions } from '../../../model/config';
import type { EngineName } from '../../../model/engines';
import type { Sketch } from '../syntax/sketch';
import type { ListSchema } from './schema';

/** What is known of a container before its content is looked at. */
export interface Evidence {
  readonly options: ReadOptions;
  /** The configuration's key for names. */
  readonly nameKey: string;
  /** The user has said that this very container is a list. */
  readonly isDeclared: boolean;
  /** The user, or the name of the file, has said that there is a list here or nearby. */
  readonly expectsList: boolean;
  readonly isRoot: boolean;
  /** Its key says that it holds synonyms. */
  readonly hasSynonymKey: boolean;
  /** It is a list even with nothing in it. */
  readonly mayBeEmpty: boolean;
  /** The engine that keeps its records in such a place. */
  readonly likelyEngine?: EngineName;
}

export interface Guess {
  readonly schema: ListSchema;
  /** Its content alone leaves no doubt. */
  readonly isCertainByContent?: boolean;
  /** What the user should be told, since it might be wrong. */
  readonly note?: string;
}

const SEPARATORS = ['|', ';', ','];

/** A few misfits are slips, which the reader will report. */
export function isMost(amount: number, all: readonly unknown[]): boolean {
  return amount > 0 && amount >= 0.6 * all.length;
}

export function textsIn({ values }: Pick<Sketch, 'values'>): string[] {
  return values.filter((value) => typeof value === 'string');
}

/** What divides at least a share of the texts. A comma between digits is part of a chemical name. */
export function separatorIn(texts: readonly string[], share: number): string | undefined {
  if (texts.some((text) => /\d,\d/.test(text)) && !texts.some((text) => /[|;]/.test(text))) return undefined;
  return SEPARATORS.find((separator) => {
    const divided = texts.filter((text) => text.includes(separator)).length;
    return divided > 0 && divided >= share * texts.length;
  });
}
