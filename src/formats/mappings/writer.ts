import type { ExportedText } from '../../model/contents';
import type { Condition, Flow, MappingRow } from '../../model/mapping';

/** A row of a mapping that has a target. */
export interface Link extends Pick<MappingRow, 'openLcaCells'> {
  readonly source: Flow;
  readonly target: Flow;
  readonly condition: Condition;
  readonly factor: number;
}

/** The links of one source. It is split if there are several. */
export type SourceLinks = readonly Link[];

export interface MappingWriter {
  readonly shape: string;
  readonly ending: string;
  readonly program: string;
  readonly label: string;
  readonly description: string;
  /** Tells why the program cannot have one of these sources, in a phrase that follows "3 rows". */
  objectionsAmong(sources: readonly SourceLinks[]): (links: SourceLinks) => string | undefined;
  write(sources: readonly SourceLinks[], path: string): ExportedText;
}
