import type { Span } from '../../base/text-edit';
import { blocksIn } from '../../engine/dataset/cursor';
import type { Source } from '../../engine/dataset/source';
import { canonicalCas } from '../../model/cas';
import { termSpan } from '../../model/entry';
import { isRecord } from '../../model/record';

export const HIGHLIGHT_KINDS = ['name', 'casNumber', 'casName'] as const;

export interface Highlight extends Span {
  readonly kind: (typeof HIGHLIGHT_KINDS)[number];
}

/** The names and valid CAS numbers of the records that a span touches. */
export function highlightsIn(source: Source, path: string, span: Span, limit: number): Highlight[] {
  const highlights: Highlight[] = [];
  for (const record of blocksIn(source, path, span)) {
    const family = source.datasetOf(record)?.family;
    if (!family || !isRecord(record)) continue;
    for (const [at, term] of record.terms.entries()) {
      const isCas = family === 'flowables' && canonicalCas(term) !== undefined;
      if (at === 0 && term !== '')
        highlights.push({ kind: isCas ? 'casName' : 'name', ...termSpan(record, 0) });
      else if (isCas) highlights.push({ kind: 'casNumber', ...termSpan(record, at) });
      if (highlights.length === limit) return highlights;
    }
  }
  return highlights;
}
