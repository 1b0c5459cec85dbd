import type { Block, Entry, Fault, SourceFile } from '../formats/block';
import type { Span } from '../formats/text-edit';
import type { Rule } from './rules/rule';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** The rules that the readers report under. */
export const FAULT_SEVERITIES: Readonly<Record<Fault['rule'], Severity>> = {
  syntax: 'error',
  shape: 'error',
  encoding: 'error',
  'misread-line': 'warning',
  'misspelt-key': 'warning',
};

/** What a rule has against one entry. Its offsets are relative to the entry, so it outlives edits elsewhere. */
export interface Finding extends Span {
  readonly rule: Rule;
  readonly entry: Entry;
  /** As the file spells it. */
  readonly term: string;
  readonly message: string;
}

export interface BlockFault {
  readonly block: Block;
  readonly fault: Fault;
}

/** A finding or a fault as the user sees it, in offsets of its file. */
export interface Problem extends Span {
  readonly file: SourceFile;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly term: string | undefined;
  readonly cause: Finding | BlockFault;
}

/** Another place that takes part in a problem. */
export interface RelatedPlace extends Span {
  readonly file: SourceFile;
  readonly message: string;
}

export function isFinding(cause: Problem['cause']): cause is Finding {
  return 'entry' in cause;
}
