import type { CliCommand } from '../command';
import { absorb } from './absorb';
import { accept } from './accept';
import { apply } from './apply';
import { check } from './check';
import { convert } from './convert';
import { declare } from './declare';
import { diff } from './diff';
import { duplicates } from './duplicates';
import { expand } from './expand';
import { find } from './find';
import { fix } from './fix';
import { gitSetup } from './git-setup';
import { join } from './join';
import { lookup } from './lookup';
import { lsp } from './lsp';
import { map } from './map';
import { mergeDriver } from './merge-driver';
import { normalize } from './normalize';
import { add, canonicalize, detach, merge, move, remove, rename, setName, twoWay } from './operations';

/** In the order of the help. */
export const COMMANDS: readonly CliCommand[] = [
  check,
  fix,
  accept,
  declare,
  lookup,
  expand,
  add,
  remove,
  rename,
  merge,
  detach,
  move,
  setName,
  twoWay,
  canonicalize,
  convert,
  normalize,
  apply,
  duplicates,
  find,
  map,
  absorb,
  join,
  diff,
  gitSetup,
  mergeDriver,
  lsp,
];
