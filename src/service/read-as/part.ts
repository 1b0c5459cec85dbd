import type { Reading } from '../../model/reading';
import type { Preview } from './preview';

/** One thing about a reading that the user can change, such as the delimiter or the role of a column. */
export interface Part {
  readonly label: string;
  /** What it is now. */
  readonly value: string;
  /** Of the file, to tell it by. */
  readonly examples?: string;
  readonly choices: () => readonly Choice[] | Promise<readonly Choice[]>;
}

export interface Choice {
  readonly label: string;
  /** A key that is `undefined` is guessed anew. The keys that are missing keep their values. */
  readonly changes: Reading;
  /** Shown in place of a preview. */
  readonly examples?: string;
  /** It is offered only if its preview passes this. */
  readonly fits?: (preview: Preview) => boolean;
  /** The key that the user types a value for. */
  readonly asksFor?: 'delimiter' | 'separator';
}
