import type { Block } from './block';
import type { Level } from './problem';

/** What a file says about a list as a whole. It is plain data: when it changes, the list is indexed anew. */
export interface Header {
  /** Matches `Block.list` of the list's records. */
  readonly list: string;
  readonly kind: string;
  readonly ignoreCase: boolean;
  /** Whose conventions the file follows, in a format that has several. */
  readonly dialect?: string;
  /** What was guessed in reading it, since a wrong guess must not go unseen. */
  readonly guess?: string;
  /** What suits this list, unless the configuration says otherwise. */
  readonly defaults?: {
    readonly rules?: Readonly<Record<string, Level>>;
    readonly casAsName?: boolean;
  };
}

export function isIn({ list }: Header, block: Block): boolean {
  return block.list === list;
}
